"""Partial fractions, with poles that coincide up to rounding taken as one.

At a pole c of multiplicity m, the residues are the first m Taylor coefficients of the numerator over
the other factors of the denominator. Those factors are taken from the poles as they are returned,
so that the terms add up, and the series is formed in `_PRECISION` bits, so that it neither
overflows nor loses anything to cancellation in the numerator.
"""

from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, arb, ctx

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.multiple_roots import MultipleRoot, multiple_roots
from polyrepl.engine.algebra.ratios import Ratio, compose
from polyrepl.engine.algebra.rounding import require_finite
from polyrepl.engine.arrays import Array

_PRECISION = 320


class PrincipalPart(NamedTuple):
    """The sum of residues[k] / (x - pole)**(k + 1)."""

    pole: complex
    residues: Array


def poles_of(denominator: Array) -> list[MultipleRoot]:
    require_finite(denominator)
    limits.require("work", 2000 * len(denominator) ** 2)
    return multiple_roots(denominator) if len(denominator) > 1 else []


def principal_parts(
    numerator: Array, lead: complex, poles: list[MultipleRoot]
) -> list[PrincipalPart]:
    """Of the numerator over the polynomial with these roots and this leading coefficient."""
    require_finite(numerator)
    with ctx.workprec(_PRECISION):
        scaled = acb_poly([acb(c) / acb(lead) for c in numerator.tolist()])
        return [PrincipalPart(pole.value, _residues(scaled, pole, poles)) for pole in poles]


def as_ratio(part: PrincipalPart, *, with_conjugate: bool) -> Ratio:
    """The terms at one pole over one denominator; with its conjugate's, the ratio is real."""
    pole, residues = part
    numerator = compose(residues[::-1], np.array([-pole, 1]))
    at_pole = np.full(len(residues), pole)
    if not with_conjugate:
        return dense.trim(numerator), from_roots(at_pole)
    numerator = 2 * dense.multiply(numerator, from_roots(at_pole.conj())).real
    return dense.trim(numerator), from_roots(np.concatenate([at_pole, at_pole.conj()]))


def from_partial_fractions(residues: Array, poles: Array, direct: Array) -> Ratio:
    """The inverse of the expansion. Equal poles that follow each other are rising powers."""
    denominator = from_roots(poles)
    numerator = dense.multiply(direct, denominator)
    first = 0
    for k, residue in enumerate(residues):
        first = first if poles[k] == poles[first] else k
        others = np.delete(poles, np.arange(first, k + 1))
        numerator = dense.add(numerator, residue * from_roots(others))
    return numerator, denominator


def _residues(numerator: acb_poly, pole: MultipleRoot, poles: list[MultipleRoot]) -> Array:
    centre, count = acb(pole.value), pole.multiplicity
    others = acb_poly([1])
    for other in poles:
        if other is not pole:
            factor = acb_poly([centre - acb(other.value), 1]) ** other.multiplicity
            others = (others * factor).truncate(count)
    series: list[acb] = []
    for k in range(count):
        known = sum((series[j] * others[k - j] for j in range(k)), acb(0))
        series.append((numerator(centre) - known) / others[0])
        numerator = numerator.derivative() * (1 / acb(k + 1))
    return np.array([complex(_double(c.real), _double(c.imag)) for c in reversed(series)])


def _double(ball: arb) -> float:
    return 0.0 if ball.contains(0) else float(ball)
