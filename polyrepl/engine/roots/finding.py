"""`roots`: every root to the last digit, in Scilab's order."""

from itertools import combinations

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.roots import ordering
from polyrepl.engine.roots.coefficients import IntegerPolynomial, checked, zero_root_count
from polyrepl.engine.roots.companion import eigenvalues
from polyrepl.engine.roots.isolation import APART, locate
from polyrepl.engine.roots.newton import newton_step

SCILAB_ORDER_DEGREE = 20
_NEWTON_STEPS = 4


def roots(c: Array) -> Array:
    """All roots of `c` (constant term first), as float64 if all are real; none for a constant.

    Each part is within 0.54 units in its last place, or is 0 if under 2^-56 of the modulus. A root
    whose parts are doubles is exact, and a multiple root is repeated. With real coefficients real
    roots are real, and the others come as adjacent exact conjugates.
    """
    c = checked(c)
    if len(c) < 2:
        return np.empty(0)
    model = eigenvalues(c) if len(c) - 1 <= SCILAB_ORDER_DEGREE else None
    polished = None if model is None else _polished(c, model.tolist())
    values = _located_in_order(c, model) if polished is None else np.array(polished)
    return values if np.count_nonzero(values.imag) else values.real.copy()


def _located_in_order(c: Array, model: Array | None) -> Array:
    found = locate(c)
    with np.errstate(all="ignore"):
        values = ordering.by_falling_modulus(np.repeat(found.value, found.multiplicity))
        if model is not None:
            values = ordering.like(values, model)
    return values if c.dtype.kind == "c" else ordering.conjugates_together(values)


def _polished(c: Array, guesses: list[complex]) -> list[complex] | None:
    """The eigenvalues made right, if they lead to simple roots that doubles can prove.

    This is the proof of `isolation` on Python numbers, which beat arrays on so few roots.
    """
    zeros = zero_root_count(c)
    if guesses.count(0) != zeros:
        return None
    c = c[zeros:]
    descending, mirrored = c[::-1].tolist(), c.dtype.kind != "c"
    values: list[complex] = []
    for guess in guesses:
        if not guess:
            values.append(0j)
        elif mirrored and guess.imag < 0:
            values.append(values[-1].conjugate())  # LAPACK lists the upper one just before
        elif (value := _polish(c, descending, guess if guess.imag else guess.real)) is not None:
            values.append(value)
        else:
            return None
    distinct = all(abs(a - b) > APART * abs(a) for a, b in combinations(values, 2) if a and b)
    return values if distinct else None


def _polish(c: Array, descending: list[complex], z: complex) -> complex | None:
    for _ in range(_NEWTON_STEPS):
        try:
            step = newton_step(descending, z)
        except (ZeroDivisionError, OverflowError):
            return None
        z = step.value
        if step.tight:
            return z if step.inexact or IntegerPolynomial.from_doubles(c).vanishes_at(z) else None
    return None
