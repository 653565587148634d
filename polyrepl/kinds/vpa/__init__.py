"""Numbers and polynomials of many digits, as Arb's balls."""

from polyrepl.kinds.vpa import display, exchange, operators, storage  # noqa: F401
