"""The operators as functions, for `@plus` and the like."""

from collections.abc import Callable

from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.values import operators
from polyrepl.values.base import Value
from polyrepl.values.concatenation import concatenate
from polyrepl.values.ranges import make_range

_BINARY = {
    "plus": "+", "minus": "-", "times": ".*", "mtimes": "*", "rdivide": "./", "mrdivide": "/",
    "ldivide": ".\\", "mldivide": "\\", "power": ".^", "mpower": "^",
    "eq": "==", "ne": "<>", "lt": "<", "le": "<=", "gt": ">", "ge": ">=",
}  # fmt: skip


def _binary(name: str, operator: str) -> Declaration:
    def applied(a: Value, b: Value) -> Value:
        return operators.operate(operator, a, b)

    return declare(
        applied, f"{name}(a, b)", doc=f"The value of a {operator} b.\n\n--> {name}(6, 2)"
    )


def _unary(name: str, spelling: str, function: Callable[[Value], Value]) -> Declaration:
    def applied(a: Value) -> Value:
        return function(a)

    return declare(applied, f"{name}(a)", doc=f"The value of {spelling}.\n\n--> {name}([1 0])")


DECLARED = (
    *(_binary(name, operator) for name, operator in _BINARY.items()),
    _unary("uminus", "-a", operators.negate),
    _unary("uplus", "+a", lambda a: a),
    _unary("not", "~a", operators.logical_not),
    _unary("transpose", "a.'", lambda a: operators.transpose(a, conjugate=False)),
    _unary("ctranspose", "a'", lambda a: operators.transpose(a, conjugate=True)),
)


@builtin("horzcat(a, b, ...)", see=["vertcat"])
def horzcat(*parts: Value) -> Value:
    """Values side by side: [a, b, ...].

    --> horzcat([1 2], 3)
    """
    return concatenate([parts])


@builtin("vertcat(a, b, ...)", see=["horzcat"])
def vertcat(*parts: Value) -> Value:
    """Values one above the other: [a; b; ...].

    --> vertcat([1 2], [3 4])
    """
    return concatenate([[part] for part in parts])


@builtin("colon(first, last)", "colon(first, step, last)", see=["linspace"])
def colon(first: Value, second: Value, last: Value | None = None) -> Value:
    """The range first:last or first:step:last.

    --> colon(1, 2, 7)
    """
    return make_range(first, 1.0, second) if last is None else make_range(first, second, last)
