"""One exact polynomial in any number of variables."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_poly

from polyrepl.engine.exact import numbers, several
from polyrepl.engine.exact.entries import each
from polyrepl.engine.sparse.terms import Terms
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import Convert, ExactKind, Labels, rearranged_exactly, to_exact
from polyrepl.kinds.exact.value import (
    Exact,
    ExactMatrix,
    ExactPoly,
    ExactRational,
    intervals,
    with_coefficients,
)
from polyrepl.kinds.interval.value import enclosing
from polyrepl.kinds.poly.value import WIDENED
from polyrepl.kinds.polynom.subscripts import points_of, wrong_count
from polyrepl.kinds.polynom.value import NAMELESS, Polynom, variable_names
from polyrepl.values.base import Results, Value, in_doubles
from polyrepl.values.cells import Cell
from polyrepl.values.plain import EMPTY, boxed, describe, is_empty


class ExactPolynom(ExactKind):
    """`variables` names those of `p` in order. `terms`, if given, may also store zeros."""

    __slots__ = ("_terms", "p", "variables")

    type_name = "exact polynom"
    tag = "exactpnom"

    def __init__(self, p: fmpq_mpoly, variables: Sequence[str], terms: Terms | None = None) -> None:
        self.p = p
        self.variables = tuple(variables)
        self._terms = terms

    @staticmethod
    def of_dense(p: fmpq_poly, variable: str) -> "ExactPolynom":
        return ExactPolynom(several.of_dense(p), [variable or "x" * (p.degree() > 0)])

    @property
    def terms(self) -> Terms:
        if self._terms is None:
            self._terms = several.terms_of(self.p)
        return self._terms

    @property
    def is_univariate(self) -> bool:
        return len(self.variables) == 1

    def to_poly(self) -> ExactPoly:
        if not self.is_univariate:
            raise PolyreplError(f"wanted a polynomial in one variable, not {self.describe()}")
        return ExactPoly(boxed(several.dense(self.p)), self.variables[0] or "x")

    def holding(self, p: fmpq_mpoly) -> "ExactPolynom":
        return ExactPolynom(p, self.variables)

    def describe(self) -> str:
        names = ",".join(self.variables)
        return f"an exact polynom in {names}" if names else "an exact polynom"

    def fractions(self) -> Iterable[fmpq]:
        return self.p.coeffs()

    def converted(self, write: Convert) -> Polynom:
        return Polynom(Terms(self.terms.exponents, write(self.terms.coefficients)), self.variables)

    def negated(self) -> Value:
        return self.holding(-self.p)

    def transposed(self, conjugate: bool) -> Value:
        """`p'` is the derivative."""
        if conjugate and not self.is_univariate:
            Labels([self]).of(self).transposed(conjugate)  # type: ignore[union-attr]  # it refuses
        return self.holding(self.p.derivative(0)) if conjugate else self

    def read(self, subscripts: Sequence[Value]) -> Any:
        return rearranged_exactly(lambda p: p.read(list(map(in_doubles, subscripts))), self)

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        return with_coefficients(self, subscripts, value)

    def field_names(self) -> Sequence[str]:
        return ("c", "e", "v")

    def field(self, name: str) -> Any:
        if name == "c":
            return rearranged_exactly(lambda p: p.field(name), self)
        if name not in self.field_names():
            return super().field(name)
        return self.converted(lambda c: np.ones(len(c))).field(name)

    def with_field(self, name: str, value: Value) -> Value:
        if name != "v":
            return self.rounded().with_field(name, value)  # type: ignore[union-attr]  # it refuses
        names = variable_names(value, len(self.variables), self.p.is_constant())
        return ExactPolynom(self.p, names, self._terms)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        """What `polyval` gives."""
        is_partial = len(subscripts) == 1 and isinstance(subscripts[0], Cell)
        given = list(subscripts[0].items.ravel("F")) if is_partial else subscripts  # type: ignore[union-attr]
        if len(given) == 1 and is_empty(given[0]) and not is_partial:
            return EMPTY
        points = [None if is_partial and is_empty(x) else to_exact(x) for x in given]
        if any(point is None and not is_empty(x) for point, x in zip(points, given, strict=True)):
            doubles = [in_doubles(x, given) for x in given]
            arguments = [Cell(np.fromiter(doubles, object)[None])] if is_partial else doubles
            return self.in_doubles(given).braces(arguments)  # type: ignore[union-attr]
        if self.is_univariate and len(points) == 1 and isinstance(points[0], ExactMatrix):
            if not (isinstance(points[0], ExactPoly) and points[0].shape == (1, 1)):
                return self.to_poly().values_at(points[0])
        elif not is_partial and all(isinstance(point, Exact) for point in points):
            return self._values(points)  # type: ignore[arg-type]
        return self._composed(points)

    def _values(self, points: Sequence[Exact]) -> Value:
        labels = Labels(points)
        columns, shape = points_of(list(map(labels.of, points)), self.variables)
        coordinates = [labels.restored(column[None]).entries for column in columns]
        return Exact(each(lambda *x: several.value(self.p, x), *coordinates).reshape(shape))

    def _composed(self, points: Sequence[ExactKind | None]) -> Value:
        """A variable that has no point stays free."""
        if len(points) != len(self.variables):
            raise wrong_count(self.variables, str(len(points)))
        arguments = [
            ExactPolynom.of_dense(fmpq_poly([0, 1]), name) if point is None else as_polynom(point)
            for name, point in zip(self.variables, points, strict=True)
        ]
        inner, variables = aligned(arguments)
        result = several.composed(self.p, inner)
        if all(isinstance(point, Exact) for point in points):
            return Exact.scalar(several.constant_of(result))
        return ExactPolynom(result, variables)


def to_polynom(value: Value) -> ExactPolynom | None:
    """One real polynomial or number, of any kind; otherwise None."""
    x = to_exact(value)
    if isinstance(x, Exact | ExactPoly) and x.shape == (1, 1):
        return ExactPolynom.of_dense(fmpq_poly(x.item), x.variable)
    return x if isinstance(x, ExactPolynom) else None


def as_polynom(value: Value) -> ExactPolynom:
    if (p := to_polynom(value)) is None:
        raise PolyreplError(f"wanted one real polynomial or number, not {describe(value)}")
    return p


def aligned(polynoms: Sequence[ExactPolynom]) -> tuple[list[fmpq_mpoly], tuple[str, ...]]:
    """All over one list of variables: their own if they agree, or else all of them, sorted."""
    lists = {p.variables for p in polynoms} - {NAMELESS} or {NAMELESS}
    variables = lists.pop() if len(lists) == 1 else tuple(sorted(set().union(*lists)))
    return [over(p, variables) for p in polynoms], variables


def over(p: ExactPolynom, variables: Sequence[str]) -> fmpq_mpoly:
    if p.variables == tuple(variables):
        return p.p
    if p.p.is_constant():
        return several.ring(len(variables)).constant(several.constant_of(p.p))
    return several.moved(p.p, list(map(variables.index, p.variables)), len(variables))


@to_exact.register(Polynom)
def _of_polynom(p: Polynom, read: Convert = numbers.of_numbers) -> ExactPolynom | None:
    if p.is_interval or np.iscomplexobj(p.coefficients):
        return None
    terms = Terms(p.exponents, read(p.coefficients))
    return ExactPolynom(several.of_terms(terms), p.variables, terms)


def _refuse_intervals(r: ExactRational) -> Value:
    raise PolyreplError("a rational has no interval form", hint="use r.num and r.den")


WIDENED.rule(ExactPoly)(as_polynom)
enclosing.register(ExactPolynom, lambda p: p.converted(intervals))
enclosing.register(ExactPoly, lambda p: enclosing(as_polynom(p)))
enclosing.register(ExactRational, _refuse_intervals)
