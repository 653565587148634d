"""Exact numbers, many digits, factoring and systems of equations."""
