"""Exact numbers, and the polynomials, rationals and polynoms that have them for coefficients."""

from polyrepl.kinds.exact import display, exchange, operators, storage  # noqa: F401
