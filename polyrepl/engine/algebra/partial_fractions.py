"""Partial fractions, with poles that coincide up to rounding taken as one.

At a pole c of multiplicity m, the residues are the first m Taylor coefficients of the numerator
over the other factors of the denominator. Those factors are taken from the poles as they are
returned, so that the terms add up. The series is formed in `_PRECISION` bits, so that it neither
overflows nor loses anything to cancellation in the numerator.
"""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, arb, ctx

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios, terms
from polyrepl.engine.algebra.divisors import lcm
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.multiple_roots import MultipleRoot, multiple_roots
from polyrepl.engine.algebra.ratio_matrices import RatioMatrix, collect
from polyrepl.engine.algebra.ratios import Ratio
from polyrepl.engine.algebra.rounded import without_false_top
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError

_PRECISION = 320
_OPERATIONS_A_PAIR = 25_000  # of poles; allows degree 2800, which takes about ten seconds


class PrincipalPart(NamedTuple):
    """The sum of residues[k] / (x - pole)**(k + 1)."""

    pole: complex
    residues: Array


def poles_of(denominator: Array) -> list[MultipleRoot]:
    require_finite(denominator)
    limits.require("work", 2000 * len(denominator) ** 2)
    found = multiple_roots(denominator) if len(denominator) > 1 else []
    if not all(np.isfinite(root.value) for root in found):
        raise PolyreplError("a root is beyond the range of the doubles")
    return found


def expansion(numerator: Array, denominator: Array) -> tuple[Array, Array]:
    """Residues and poles in MATLAB's order: by descending magnitude, then by rising power."""
    parts = _principal_parts(numerator, denominator)
    parts.sort(key=lambda part: (-_rounded(abs(part.pole)), -part.pole.real, -part.pole.imag))
    residues = np.array([residue for part in parts for residue in part.residues], complex)
    poles = np.array([part.pole for part in parts for _ in part.residues], complex)
    return narrowed(residues), narrowed(poles)


def recombined(residues: Array, poles: Array, direct: Array) -> Ratio:
    """The inverse of `expansion`. Equal poles that follow each other are rising powers."""
    limits.require("work", 20_000 * len(poles) ** 3)
    denominator = from_roots(poles)
    total = terms.product(direct, denominator)
    first = 0
    for k, residue in enumerate(residues):
        first = first if poles[k] == poles[first] else k
        others = np.delete(poles, np.arange(first, k + 1))
        total = terms.plus(total, terms.product(np.array([residue]), from_roots(others)))
    numerator = without_false_top(total).c
    pairs = Counter(zip(poles.tolist(), residues.tolist(), strict=True))
    is_paired = all(pairs[p.conjugate(), r.conjugate()] == n for (p, r), n in pairs.items())
    return numerator.real if is_paired and not direct.imag.any() else numerator, denominator


def matrix_terms(matrix: RatioMatrix) -> list[tuple[complex, RatioMatrix]]:
    """Each pole of a matrix of ratios, with the term there. Real ratios give real terms."""
    entries = list(zip(matrix[0].flat, matrix[1].flat, strict=True))
    is_real = not any(n.imag.any() or d.imag.any() for n, d in entries)
    common, _ = lcm([d for _, d in entries])
    poles = np.array([p.value for p in poles_of(common) if not is_real or p.value.imag >= 0])
    table = [[(np.zeros(1), np.ones(1))] * len(entries) for _ in poles]
    for k, entry in enumerate(entries):
        for part in _principal_parts(*entry):
            if not is_real or part.pole.imag >= 0:
                term = table[np.argmin(abs(poles - part.pole))]
                ratio = _as_ratio(part, with_conjugate=is_real and part.pole.imag > 0)
                term[k] = ratios.add(term[k], ratio) if term[k][0].any() else ratio
    return [(p, collect(term, matrix[0].shape)) for p, term in zip(poles, table, strict=True)]


def _rounded(size: float) -> float:
    """Poles on one circle must not be ordered by the rounding of their magnitudes."""
    return float(f"{size:.12e}")


def _principal_parts(numerator: Array, denominator: Array) -> list[PrincipalPart]:
    require_finite(numerator)
    limits.require("work", _OPERATIONS_A_PAIR * len(denominator) ** 2)
    poles = poles_of(denominator)
    with ctx.workprec(_PRECISION):
        lead = acb(denominator[-1].item())
        scaled = acb_poly([acb(c) / lead for c in numerator.tolist()])
        balls = [(acb(pole.value), pole.multiplicity) for pole in poles]
        return [
            PrincipalPart(pole.value, _residues(scaled, *balls[k], balls[:k] + balls[k + 1 :]))
            for k, pole in enumerate(poles)
        ]


def _as_ratio(part: PrincipalPart, *, with_conjugate: bool) -> Ratio:
    """The terms at one pole over one denominator; with its conjugate's, the ratio is real."""
    pole, residues = part
    numerator = ratios.compose(residues[::-1], np.array([-pole, 1]))
    at_pole = np.full(len(residues), pole)
    if not with_conjugate:
        return dense.trim(narrowed(numerator)), from_roots(at_pole)
    numerator = 2 * dense.multiply(numerator, from_roots(at_pole.conj())).real
    return dense.trim(numerator), from_roots(np.concatenate([at_pole, at_pole.conj()]))


def _product_series(centre: acb, count: int, roots: list[tuple[acb, int]]) -> acb_poly:
    """The first `count` Taylor coefficients at `centre` of the product of (x - root)**times."""
    if count == 1:
        return acb_poly([math.prod(centre - root for root, times in roots for _ in range(times))])
    product = acb_poly([1])
    for root, times in roots:
        product = (product * acb_poly([centre - root, 1]) ** times).truncate(count)
    return product


def _residues(numerator: acb_poly, centre: acb, count: int, poles: list[tuple[acb, int]]) -> Array:
    others = _product_series(centre, count, poles)
    series: list[acb] = []
    for k in range(count):
        known = sum((series[j] * others[k - j] for j in range(k)), acb(0))
        series.append((numerator(centre) - known) / others[0])
        numerator = numerator.derivative() * (1 / acb(k + 1))
    return np.array([complex(_double(c.real), _double(c.imag)) for c in reversed(series)])


def _double(ball: arb) -> float:
    return 0.0 if ball.contains(0) else float(ball)
