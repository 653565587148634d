"""Sums, products, loops and concatenations of systems.

Proper systems are connected as they are, and keep all their states. Where an operand or the result
is improper, the work is done on transfer functions, and the result is realised anew.
"""

from collections.abc import Sequence
from functools import partial, reduce

import numpy as np

from polyrepl.engine.control import model as models
from polyrepl.engine.control.model import Model
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Domain, Rational
from polyrepl.kinds.state_space.value import StateSpace, as_state_space, transfer_matrix
from polyrepl.values import numeric
from polyrepl.values.base import Value, size_text
from polyrepl.values.concatenation import ABOVE, BESIDE, above, beside
from polyrepl.values.dispatch import promotes
from polyrepl.values.identity import Eye
from polyrepl.values.lists import List
from polyrepl.values.operators import EQUALITIES, defines, operate
from polyrepl.values.plain import Plain, from_array, is_empty

promotes(Plain | Poly | Rational | List, StateSpace)
_SCALAR = (1, 1)


def common_domain(domains: Sequence[Domain]) -> Domain:
    """The first that is set, except that a period says more than "d"."""
    given = [domain for domain in dict.fromkeys(domains) if domain is not None]
    periods = [domain for domain in given if not isinstance(domain, str)]
    if len(periods) > 1 or ("c" in given and len(given) > 1):
        warn("the systems have different time domains, and the result takes the first")
    return periods[0] if periods and given[0] == "d" else next(iter(given), None)


@defines(StateSpace, StateSpace, EQUALITIES)
def _compare(operator: str, left: Value, right: Value) -> Value:
    return (isinstance(left, StateSpace) and left.equals(right)) == (operator == "==")


@defines(StateSpace, StateSpace, ("+", "-", "*", "/", "\\", "/.", ".*", "./", ".\\"))
def connect(operator: str, left: Value, right: Value) -> Value | None:
    if is_empty(left) or is_empty(right):
        return numeric.empty_result(operator)
    p, q = as_state_space(left), as_state_space(right)
    if p is None or q is None:
        return None
    p, q = _at_one_rate(p, q), _at_one_rate(q, p)
    domain = common_domain([p.domain, q.domain])
    if operator[0] == "." and _SCALAR in (p.shape, q.shape):
        by = {".*": _SCALAR, "./": q.shape, ".\\": p.shape}[operator]
        operator = operator[1:] if by == _SCALAR else operator
    if p.is_proper and q.is_proper and operator[0] != ".":
        p, q = _fitted(operator, p, q)
        if (model := _connected(operator, p.model, q.model)) is not None:
            return StateSpace.of(model, domain, np.r_[p.start, q.start])
    return _realised(operate(operator, *_transfer_matrices([p, q], domain)))


@defines(StateSpace, Eye, ("+", "-", "*", "/", "/."))
@defines(Eye, StateSpace, ("+", "-", "*", "/", "/."))
def _with_identity(operator: str, left: Value, right: Value) -> Value:
    eye, system = (left, right) if isinstance(left, Eye) else (right, left)
    assert isinstance(eye, Eye) and isinstance(system, StateSpace)
    unit = from_array(np.eye(*system.model.shape)) if operator in "+-" else 1.0
    sized = operate("*", eye.factor, unit)
    return operate(operator, *((sized, right) if eye is left else (left, sized)))


@defines(StateSpace, float, ("^",))
def _power(_: str, system: StateSpace, exponent: float) -> Value:
    if not exponent.is_integer() or system.shape[0] != system.shape[1]:
        raise PolyreplError("a power wants a square system and a whole exponent")
    models.require_order(abs(exponent) * max(system.model.order, 1) ** (4 / 3))
    unit = StateSpace.of(Model.static(np.eye(system.shape[0])), system.domain)
    factor = system if exponent >= 0 else operate("/", unit, system)
    return reduce(partial(operate, "*"), [factor] * int(abs(exponent)) or [unit])


def _at_one_rate(system: StateSpace, other: StateSpace) -> StateSpace:
    """As in Scilab, a continuous system that meets a sampled one is sampled too."""
    period = other.domain
    if not (system.domain == "c" and isinstance(period, float) and period and system.is_proper):
        return system
    from polyrepl.engine.control.sampling import held

    warn(f"the continuous system is sampled with the other's period, {period:g}")
    return StateSpace.of(held(system.model, period), period, system.start)


def _fitted(operator: str, p: StateSpace, q: StateSpace) -> tuple[StateSpace, StateSpace]:
    """With a 1x1 operand spread to the size that the operator needs, as a number would be."""
    if operator in "+-":
        p, q = _everywhere(p, q.shape), _everywhere(q, p.shape)
        fits = p.shape == q.shape
    elif operator == "/.":
        p, q = _diagonal(p, q.shape[0]), _diagonal(q, p.shape[0])
        fits = p.shape == q.shape[::-1]
    else:
        if operator == "*" and p.shape == _SCALAR and not p.model.order:
            p, q = q, p  # Scilab puts a number's factor into B
        inner, outer = int(operator != "\\"), int(operator == "/")
        p, q = _diagonal(p, q.shape[outer]), _diagonal(q, p.shape[inner])
        fits = p.shape[inner] == q.shape[outer]
    if not fits:
        sizes = f"{size_text(p.shape)} {operator} {size_text(q.shape)}"
        raise PolyreplError(f"the systems' outputs and inputs do not fit in {sizes}")
    return p, q


def _everywhere(system: StateSpace, shape: Sequence[int]) -> StateSpace:
    if system.shape != _SCALAR or tuple(shape) == _SCALAR:
        return system
    spread = system.model.part(np.zeros(shape[0], int), np.zeros(shape[1], int))
    return StateSpace.of(spread, system.domain, system.start)


def _diagonal(system: StateSpace, count: int) -> StateSpace:
    if system.shape != _SCALAR or count == 1:
        return system
    models.require_order(count * (system.model.order + 1))
    copies = Model(*(np.kron(np.eye(count), matrix) for matrix in system.model))
    return StateSpace.of(copies, system.domain, np.tile(system.start, count))


def _connected(operator: str, p: Model, q: Model) -> Model | None:
    if operator == "-":
        return models.parallel(p, q._replace(b=-q.b, d=-q.d))
    if operator in ("/", "\\"):
        divisor = q if operator == "/" else p
        if divisor.shape[0] != divisor.shape[1]:
            raise PolyreplError(
                f"only a square system has an inverse, not {size_text(divisor.shape)}"
            )
        inverse = models.inverse(divisor)
        return inverse and (
            models.product(p, inverse) if operator == "/" else models.product(inverse, q)
        )
    return {"+": models.parallel, "*": models.product, "/.": models.feedback}[operator](p, q)


def _transfer_matrices(systems: Sequence[StateSpace], domain: Domain) -> list[Rational]:
    variable = next(
        (s.variable for s in systems if not s.is_proper), "s" if domain in (None, "c") else "z"
    )
    return [Rational(*transfer_matrix(system).matrix, variable, domain) for system in systems]


def _realised(h: Value) -> Value:
    return as_state_space(h) or h


def _concatenated(axis: int, *items: Value) -> Value | None:
    converted = [as_state_space(item) for item in items if not is_empty(item)]
    systems = [system for system in converted if system]
    if len(systems) < len(converted):
        return None
    if len({system.shape[1 - axis] for system in systems}) > 1:
        way = "side by side" if axis else "one above the other"
        sizes = " and ".join(size_text(system.shape) for system in systems[:3])
        raise PolyreplError(f"cannot put {sizes} {way}: the sizes do not fit")
    if len(systems) == 1:
        return systems[0]
    domain = common_domain([system.domain for system in systems])
    if not all(system.is_proper for system in systems):
        return _realised((beside if axis else above)(*_transfer_matrices(systems, domain)))
    model = reduce(models.beside if axis else models.above, (system.model for system in systems))
    return StateSpace.of(model, domain, np.concatenate([system.start for system in systems]))


ABOVE.rule(StateSpace, ...)(partial(_concatenated, 0))
BESIDE.rule(StateSpace, ...)(partial(_concatenated, 1))
