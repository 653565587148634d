"""Scilab's `poly`: matrices of polynomials in one variable."""
