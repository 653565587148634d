"""The order in which `roots` lists the roots."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.coefficients import SMALLEST


def by_falling_modulus(values: Array) -> Array:
    """Largest first, as eigenvalues tend to come."""
    return values[np.lexsort((-values.imag, values.real, -np.abs(values)))]


def like(values: Array, model: Array) -> Array:
    """Each value in the place of the entry of `model` that stands for it.

    The model may be far off, as for a multiple root. So the nearest pairs are matched first, and
    then any two places swap values while that lowers the sum of the squared relative distances.
    """
    sizes = np.abs(model)[:, None] + np.abs(values)
    costs = np.fmin(np.abs(model[:, None] - values) / (sizes + SMALLEST), 1) ** 2
    count = len(values)
    choice = np.empty(count, int)
    unmatched = costs.copy()
    for _ in range(count):
        place, index = divmod(int(unmatched.argmin()), count)
        choice[place] = index
        unmatched[place] = unmatched[:, index] = np.inf
    for _ in range(count * count):
        table = costs[:, choice]
        gains = np.add.outer(table.diagonal(), table.diagonal()) - (table + table.T)
        first, second = divmod(int(gains.argmax()), count)
        if gains[first, second] <= 0:
            break
        choice[[first, second]] = choice[[second, first]]
    ordered: Array = values[choice]
    return ordered


def conjugates_together(values: Array) -> Array:
    """Each conjugate pair where its first member was, with the upper one first."""
    owed: dict[complex, int] = {}
    ordered = []
    for value in values.tolist():
        if not value.imag:
            ordered.append(value)
        elif owed.get(value):
            owed[value] -= 1
        else:
            upper = complex(value.real, abs(value.imag))
            ordered += [upper, upper.conjugate()]
            owed[value.conjugate()] = owed.get(value.conjugate(), 0) + 1
    return np.array(ordered, complex)
