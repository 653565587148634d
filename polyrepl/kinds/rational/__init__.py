"""Scilab's rationals: matrices of ratios of polynomials."""
