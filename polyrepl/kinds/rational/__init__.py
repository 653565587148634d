"""Scilab's rationals: matrices of ratios of polynomials."""

from polyrepl.kinds.rational import display, exchange, operators, storage  # noqa: F401
