"""The operators as functions, for `@plus` and the like."""

from collections.abc import Callable

from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.values import operators
from polyrepl.values.base import Value
from polyrepl.values.concatenation import concatenate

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
