"""Algebra on dense polynomials: common factors, ratios, determinants, partial fractions.

`exact`, `determinant` and `factor_fit` load python-flint, and `multiple_roots` the root finder too.
Import those, and the modules built on them, on first use: a small coprime ratio needs none.
"""
