"""INTLAB's `polynom`: one polynomial in any number of variables."""

from polyrepl.kinds.polynom import display, operators, storage  # noqa: F401
