"""INTLAB's `intval`: matrices of real intervals or of discs."""

from polyrepl.kinds.interval import display, storage  # noqa: F401
