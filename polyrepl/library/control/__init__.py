"""Linear systems and control."""
