"""Linear systems by their zeros, poles and gains."""

from polyrepl.kinds.zpk import display, exchange, operators, storage  # noqa: F401
