"""The Bernstein basis: its polynomials, conversion to it, and the ranges that it proves."""
