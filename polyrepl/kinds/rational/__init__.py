"""Scilab's rationals: matrices of ratios of polynomials."""

from polyrepl.kinds.rational import display  # noqa: F401
