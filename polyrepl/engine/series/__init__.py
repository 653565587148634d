"""Polynomials on an interval in the classical bases, and approximation by them."""
