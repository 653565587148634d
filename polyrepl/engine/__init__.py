"""The mathematics, on numpy arrays. It knows nothing of the language."""
