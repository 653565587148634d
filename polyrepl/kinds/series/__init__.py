"""Series: one polynomial on an interval, in a basis in which it can be evaluated."""

from polyrepl.kinds.series import display, exchange, operators, storage  # noqa: F401
