"""The usual case at the least cost: a few real coefficients of moderate size, and simple roots.

This is the proof of `newton` from each eigenvalue of the companion matrix, with the polynomial's
value taken in fixed point: Python's integers do in three operations what compensation does in
thirty. Each step of Horner's rule then loses under 3 * 2^-160, which `_TRUNCATION_COVER` brings
under the bound of `compensated`.
"""

from itertools import combinations
from typing import Any

from polyrepl.engine.roots.companion import eigenvalues_of_column
from polyrepl.engine.roots.newton import APART, TOLERANCE, shift_and_radius

_BITS = 160
_ONE = 2.0**_BITS
_TRUNCATION_COVER = 2.0**-54
_LEAST = 2.0**-100  # a double above this is exact in fixed point
_NEWTON_STEPS = 6


def simple_roots(c: list[Any]) -> list[complex] | None:
    """The roots in the order of the eigenvalues, real ones as floats; None if not proved."""
    try:
        terms = [(a, abs(a) + _TRUNCATION_COVER, int(a * _ONE)) for a in reversed(c)]
        if abs(c[-1]) < _LEAST:
            return None
        if len(c) == 2:
            return [0 - c[0] / c[1]]
        guesses = eigenvalues_of_column([a / -c[-1] for a in c[-2::-1]]).tolist()
        values: list[complex] = []
        for z in guesses:
            if z.imag < 0:
                values.append(values[-1].conjugate())  # LAPACK lists the upper one just before
            else:
                values.append(_root_near(terms, z if z.imag else z.real) if z else 0.0)
    except (TypeError, ValueError, ArithmeticError):  # complex, not finite, or not proved
        return None
    for a, b in combinations(values, 2):
        if a and abs(a - b) <= APART * abs(a):
            return None
    return None if 0.0 in values and any(c[: values.count(0.0)]) else values


def _root_near(terms: list[tuple[float, float, int]], z: Any) -> Any:
    for _ in range(_NEWTON_STEPS):
        modulus = smaller_part = abs(z)
        rough: complex = 0.0
        derivative, mass = rough, 0.0
        x, u, v = int(z.real * _ONE), 0, 0
        if type(z) is float:
            for a, size, fixed in terms:
                derivative = derivative * z + rough
                rough = rough * z + a
                mass = mass * modulus + size
                u = (u * x >> _BITS) + fixed
            value: complex = u / _ONE
        else:
            y, smaller_part = int(z.imag * _ONE), min(abs(z.real), abs(z.imag))
            for a, size, fixed in terms:
                derivative = derivative * z + rough
                rough = rough * z + a
                mass = mass * modulus + size
                u, v = (u * x - v * y >> _BITS) + fixed, u * y + v * x >> _BITS
            value = complex(u, v) / _ONE
        if smaller_part < _LEAST:
            break
        shift, radius = shift_and_radius(value, derivative * z, len(terms) ** 2 * mass)
        z += z * shift
        if radius < TOLERANCE * (smaller_part / modulus - abs(shift)):
            return z
    raise ArithmeticError
