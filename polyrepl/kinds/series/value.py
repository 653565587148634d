"""The series as a value of the language."""

from collections.abc import Sequence

import numpy as np

from polyrepl.engine.series.expansion import Expansion
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Value, in_doubles
from polyrepl.values.plain import as_array, describe, from_array, is_numeric


class Series(Compound):
    """`variable` only names the variable of what it is converted to."""

    __slots__ = ("expansion", "variable")

    def __init__(self, expansion: Expansion, variable: str = "x") -> None:
        self.expansion = expansion
        self.variable = variable

    def holding(self, expansion: Expansion) -> "Series":
        return Series(expansion, self.variable)

    @property
    def type_name(self) -> str:
        return "series"

    def describe(self) -> str:
        return f"a {self.expansion.domain.basis.name.title()} series"

    def negated(self) -> Value:
        return self.holding(self.expansion._replace(c=0 - self.expansion.c))

    def transposed(self, conjugate: bool) -> Value:
        raise PolyreplError("a series has no transpose", hint="derivat(S) is its derivative")

    def equals(self, other: Value) -> bool:
        if not isinstance(other, Series) or self.expansion.domain != other.expansion.domain:
            return False
        return np.array_equal(self.expansion.trimmed().c, other.expansion.trimmed().c)

    def read(self, subscripts: Sequence[Value]) -> Value:
        raise PolyreplError(
            "a series takes no subscripts",
            hint="S{x} is its value at x, and coeff(S, k) its coefficient k",
        )

    def braces(self, subscripts: Sequence[Value]) -> Value:
        if len(subscripts) != 1:
            raise PolyreplError(f"a series has one variable, not {len(subscripts)}")
        x = in_doubles(subscripts[0])
        if not is_numeric(x):
            raise PolyreplError(
                f"a series is evaluated at numbers, not at {describe(x)}",
                hint="poly(S) and polynom(S) take other arguments",
            )
        points = as_array(x)
        points = points if points.dtype.kind in "fc" else points.astype(float)
        if points.size == 1:
            return from_array(np.asarray(self.expansion.at(points.item())))
        return from_array(self.expansion.at(points))

    def field_names(self) -> Sequence[str]:
        return ("basis", "interval")

    def field(self, name: str) -> Value:
        basis, interval = self.expansion.domain
        if name not in self.field_names():
            return super().field(name)
        return basis.name if name == "basis" else np.array([interval])
