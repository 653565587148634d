"""Scilab's `poly`: a matrix of polynomials in one variable."""

import re
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense, short
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.engine.short import LONGEST, Terms
from polyrepl.engine.squaring import by_squaring
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly import matrices
from polyrepl.values import numeric
from polyrepl.values.base import Compound, Results, Value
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

_ZERO = np.zeros(1)
_ON_SHORT = {"+": short.add, "-": short.subtract, "*": short.multiply, ".*": short.multiply}
_SHORT_POWERS = frozenset(range(1, LONGEST))
_NAME = re.compile(r"(?!\d)[\w%#!$?][\w#!$?]*")


class Poly(Grid, Deferred):
    """`entries` is an object array of trimmed coefficient arrays, constant term first.

    Arithmetic on short 1x1 polynomials keeps its result as a list, `_terms`, and the arrays are
    only made when something asks for them.
    """

    __slots__ = ("_terms", "variable")

    rank = 10
    type_code = 2

    def __init__(self, entries: Array, variable: str) -> None:
        self.planes = [entries]
        self.variable = variable
        self._terms: Terms | None = None

    if not TYPE_CHECKING:  # or any misspelt attribute would pass

        def __getattr__(self, name):
            if name != "planes":
                raise AttributeError(name)
            self.planes = [boxed(np.array(self._terms))]
            return self.planes

    @staticmethod
    def scalar(coefficients: Array, variable: str) -> "Poly":
        return Poly(boxed(dense.trim(coefficients)), variable)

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
        return Poly(object_array(changed, self.shape), self.variable)

    def fillers(self) -> Sequence[Any]:
        return [_ZERO]

    def with_planes(self, planes: list[Array]) -> Value:
        return Poly(planes[0], self.variable) if planes[0].size else EMPTY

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

    def operate(self, operator: str, left: Value, right: Value) -> Value | None:
        if (quick := self._on_short(operator, left, right)) is not None:
            return quick
        if operator in numeric.ORDERINGS:
            raise no_order(operator)
        if is_empty(left) or is_empty(right):
            return None if operator in ("==", "<>") else numeric.empty_result(operator)
        a, b = self.promoted(left), self.promoted(right)
        # Rationals and polynoms are built on this module, so they are imported late.
        if a is None or b is None:
            from polyrepl.kinds.polynom.value import mixed_operation

            return mixed_operation(operator, left, right)
        if operator in ("==", "<>"):
            same = matrices.equal(a.entries, b.entries)
            return from_array(same if operator == "==" else ~same)
        entries = matrices.operate(operator, a.entries, b.entries, left, right)
        if entries is not None:
            return Poly(entries, self.variable)
        from polyrepl.kinds.rational.value import rational_result

        return rational_result(operator, left, right)

    def _short_terms(self) -> Terms | None:
        """The coefficients as a list, if this is one short polynomial."""
        entries = self.planes[0]
        if entries.size == 1 and len(c := entries.item()) <= LONGEST:
            self._terms = c.tolist()
        return self._terms

    def _on_short(self, operator: str, left: Value, right: Value) -> "Poly | None":
        """The commonest operations, spared the machinery of matrices. None for the others."""
        other = right if self is left else left
        own = self._terms or self._short_terms()
        if type(other) is float:
            theirs: Terms | None = [other]
        elif type(other) is Poly and other.variable == self.variable:
            theirs = other._terms or other._short_terms()
        else:
            return None
        if own is None or theirs is None:
            return None
        if combine := _ON_SHORT.get(operator):
            terms = combine(own, theirs) if self is left else combine(theirs, own)
        elif operator in ("^", ".^") and type(right) is float and right in _SHORT_POWERS:
            terms = by_squaring(own, int(right), short.multiply)
        else:
            return None
        if len(terms) > LONGEST:
            return Poly(boxed(np.array(terms)), self.variable)
        result = Poly.__new__(Poly)
        result._terms, result.variable = terms, self.variable
        return result

    def _as_polynom(self) -> Compound:
        from polyrepl.kinds.polynom.value import Polynom

        return Polynom.from_poly(self)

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
        return self._as_polynom().braces(subscripts)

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
                k = describe(subscripts[0]) if type(subscripts[0]) is float else "k"
                error.hint = (
                    f"q({k}) is an element of a poly matrix; a coefficient is coeff(q,{k}) or "
                    f"polynom(q)({k}), and a value is q{{{k}}}"
                )
            raise

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        exponents = self._exponents(subscripts)
        if exponents is None:
            return super().written(subscripts, value, owned)
        if isinstance(value, Compound) and value.rank > self.rank:
            return self._as_polynom().written(subscripts, value)
        new = _ZERO if is_empty(value) else as_array(value).ravel(order="F")
        if not is_numeric(value) or len(new) not in (1, len(exponents)):
            raise PolyreplError(f"cannot assign {describe(value)} to {len(exponents)} coefficients")
        coefficients = self._padded(exponents).astype(np.result_type(self.coefficients, new))
        coefficients[exponents] = new
        return Poly.scalar(coefficients, self.variable)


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
