"""Scilab's rationals: matrices of ratios of polynomials."""

from polyrepl.kinds.rational import display, operators, storage  # noqa: F401
