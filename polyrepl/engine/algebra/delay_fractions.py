"""Partial fractions in the delay w = 1/z: b(w)/a(w) is k(w) plus terms r/(1 - p w)^j.

Divided by z, such a term is r z^(j-1)/(z - p)^j, and k gives a pole at 0. So the ordinary expansion
in z has the same poles, and the binomial theorem turns one set of residues into the other.
"""

import math
from itertools import groupby

import numpy as np

from polyrepl.engine.algebra import partial_fractions
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.arrays import Array


def expansion(b: Array, a: Array) -> tuple[Array, Array, Array]:
    """r, p and k, for trimmed b and a whose constant terms come first. a(0) is not 0."""
    length = max(len(a), len(b) + 1)
    numerator, denominator = np.pad(b, (0, length - 1 - len(b))), np.pad(a, (0, length - len(a)))
    residues, poles = partial_fractions.expansion(numerator[::-1], denominator[::-1])
    count = len(a) - 1
    direct = residues[count:] if b.imag.any() or a.imag.any() else residues[count:].real
    return _converted(residues[:count], poles[:count], to_delay=True), poles[:count], direct


def recombined(residues: Array, poles: Array, direct: Array) -> tuple[Array, Array]:
    """The inverse of `expansion`. Equal poles that follow each other are rising powers."""
    numerator, denominator = partial_fractions.recombined(
        np.r_[_converted(residues, poles, to_delay=False), direct],
        np.r_[poles, np.zeros(len(direct))],
        np.zeros(1),
    )
    b = np.pad(numerator, (0, max(0, len(denominator) - 1 - len(numerator))))
    return b[::-1], denominator[len(direct) :][::-1]


def _converted(residues: Array, poles: Array, to_delay: bool) -> Array:
    converted: list[complex] = []
    for pole, places in groupby(range(len(poles)), key=poles.__getitem__):
        own = residues[list(places)]
        powers = np.arange(len(own))
        binomials = np.array([[math.comb(j, m) for j in powers] for m in powers], float)
        if to_delay:
            converted += list((-1) ** powers * (binomials @ (own / (-pole) ** powers)))
        else:
            converted += list(pole**powers * (binomials @ own))
    return narrowed(np.array(converted, complex))
