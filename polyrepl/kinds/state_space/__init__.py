"""Linear systems in state space."""

from polyrepl.kinds.state_space import display, exchange, operators, storage  # noqa: F401
