"""Tells the costlier kinds of value apart by their rank, so that start-up need not import them."""

from typing import TYPE_CHECKING, TypeGuard

from polyrepl.values.base import Compound, Value

if TYPE_CHECKING:
    from polyrepl.kinds.interval.value import Intval
    from polyrepl.kinds.polynom.value import Polynom
    from polyrepl.kinds.rational.value import Rational


def is_rational(value: Value) -> TypeGuard["Rational"]:
    return isinstance(value, Compound) and value.rank == 20


def is_intval(value: Value) -> TypeGuard["Intval"]:
    return isinstance(value, Compound) and value.rank == 30


def is_polynom(value: Value) -> TypeGuard["Polynom"]:
    return isinstance(value, Compound) and value.rank == 40
