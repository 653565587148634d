"""INTLAB's `intval`: matrices of real intervals or of discs."""
