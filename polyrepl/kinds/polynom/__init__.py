"""INTLAB's `polynom`: one polynomial in any number of variables."""
