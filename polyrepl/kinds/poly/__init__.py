"""Scilab's `poly`: matrices of polynomials in one variable."""

from polyrepl.kinds.poly import display, exchange, matrix_shortcuts, operators, shortcuts, storage  # noqa: F401
