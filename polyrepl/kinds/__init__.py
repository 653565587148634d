"""The mathematical kinds of value, a folder each."""
