"""INTLAB's `polynom`: one polynomial in any number of variables."""

from polyrepl.kinds.polynom import display, exchange, operators, storage  # noqa: F401
