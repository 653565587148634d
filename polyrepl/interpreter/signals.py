"""Ways out of a running script that its own try/catch must not stop."""

from polyrepl.values.base import Value


class Exit(BaseException):
    """`exit` or `quit`."""

    def __init__(self, status: int = 0) -> None:
        self.status = status


class Abort(BaseException):
    """`abort`: back to the prompt."""


class Resume(BaseException):
    """`[a,b] = resume(x,y)`: return, and set these variables in the caller."""

    def __init__(self, variables: dict[str, Value]) -> None:
        self.variables = variables
