"""Fractions of any size, and polynomials, ratios and matrices of them, on FLINT.

FLINT ends the process when a result does not fit in memory, so `sizes` bounds each one first.
"""
