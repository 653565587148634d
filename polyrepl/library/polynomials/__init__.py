"""Polynomials and rationals."""
