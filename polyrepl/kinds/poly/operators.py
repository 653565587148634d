"""The operators on polynomials and numbers, where they give polynomials."""

from polyrepl.kinds.poly import matrices
from polyrepl.kinds.poly.value import Poly, no_order
from polyrepl.values import numeric
from polyrepl.values.base import Value
from polyrepl.values.dispatch import promotes
from polyrepl.values.operators import EQUALITIES, defines
from polyrepl.values.plain import Plain, from_array, is_empty

promotes(Plain, Poly)


@defines(Poly, Poly)
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    if operator in numeric.ORDERINGS:
        raise no_order(operator)
    if is_empty(left) or is_empty(right):
        return None if operator in EQUALITIES else numeric.empty_result(operator)
    model = left if isinstance(left, Poly) else right
    assert isinstance(model, Poly)
    a, b = model.promoted(left), model.promoted(right)
    if a is None or b is None:
        return None
    if operator in EQUALITIES:
        same = matrices.equal(a.entries, b.entries)
        return from_array(same if operator == "==" else ~same)
    entries = matrices.operate(operator, a.entries, b.entries, left, right)
    return None if entries is None else Poly.of(entries, model.variable)
