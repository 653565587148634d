"""The sum of ratios in lowest terms, without the factors and the top coefficients of rounding.

Only a pole that two of the terms share can cancel from their sum (Henrici's rule: Knuth, The Art
of Computer Programming, volume 2, section 4.5.1). So the common denominator is kept as the shared
poles times the others, and the numerator is tested at the shared poles alone. That numerator is
what cancellation has left of larger terms, and it is allowed their rounding and not just its own.
"""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import terms
from polyrepl.engine.algebra.common_factor import (
    split,
    split_away_from_zero,
    split_computed,
)
from polyrepl.engine.algebra.rounded import Rounded, is_exact, is_whole, stored, without_false_top
from polyrepl.engine.algebra.scaling import monic, order_at_zero, roots_off_zero
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import envelope

_CARRIED = 4.0  # the operands may themselves be results, and carry more than one rounding
_MOST_HIDDEN = 1024.0  # the most that an operand's partial fractions may widen the rounding
_SIMPLE_GAP = 1e-4  # relative; poles closer than this are one multiple pole, with no plain residue


def reduced_sum(ratios: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """A factor that one ratio has above and below by itself may remain."""
    whole = all(is_whole(c) for ratio in ratios for c in ratio)
    one = np.ones(1)
    first, denominator = ratios[0]
    numerator, shared, single, scale = terms.product(first, one), one, denominator, 1.0
    for n, d in ratios[1:]:
        _, shared_rest, rest = split(shared, d)
        factor, single_rest, new = split(single, rest)
        old = dense.multiply(shared_rest, single_rest)
        if roots_off_zero(new) < roots_off_zero(d):
            # Scilab's scale. Whole numbers take it last, so that they stay whole until decided.
            if whole:
                scale *= new[-1]
            else:
                old, new = dense.trim(old / new[-1]), monic(new)
        numerator = terms.plus(terms.times(numerator, new), terms.product(n, old))
        denominator = dense.multiply(denominator, new)
        shared, single = dense.multiply(shared, factor), dense.multiply(single_rest, new)
    if len(denominator) != len(shared) + len(single) - 1 or not (shared[-1] and denominator[-1]):
        return dense.trim(numerator.c), denominator  # a product has underflowed
    if _is_rounding(numerator.c, numerator):
        return np.zeros(1), one
    numerator = without_false_top(numerator)
    if roots_off_zero(single):
        numerator = _without_hidden_rounding(numerator, ratios, denominator)
    top, bottom = _cancelled(numerator, denominator, shared, single)
    if roots_off_zero(bottom) < roots_off_zero(denominator):
        return dense.trim(top / bottom[-1]), monic(bottom)
    return (top, bottom) if scale == 1 else (dense.trim(top / scale), dense.trim(bottom / scale))


def _is_rounding(difference: Array, p: Rounded) -> bool:
    return bool((abs(difference) <= _CARRIED * p.noise).all() and np.isfinite(p.size).all())


def _cancelled(p: Rounded, denominator: Array, shared: Array, single: Array) -> tuple[Array, Array]:
    if len(shared) == 1:
        return p.c, denominator
    if len(p.c) == len(denominator) and _is_rounding(p.c - denominator, p):
        return np.ones(1), np.ones(1)
    p = Rounded(p.c, _CARRIED * p.size)
    power = min(order_at_zero(shared.tolist()), int(np.argmax(~(abs(p.c) <= p.noise))))
    p, denominator, shared = p.lowered(power), denominator[power:], shared[power:]
    if p.is_exact and is_exact(denominator):
        found = split_away_from_zero(p.c, denominator)
        return (p.c, denominator) if found is None else (found.first, found.second)
    if (found := split_computed(p, stored(shared))) is None:
        return p.c, denominator
    return found.first, dense.multiply(found.second, single)


def _without_hidden_rounding(
    p: Rounded, ratios: list[tuple[Array, Array]], denominator: Array
) -> Rounded:
    """Drop top coefficients that are within the rounding of the operands' partial fractions.

    When partial fractions are added one by one, the large ones cancel first, and the last addition
    sees only what they left. Their sizes can still be read from the operands' residues.
    """
    if len(p.c) == 1 or len(p.c) >= len(denominator) or p.is_exact:
        return p
    if not abs(p.c[-1]) <= _MOST_HIDDEN * p.noise[-1]:
        return p
    hidden = sum(map(_residue_size, ratios)) * envelope(denominator)[1 : len(p.c) + 1]
    kept = without_false_top(Rounded(p.c, np.clip(hidden, p.size, _MOST_HIDDEN * p.size))).c
    return Rounded(kept, p.size[: len(kept)]) if kept.any() else p


def _residue_size(ratio: tuple[Array, Array]) -> float:
    """The sum of the moduli of the residues at simple poles."""
    n, d = ratio
    with np.errstate(all="ignore"):
        if len(d) == 1 or not np.isfinite(monic(d)).all():
            return 0.0
        poles = np.roots(d[::-1])
        gaps = abs(poles[:, None] - poles) + np.diag(np.full(len(poles), np.inf))
        simple = poles[gaps.min(axis=1) > _SIMPLE_GAP * abs(poles)]
        residues = abs(dense.horner(n, simple) / dense.horner(dense.derivative(d), simple))
    return float(residues[np.isfinite(residues)].sum())
