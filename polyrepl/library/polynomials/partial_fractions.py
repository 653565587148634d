"""Partial fractions and residues."""

from operator import itemgetter

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Real, RealVector
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.factoring import TimeDomain
from polyrepl.library.polynomials.operands import (
    Descending,
    PolyMatrix,
    entrywise,
    trimmed,
    variable_of,
)
from polyrepl.values.base import Value
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, object_array


@builtin(
    "terms = pfss(r)",
    "terms = pfss(r, order)",
    "terms = pfss(r, rmax, order)",
    see=["residue", "factors"],
)
def pfss(
    r: Rational, rmax: TimeDomain | Real | None = None, order: TimeDomain | None = None
) -> List:
    """Partial fractions: a list of rationals that add up to r, then its polynomial part if any.

    There is one term for each real pole and each pair of complex poles. Poles that coincide up to
    the rounding of the coefficients are one multiple pole. The terms come in Scilab's order, or
    sorted by their poles' magnitudes ("d") or real parts ("c"). Scilab's rmax says how hard to try
    to separate poles; here distinct poles are always separated.

    --> pfss((%s+3)/((%s+1)*(%s+2)))
    --> pfss(%s^3/(%s+1)^2)
    """
    from polyrepl.engine.algebra.partial_fractions import matrix_terms

    if any(map(ratios.is_zero, r.denominators.flat)):
        raise PolyreplError("division by the zero polynomial")
    reduced = r.each(ratios.cancel)
    found = matrix_terms(reduced.matrix)
    poles = np.array([pole for pole, _ in found])
    ranks = _ranks(poles, reduced, rmax if isinstance(rmax, str) else order)
    ordered = [term for _, term in sorted(zip(ranks, found, strict=True), key=itemgetter(0))]
    terms: list[Value] = [Rational(*matrix, r.variable, r.domain or "c") for _, matrix in ordered]
    quotients = (
        dense.divide(n, d)[0]
        for n, d in zip(*(p.ravel(order="F") for p in reduced.matrix), strict=True)
    )
    whole = Poly(object_array(quotients, r.shape), r.variable)
    return List([*terms, whole] if not terms or any(map(np.any, whole.entries.flat)) else terms)


def _ranks(poles: Array, r: Rational, order: TimeDomain | None) -> Array | list[int]:
    if order is None and len(poles) > 1 and r.shape == (1, 1):
        from polyrepl.engine.algebra.pole_order import pole_ranks

        numerator, denominator = r.ratio
        if not (numerator.imag.any() or denominator.imag.any()):
            return pole_ranks(poles, numerator.real, denominator.real) or abs(poles)
    return poles.real if order == "c" else abs(poles)


@builtin(
    "[r, p, k, e] = residue(b, a)",
    "[r, p, k] = residue(h)",
    "[b, a] = residue(r, p, k)",
    "[b, a] = residue(r, p, k, e)",
    see=["pfss", "residu"],
)
def residue(
    b: Rational | Descending,
    a: Descending | None = None,
    k: Descending | None = None,
    e: RealVector | None = None,
) -> tuple[Array, ...]:
    """MATLAB's partial fractions: b/a = r(1)/(x - p(1)) + r(2)/(x - p(2)) + ... + k(x).

    b, a and k are coefficients, highest power first; b and a may be polynomials. The poles come by
    descending magnitude. A pole of multiplicity m is listed m times, with the residues of the
    powers 1 to m, and poles that coincide up to the rounding of the coefficients count as one.
    e holds those powers. Three or four arguments go the other way.

    --> [r, p, k] = residue([1 3], [1 3 2])
    --> [r, p] = residue([1 0], [1 -1.4 0.49])
    """
    from polyrepl.engine.algebra import partial_fractions

    if isinstance(b, Rational) != (a is None) or (a is None and k is not None):
        raise PolyreplError("wants a numerator and a denominator, one rational, or r, p and k")
    top, bottom = b.ratio if isinstance(b, Rational) else (b, a)
    assert bottom is not None
    if k is not None:
        if len(top) != len(bottom):
            raise PolyreplError(f"wants a residue for each pole, not {len(top)} for {len(bottom)}")
        ratio = partial_fractions.recombined(*_by_pole(top[::-1], bottom[::-1], e), trimmed(k))
        return ratio[0][::-1], ratio[1][::-1]
    top, bottom = trimmed(top), trimmed(bottom)
    if ratios.is_zero(bottom):
        raise PolyreplError("division by the zero polynomial")
    residues, poles = partial_fractions.expansion(top, bottom)
    direct = dense.divide(top, bottom)[0][::-1] if len(top) >= len(bottom) else EMPTY
    return residues[:, None], poles[:, None], direct, _powers(poles)[:, None]


def _powers(poles: Array) -> Array:
    """Equal poles that follow each other have rising powers."""
    places = np.arange(len(poles))
    starts = np.where(poles != np.roll(poles, 1), places, 0)
    return places - np.maximum.accumulate(starts) + 1.0


def _by_pole(residues: Array, poles: Array, powers: Array | None) -> tuple[Array, Array]:
    """The same terms with each pole's together, by rising powers from 1."""
    if powers is None:
        return residues, poles
    if len(powers) != len(poles) or not ((powers >= 1) & (powers % 1 == 0)).all():
        raise PolyreplError("argument 4 must hold a power from 1 for each pole", argument=4)
    limits.require("degree", powers.sum())
    terms: dict[complex, list[complex]] = {}
    for r, pole, power in zip(residues.tolist(), poles.tolist(), map(int, powers), strict=True):
        part = terms.setdefault(pole, [])
        part += [0.0] * (power - len(part))
        part[power - 1] += r
    pairs = [(r, pole) for pole, part in terms.items() for r in part]
    return np.array([r for r, _ in pairs]), np.array([pole for _, pole in pairs])


@builtin("v = residu(p, q1, q2)", see=["residue", "pfss"])
def residu(p: PolyMatrix, q1: PolyMatrix, q2: PolyMatrix) -> Array:
    """The sum of the residues of p/(q1*q2) at the roots of q1, entry by entry.

    q1 and q2 must have no common root. The sum is computed exactly and rounded once.

    --> residu(%s, %s + 1, %s + 2)
    """
    from polyrepl.engine.algebra.exact import residue_sum

    variable_of(p, q1, q2)
    shape, entries = entrywise(p, q1, q2)
    return narrowed(np.reshape(list(map(residue_sum, *entries)), shape, order="F"))
