"""What the exact kinds share: each is a kind of doubles with fractions in their place."""

from collections.abc import Callable, Iterable, Sequence
from functools import singledispatch
from typing import Any

import numpy as np
from flint import fmpq

from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import numbers
from polyrepl.engine.exact.entries import each
from polyrepl.errors import warn
from polyrepl.kinds.interval.value import Intval, enclosing
from polyrepl.values.base import Compound, Results, Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import as_array, shape_of

# From an array of real doubles to one of fractions, and back.
Convert = Callable[[Array], Array]


@singledispatch
def to_exact(value: Value, read: Convert = numbers.of_numbers) -> "ExactKind | None":
    """The exact kind that matches the value's. None for `[]`, or if it is not real numbers."""
    return None


class ExactKind(Compound):
    __slots__ = ()

    def fractions(self) -> Iterable[fmpq]:
        """All its numbers or coefficients."""
        raise NotImplementedError

    def converted(self, write: Convert) -> Value:
        """The matching kind of doubles."""
        raise NotImplementedError

    def rounded(self) -> Value:
        return self.converted(numbers.doubles)

    def in_doubles(self, beside: Sequence[Value] = ()) -> Value:
        if any(map(holds_intervals, beside)):
            return enclosing(self)
        return self.converted(_doubles_in_range)

    def promote(self, other: Value) -> Value | None:
        return to_exact(other)

    def equals(self, other: Value) -> bool:
        if self.shape != shape_of(other) or not isinstance(other, ExactKind | float | np.ndarray):
            return False
        return bool(as_array(operate("==", self, other)).all())


to_exact.register(ExactKind, lambda value, read=None: value)


def holds_intervals(value: Value) -> bool:
    return isinstance(value, Intval) or getattr(value, "is_interval", False)


def _doubles_in_range(fractions: Array) -> Array:
    rounded = numbers.doubles(fractions)
    if np.isinf(rounded).any() or any(fractions[rounded == 0]):
        warn("Warning: an exact number is beyond the range of doubles, and becomes Inf or 0 here")
    return rounded


class Labels:
    """Small whole doubles that stand for fractions, with their signs and in their order.

    So code that only moves, picks or compares doubles serves for fractions too.
    """

    def __init__(self, values: Iterable[ExactKind]) -> None:
        self._sizes = sorted({fmpq(0)}.union(abs(x) for v in values for x in v.fractions()))
        self._ranks = {size: float(rank) for rank, size in enumerate(self._sizes)}

    def of(self, value: ExactKind) -> Value:
        return value.converted(lambda x: each(self._label, x).astype(float))

    def _label(self, x: fmpq) -> float:
        return self._ranks[x] if x >= 0 else -self._ranks[-x]

    def restored(self, labelled: Any) -> Any:
        """The exact value; or what came, if that holds no numbers."""
        return to_exact(labelled, lambda x: each(self._fraction, x)) or labelled

    def _fraction(self, label: float) -> fmpq:
        return self._sizes[int(label)] if label >= 0 else -self._sizes[int(-label)]


def rearranged_exactly(change: Callable[..., Results], *values: ExactKind) -> Any:
    """What `change` makes of the same values in doubles, if it computes no new number."""
    labels = Labels(values)
    return labels.restored(change(*map(labels.of, values)))
