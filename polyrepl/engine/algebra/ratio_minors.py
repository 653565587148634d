"""Minors of a matrix of ratios, without the factors that clearing its denominators put in.

If every entry of an n by n matrix is over d, the numerators' determinant often has the factor
d**(n-1), and their cofactors d**(n-2): it is so for every inverse and every state-space model.
A minor has those factors only up to the rounding of its terms, which `determinant` measures.
"""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.common_factor import split, split_computed
from polyrepl.engine.algebra.factor_fit import cofactor, divides
from polyrepl.engine.algebra.ratios import Ratio
from polyrepl.engine.algebra.rounded import Rounded, stored
from polyrepl.engine.algebra.scaling import monic, order_at_zero, raised, roots_off_zero
from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings


def over_all(minor: Rounded, denominators: list[Array]) -> Ratio:
    """The minor over the product of the denominators."""
    numerator, kept, gone = _cancelled(minor, denominators, expected=_are_alike(denominators))
    result = numerator.c, reduce(dense.multiply, kept, np.ones(1))
    if not active_settings().simplify:
        return result
    return ratios.without_common_power(*result, normalise=bool(gone))


def inverse_entries(cofactors: list[Rounded], det: Rounded, common: list[Array]) -> Iterator[Ratio]:
    """Row by row, each cofactor times the common denominator of its row, over the determinant."""
    rest, _, put_in = _cancelled(det, common, expected=_are_alike(common))
    for k, minor in enumerate(cofactors):
        multiple = common[k // len(common)]
        if not put_in:
            yield ratios.multiply((minor.c, rest.c), (multiple, np.ones(1)))
            continue
        missing = []
        for factor in put_in:
            _, multiple, remaining = split(multiple, factor)
            missing.append(remaining)
        top, kept, _ = _cancelled(minor, missing, expected=True)
        found = split_computed(top, rest) if top.c.any() else None
        quotient = (top.c, rest.c) if found is None else (found.first, found.second)
        others = multiple, reduce(dense.multiply, kept)
        n, d = ratios.multiply(quotient, others)
        if n.any() and roots_off_zero(d) == roots_off_zero(det.c):
            # Nothing has cancelled from this entry, so it keeps its scale.
            n = dense.multiply(minor.c, common[k // len(common)])
            yield ratios.without_common_power(n, det.c)
        else:
            yield ratios.normalised(n, d)


def _are_alike(denominators: list[Array]) -> bool:
    return len(denominators) > 1 and all(
        len(d) == len(denominators[0]) and np.allclose(monic(d), monic(denominators[0]), 1e-12, 0)
        for d in denominators
    )


def _cancelled(
    minor: Rounded, denominators: list[Array], *, expected: bool
) -> tuple[Rounded, list[Array], list[Array]]:
    """What cancelling leaves of a minor and of each denominator, then the factors that went.

    Where a whole denominator is `expected` to divide the minor, it is enough that it does.
    """
    if not (active_settings().simplify and minor.c.any() and all(d.any() for d in denominators)):
        return minor, denominators, []
    rest = minor = _without_false_bottom(minor)
    kept, gone, product = [], [], np.ones(1)
    for d in denominators:
        power = order_at_zero(d.tolist())
        whole = monic(d[power:])
        is_tried = expected and len(whole) > 1 and not rest.is_exact
        if is_tried and divides(np.convolve(product, whole), minor):
            factor, left, quotient = whole, raised(d[-1:], power), rest.c
        elif (found := split_computed(rest, stored(d))) is not None:
            factor, quotient, left = found
        else:
            kept.append(d)
            continue
        kept.append(left)
        gone.append(factor)
        product = np.convolve(product, factor)
        # Each quotient is taken from the minor itself, so that their errors do not pile up.
        rest = stored(quotient) if rest.is_exact else cofactor(minor, product)
    return rest, kept, gone


def _without_false_bottom(p: Rounded) -> Rounded:
    """Exact zeros for the lowest coefficients, if they are only rounding: a pole at 0 cancels."""
    is_false = np.logical_and.accumulate(abs(p.c) <= p.noise)
    is_false[-1] = False
    return Rounded(np.where(is_false, 0, p.c), np.where(is_false, 0, p.size))
