"""Arithmetic on series. A number or a polynomial beside one takes its basis and interval."""

import numpy as np

from polyrepl.engine.series import arithmetic, conversion
from polyrepl.engine.series.expansion import Domain, Expansion
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.exact.value import Exact, ExactPoly
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.series.value import Series
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.dispatch import promotes
from polyrepl.values.operators import EQUALITIES, defines
from polyrepl.values.plain import Plain, as_array, describe, is_numeric, size_of

promotes(Plain | Poly | Polynom | ExactKind, Series)


def _number(value: Value) -> complex | None:
    value = in_doubles(value) if isinstance(value, Exact) else value
    return as_array(value).item() + 0.0 if is_numeric(value) and size_of(value) == 1 else None


def _laid_on(domain: Domain, value: Value) -> Expansion | None:
    if isinstance(value, Series):
        return value.expansion
    if (number := _number(value)) is not None:
        return Expansion(np.array([number]), domain)
    if isinstance(value, Polynom) and value.is_univariate and not value.is_interval:
        value = value.to_poly()
    if isinstance(value, ExactPolynom) and value.is_univariate:
        value = value.to_poly()
    if isinstance(value, ExactPoly) and value.shape == (1, 1):
        return conversion.from_powers([value.item], domain)
    if isinstance(value, Poly) and value.shape == (1, 1):
        return conversion.from_powers(conversion.parts_of(value.coefficients), domain)
    return None


@defines(Series, Series, ("+", "-", "*", ".*", *EQUALITIES))
def _combined(operator: str, left: Value, right: Value) -> Value | None:
    model = left if isinstance(left, Series) else right
    assert isinstance(model, Series)
    p, q = (_laid_on(model.expansion.domain, value) for value in (left, right))
    if p is None or q is None:
        return None
    if operator in ("*", ".*"):
        return model.holding(arithmetic.multiply(p, q))
    if operator in EQUALITIES:
        return arithmetic.is_same_polynomial(p, q) == (operator == "==")
    return model.holding(arithmetic.add(p, q if operator == "+" else q._replace(c=0 - q.c)))


@defines(Series, Series, ("/", "./"))
def _divided(operator: str, left: Value, right: Value) -> Value:
    if not isinstance(left, Series) or (divisor := _number(right)) is None:
        raise PolyreplError(
            f"a quotient by {describe(right)} is no series",
            hint="series(f, [a b]) approximates a function f that gives the quotient",
        )
    return left.holding(left.expansion._replace(c=left.expansion.c / divisor))


@defines(Series, Plain | Exact, ("^", ".^"))
def _raised(operator: str, base: Series, value: Value) -> Value:
    exponent = _number(value)
    if not (isinstance(exponent, float) and exponent >= 0 and exponent.is_integer()):
        raise PolyreplError(f"a series wants a whole exponent from 0, not {describe(value)}")
    return base.holding(arithmetic.power(base.expansion, int(exponent)))
