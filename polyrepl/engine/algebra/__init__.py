"""Algebra on dense polynomials: common factors, ratios, determinants, partial fractions.

`exact`, `determinant` and `partial_fractions` load python-flint, and `multiple_roots`,
`approximate_gcd` and `factorisation` the root finder. Import those on first use.
"""
