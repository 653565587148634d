"""Scilab's `poly`: a matrix of polynomials in one variable."""

import re
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.engine.schoolbook import MOST_TERMS, Terms
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly import matrices
from polyrepl.values.base import Compound, Results, Shape, Value
from polyrepl.values.dispatch import Operation
from polyrepl.values.grid import Grid, mapped, transposed_array
from polyrepl.values.indices import Deferred
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    boxed,
    describe,
    from_array,
    is_empty,
    is_numeric,
    object_array,
)

MOST_ENTRIES = 400  # of a ShortPolyMatrix
_ZERO = np.zeros(1)
_NAME = re.compile(r"(?!\d)[\w%#!$?][\w#!$?]*")


class Poly(Grid, Deferred):
    """`entries` is an object array of trimmed coefficient arrays, constant term first."""

    __slots__ = ("variable",)

    type_code = 2

    def __init__(self, entries: Array, variable: str) -> None:
        self.planes = [entries]
        self.variable = variable

    @staticmethod
    def of(entries: Array, variable: str) -> "Poly":
        """The same in the quicker form, if it has one."""
        if entries.size == 1 and len(c := entries.item()) <= MOST_TERMS:
            return short_poly(c.tolist(), variable)
        return Poly(entries, variable)

    @staticmethod
    def scalar(coefficients: Array, variable: str) -> "Poly":
        c = dense.trim(coefficients)
        return (
            short_poly(c.tolist(), variable) if len(c) <= MOST_TERMS else Poly(boxed(c), variable)
        )

    @staticmethod
    def constant(numbers: Array, variable: str) -> "Poly":
        """Each number as a polynomial of degree 0."""
        return Poly(matrices.constants(numbers), variable)

    @property
    def entries(self) -> Array:
        return self.planes[0]

    @property
    def coefficients(self) -> Array:
        """Those of a 1x1 polynomial."""
        if self.entries.size != 1:
            raise PolyreplError(f"wanted one polynomial, not {self.describe()}")
        return self.entries[0, 0]  # type: ignore[no-any-return]

    @property
    def type_name(self) -> str:
        return "polynomial"

    def each(self, change: Callable[[Array], Array]) -> "Poly":
        """Apply a function to each entry's coefficients."""
        changed = (dense.trim(change(c)) for c in self.entries.ravel(order="F"))
        return Poly.of(object_array(changed, self.shape), self.variable)

    def fillers(self) -> Sequence[Any]:
        return [_ZERO]

    def with_planes(self, planes: list[Array]) -> Value:
        return Poly.of(planes[0], self.variable) if planes[0].size else EMPTY

    def promoted(self, value: Value) -> "Poly | None":
        """A number or a polynomial in this variable as a Poly; None for anything else."""
        if isinstance(value, Poly):
            return value if value.variable == self.variable else None
        return Poly.constant(as_array(value), self.variable) if is_numeric(value) else None

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        for value in values:
            if isinstance(value, Poly) and value.variable != self.variable:
                names = f"{self.variable} and {value.variable}"
                raise PolyreplError(f"a polynomial matrix has one variable, not {names}")
        polys = [poly for value in values if (poly := self.promoted(value))]
        return polys if len(polys) == len(values) else None

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, Poly)
            and (self.variable, self.shape) == (other.variable, other.shape)
            and all(map(np.array_equal, self.entries.flat, other.entries.flat))
        )

    def negated(self) -> Value:
        return self.each(np.negative)

    def transposed(self, conjugate: bool) -> Value:
        return mapped(self.each(np.conj) if conjugate else self, transposed_array)

    def with_last(self, last: int) -> Value:
        if self.variable != "$":
            raise PolyreplError(f"an index must be a number, not a polynomial in {self.variable}")
        values = [dense.horner(c, float(last)) for c in self.entries.flat]
        return from_array(np.reshape(values, self.shape))

    def braces(self, subscripts: Sequence[Value]) -> Results:
        point = subscripts[0] if len(subscripts) == 1 else None
        if isinstance(point, Poly):
            return point.each(lambda inner: ratios.compose(self.coefficients, inner))
        if point is not None and is_numeric(point):
            return from_array(dense.horner(self.coefficients, as_array(point)))
        return WIDENED(self).braces(subscripts)  # type: ignore[no-any-return]

    def field_names(self) -> Sequence[str]:
        return ("c", "e", "v")

    def field(self, name: str) -> Value:
        if name == "c":
            return from_array(self.coefficients[::-1])
        if name == "e":
            return len(self.coefficients) - 1.0
        return self.variable if name == "v" else super().field(name)

    def with_field(self, name: str, value: Value) -> Value:
        if name != "v":
            raise PolyreplError(
                f'only the field "v" of a polynomial can be assigned to, not "{name}"',
                hint="p(0:2) = c sets coefficients",
            )
        if not is_variable_name(value):
            raise PolyreplError(f"{describe(value)} is not a name that a variable could have")
        return Poly(self.entries, str(value))

    def _exponents(self, subscripts: Sequence[Value]) -> Array | None:
        """On a 1x1 polynomial, a subscript that holds a 0 counts exponents."""
        if self.shape != (1, 1) or len(subscripts) != 1 or not is_numeric(subscripts[0]):
            return None
        index = as_array(subscripts[0]).ravel(order="F")
        if index.dtype.kind not in "fiu" or index.all():
            return None
        if not ((index >= 0) & (index == np.floor(index))).all():
            raise PolyreplError("exponents must be whole numbers from 0")
        limits.require("degree", index.max())
        return index.astype(int)

    def _padded(self, exponents: Array) -> Array:
        return np.pad(self.coefficients, (0, max(0, exponents.max() + 1 - len(self.coefficients))))

    def read(self, subscripts: Sequence[Value]) -> Results:
        exponents = self._exponents(subscripts)
        if exponents is not None:
            return from_array(self._padded(exponents)[exponents])
        try:
            return super().read(subscripts)
        except PolyreplError as error:
            if self.shape == (1, 1) and len(subscripts) == 1:
                error.hint = (
                    "parentheses pick an element of a poly matrix; "
                    "braces or horner give a value, and coeff a coefficient"
                )
            raise

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        exponents = self._exponents(subscripts)
        if exponents is None:
            return super().written(subscripts, value, owned)
        if isinstance(value, Compound) and not isinstance(value, Poly):
            return WIDENED(self).written(subscripts, value)  # type: ignore[no-any-return]
        new = _ZERO if is_empty(value) else as_array(value).ravel(order="F")
        if not is_numeric(value) or len(new) not in (1, len(exponents)):
            raise PolyreplError(f"cannot assign {describe(value)} to {len(exponents)} coefficients")
        coefficients = self._padded(exponents).astype(np.result_type(self.coefficients, new))
        coefficients[exponents] = new
        return Poly.scalar(coefficients, self.variable)


class ShortPoly(Poly):
    """One polynomial of few terms, as a list. It is to `Poly` what a float is to an array."""

    __slots__ = ("terms",)

    shape = (1, 1)

    terms: Terms

    if not TYPE_CHECKING:  # `short_poly` makes one, in two thirds of a constructor's time
        __init__ = object.__init__

    @property
    def planes(self) -> list[Array]:  # type: ignore[override]
        return [boxed(np.array(self.terms))]

    @property
    def coefficients(self) -> Array:
        return np.array(self.terms)


def short_poly(terms: Terms, variable: str) -> ShortPoly:
    p = ShortPoly()  # type: ignore[call-arg]
    p.terms, p.variable = terms, variable
    return p


class ShortPolyMatrix(Poly):
    """A small matrix of short polynomials: `items` has their terms, column by column.

    No other value shares that list. Whoever changes it also clears `made_planes`.
    """

    __slots__ = ("items", "made_planes", "shape")

    items: list[Terms]
    shape: Shape
    made_planes: list[Array] | None

    if not TYPE_CHECKING:
        __init__ = object.__init__

    @property
    def planes(self) -> list[Array]:  # type: ignore[override]
        if self.made_planes is None:
            entries = object_array(map(np.array, self.items), self.shape)
            entries.flags.writeable = False
            self.made_planes = [entries]
        return self.made_planes


def short_matrix(items: list[Terms], shape: Shape, variable: str) -> Any:
    """For 1 to `MOST_ENTRIES` items of at most `MOST_TERMS` terms."""
    if len(items) == 1:
        return short_poly(items[0], variable)
    p = ShortPolyMatrix()  # type: ignore[call-arg]
    p.items, p.shape, p.variable, p.made_planes = items, shape, variable, None
    return p


def _too_narrow(p: Poly) -> Value:
    raise PolyreplError(f"this has no meaning for {p.describe()}")


# What one polynomial becomes where Scilab would refuse. The kind that it becomes gives the rule.
WIDENED = Operation(_too_narrow)


def no_order(operator: str) -> PolyreplError:
    return PolyreplError(
        f"polynomials have no order, so {operator} cannot compare them",
        hint="to evaluate one, write p{2} or P{2,3}",
    )


def is_variable_name(value: Value) -> bool:
    return isinstance(value, str) and _NAME.fullmatch(value) is not None


def indeterminate(variable: str) -> Poly:
    return Poly.scalar(np.array([0.0, 1.0]), variable)


DOLLAR = indeterminate("$")
