"""`roots`: every root to the last digit, in Scilab's order."""

from itertools import combinations

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.roots import ordering
from polyrepl.engine.roots.coefficients import IntegerPolynomial, checked, zero_root_count
from polyrepl.engine.roots.companion import eigenvalues
from polyrepl.engine.roots.isolation import locate
from polyrepl.engine.roots.low_degree import simple_roots
from polyrepl.engine.roots.newton import APART, Step, newton_step

SCILAB_ORDER_DEGREE = 20
_NEWTON_STEPS = 4


def roots(c: Array | list[complex]) -> Array:
    """All roots of `c` (constant term first), as float64 if all are real; none for a constant.

    Each part is within 0.54 units in its last place, or is 0 if under 2^-56 of the modulus. A root
    whose parts are doubles is exact, and a multiple root is repeated. With real coefficients real
    roots are real, and the others come as adjacent exact conjugates.
    """
    if 1 < len(c) <= SCILAB_ORDER_DEGREE + 1:
        simple = simple_roots(c if isinstance(c, list) else c.tolist())
        if simple is not None:
            return np.array(simple)
    c = checked(np.asarray(c))
    if len(c) < 2:
        return np.empty(0)
    if len(c) == 2 and c.dtype.kind != "c":
        return np.array([0 - float(c[0]) / float(c[1])])
    model = eigenvalues(c) if len(c) - 1 <= SCILAB_ORDER_DEGREE else None
    polished = None if model is None else _polished(c, model.tolist())
    values = _found_in_order(c, model) if polished is None else np.array(polished)
    return values if np.count_nonzero(values.imag) else values.real.copy()


def _found_in_order(c: Array, model: Array | None) -> Array:
    values = None if model is None else _by_factors(c)
    if values is None:
        found = locate(c)
        values = np.repeat(found.value, found.multiplicity)
    with np.errstate(all="ignore"):
        values = ordering.by_falling_modulus(values)
        if model is not None:
            values = ordering.like(values, model)
    return values if c.dtype.kind == "c" else ordering.conjugates_together(values)


def _by_factors(c: Array) -> Array | None:
    """The roots, if some are multiple and the square-free factors are exact in doubles."""
    from polyrepl.engine.roots.squarefree import squarefree_factors

    factors = squarefree_factors(IntegerPolynomial.from_doubles(c))
    rounded = [(*factor.to_doubles(), multiplicity) for factor, multiplicity in factors]
    if all(times == 1 for _, _, times in rounded) or not all(exact for _, exact, _ in rounded):
        return None
    return np.concatenate([np.repeat(roots(factor), times) for factor, _, times in rounded])


def _polished(c: Array, guesses: list[complex]) -> list[complex] | None:
    """The eigenvalues made right, if they lead to simple roots that doubles can prove.

    This is the proof of `isolation` on Python numbers, which beat arrays on so few roots.
    """
    zeros = zero_root_count(c)
    if guesses.count(0) != zeros:
        return None
    c = c[zeros:]
    descending, mirrored = c[::-1].tolist(), c.dtype.kind != "c"
    integers = None
    values: list[complex] = []
    for guess in guesses:
        if not guess:
            values.append(0j)
        elif mirrored and guess.imag < 0:
            values.append(values[-1].conjugate())  # LAPACK lists the upper one just before
        elif (step := _tight_step(descending, guess if guess.imag else guess.real)) is None:
            return None
        else:
            if not step.inexact:
                integers = integers or IntegerPolynomial.from_doubles(c)
                if not integers.vanishes_at(step.value):
                    return None
            values.append(step.value)
    distinct = all(abs(a - b) > APART * abs(a) for a, b in combinations(values, 2) if a and b)
    return values if distinct else None


def _tight_step(descending: list[complex], z: complex) -> Step | None:
    for _ in range(_NEWTON_STEPS):
        try:
            step = newton_step(descending, z)
        except (ZeroDivisionError, OverflowError):
            return None
        if step.tight:
            return step
        z = step.value
    return None
