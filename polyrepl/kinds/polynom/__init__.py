"""INTLAB's `polynom`: one polynomial in any number of variables."""

from polyrepl.kinds.polynom import display  # noqa: F401
