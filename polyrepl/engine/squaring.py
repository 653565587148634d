"""Whole powers under any multiplication."""

from collections.abc import Callable
from typing import TypeVar

_Factor = TypeVar("_Factor")


def by_squaring(
    base: _Factor, exponent: int, multiply: Callable[[_Factor, _Factor], _Factor]
) -> _Factor:
    """`base` to a power from 1 on. The products are in Scilab's order, so they round alike."""
    while not exponent & 1:
        base, exponent = multiply(base, base), exponent >> 1
    result = base
    while exponent := exponent >> 1:
        base = multiply(base, base)
        if exponent & 1:
            result = multiply(result, base)
    return result


def by_squaring_downward(
    base: _Factor, exponent: int, multiply: Callable[[_Factor, _Factor], _Factor]
) -> _Factor:
    """The same from the exponent's highest bit, so that each odd step takes only the base."""
    result = base
    for bit in bin(exponent)[3:]:
        result = multiply(result, result)
        if bit == "1":
            result = multiply(result, base)
    return result
