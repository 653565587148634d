"""Polynomials in any number of variables, with real, complex or interval coefficients.

Variables are known by position; their names belong to the language's value.
"""
