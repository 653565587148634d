"""The operators on zero-pole-gain systems.

With a state-space system, a sum, a product or a loop is in state space, as in Scilab. So is a
quotient by a matrix.
"""

from functools import partial, reduce

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.ratios import RATIO_OPERATION
from polyrepl.engine.control import factored
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Domain, Rational
from polyrepl.kinds.state_space.operators import common_domain, connect
from polyrepl.kinds.state_space.value import StateSpace, as_state_space
from polyrepl.kinds.zpk.value import Zpk, as_zpk, is_same, multiplied_out
from polyrepl.values import numeric
from polyrepl.values.base import Value, size_text
from polyrepl.values.dispatch import promotes
from polyrepl.values.operators import EQUALITIES, defines, operate
from polyrepl.values.plain import Plain, from_array, is_empty

promotes(Plain | Poly | Rational | StateSpace, Zpk)
_SCALAR = (1, 1)
_ELEMENTWISE = {
    "+": factored.add,
    "-": factored.subtract,
    ".*": factored.multiply,
    "./": factored.divide,
    ".\\": lambda g, h: factored.divide(h, g),
}


@defines(Zpk, Zpk, EQUALITIES)
def _compare(operator: str, left: Value, right: Value) -> Value:
    if not (isinstance(left, Zpk) and isinstance(right, Zpk)):
        return operator == "<>"
    if left.domain != right.domain or len({left.shape, right.shape} - {_SCALAR}) > 1:
        return operator == "<>"
    same = np.asarray(np.frompyfunc(is_same, 2, 1)(left.entries, right.entries), bool)
    return from_array(same == (operator == "=="))


@defines(Zpk, Zpk, (*_ELEMENTWISE, "*", "/", "\\", "/."))
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    if is_empty(left) or is_empty(right):
        return numeric.empty_result(operator)
    if operator in ("+", "-", "*", "/.") and StateSpace in (type(left), type(right)):
        return connect(operator, left, right)
    g, h = as_zpk(left), as_zpk(right)
    if g is None or h is None:
        return None
    domain = common_domain([g.domain, h.domain])
    scalars = {"*": (g, h), "/": (h,), "\\": (g,)}.get(operator, ())
    operator = f".{operator}" if any(side.shape == _SCALAR for side in scalars) else operator
    if operator in _ELEMENTWISE:
        shape = numeric.common_shape(operator, g.shape, h.shape)
        sides = (np.broadcast_to(side.entries, shape).flat for side in (g, h))
        return Zpk.of(map(_ELEMENTWISE[operator], *sides), shape, domain)
    if operator == "*":
        return _matrix_product(g, h, domain)
    if g.shape == h.shape == _SCALAR:
        return Zpk.of([factored.feedback(g.entries.item(), h.entries.item())], _SCALAR, domain)
    result = operate(operator, *(multiplied_out(Zpk(side.entries, domain)) for side in (g, h)))
    return as_zpk(result) if operator == "/." else as_state_space(result)


@defines(Zpk, float, ("^",))
def _power(_: str, system: Zpk, exponent: float) -> Value:
    if not exponent.is_integer() or system.shape[0] != system.shape[1]:
        raise PolyreplError("a power wants a square system and a whole exponent")
    limits.require("work", RATIO_OPERATION * abs(exponent) * abs(exponent))
    gains = np.eye(system.shape[0]).flat
    unit = Zpk.of(map(factored.constant, map(float, gains)), system.shape, system.domain)
    factor = system if exponent >= 0 else operate("/", unit, system)
    return reduce(partial(operate, "*"), [factor] * int(abs(exponent)) or [unit])


def _matrix_product(g: Zpk, h: Zpk, domain: Domain) -> Zpk:
    if g.shape[1] != h.shape[0]:
        sizes = f"{size_text(g.shape)} * {size_text(h.shape)}"
        raise PolyreplError(f"the systems' outputs and inputs do not fit in {sizes}")
    limits.require("work", 100.0 * RATIO_OPERATION * g.entries.size * h.shape[1])
    sums = (
        reduce(factored.add, map(factored.multiply, row, column))
        for row in g.entries
        for column in h.entries.T
    )
    return Zpk.of(sums, (g.shape[0], h.shape[1]), domain)
