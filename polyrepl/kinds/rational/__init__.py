"""Scilab's rationals: matrices of ratios of polynomials."""

from polyrepl.kinds.rational import display, storage  # noqa: F401
