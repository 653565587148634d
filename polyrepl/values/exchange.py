"""Values as Python's objects, and back. Each result is a copy.

A kind registers the conversions that fit it, as in `@to_numpy.register(Kind)`, and imports the
library that it converts to inside the function. A matrix is asked for one element at a time,
except by `to_scipy`.
"""

from collections.abc import Callable
from functools import singledispatch
from typing import Any

from polyrepl.values.base import Value
from polyrepl.values.plain import describe

Adopt = Callable[[Any], Value | None]

_ADOPTERS: dict[tuple[str, str], list[Adopt]] = {}  # filled as the kinds are imported


@singledispatch
def to_numpy(value: Value) -> Any:
    """The fitting object of numpy.polynomial, or a number."""
    raise TypeError(f"{describe(value)} has no form in numpy")


@singledispatch
def to_sympy(value: Value) -> Any:
    """An expression."""
    raise TypeError(f"{describe(value)} has no form in SymPy")


@singledispatch
def to_scipy(value: Value) -> Any:
    """A system of scipy.signal."""
    raise TypeError(f"{describe(value)} has no form in scipy.signal")


@singledispatch
def to_python(value: Value) -> Any:
    """Numbers, fractions, tuples, lists and dicts."""
    raise TypeError(f"{describe(value)} has no form in plain Python")


def adopts(package: str, *classes: str) -> Callable[[Adopt], Adopt]:
    """Declare the way back from these classes, and from those derived from them.

    They are given by name, so that their package need not be imported. The function may leave an
    object to another kind by returning None.
    """

    def register(adopt: Adopt) -> Adopt:
        for name in classes:
            _ADOPTERS.setdefault((package, name), []).append(adopt)
        return adopt

    return register


def _adopters(data: object) -> list[Adopt]:
    keys = ((base.__module__.partition(".")[0], base.__name__) for base in type(data).__mro__)
    return [adopt for key in keys for adopt in _ADOPTERS.get(key, ())]


def is_adoptable(data: object) -> bool:
    return bool(_adopters(data))


def adopted(data: object) -> Value | None:
    """The value that an imported kind makes of one object."""
    return next((value for adopt in _adopters(data) if (value := adopt(data)) is not None), None)
