"""INTLAB's `intval`: matrices of real intervals or of discs."""

from polyrepl.kinds.interval import display, exchange, operators, storage  # noqa: F401
