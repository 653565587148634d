"""From matrices to a transfer function, exactly.

For one input and one output, C adj(sI - A) B = det(sI - A + BC) - det(sI - A), and both
determinants are characteristic polynomials of exact rational matrices.

Entries such as 0.1 carry a rounding, and so a coefficient that should vanish may not. How much each
coefficient owes to that is measured: the work is repeated with every rounded entry moved by about
its last place. The changes, with a margin, are the radii of `uncertain`, and a coefficient inside
its radius is zero. Whole numbers are not moved, so a model made of them is decided exactly.
"""

import numpy as np
from flint import arb, arb_poly, fmpq, fmpq_mat, fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra.doubles import integer_bits
from polyrepl.engine.algebra.ratio_values import ratio_values
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import staircase, uncertain
from polyrepl.engine.control.model import Model, require_real_and_finite
from polyrepl.engine.control.transfer import Parts, Transfer
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.rounding import envelope, tolerance

_PROBES = 4
_MARGIN = 24  # times the largest change that a probe made
_STEP_BITS = 6
_AGREEMENT = 1e-9  # between a model's values and those of what is left without hidden states
_APART = 1e-3  # of the largest pole: about how far rounding moves a root of multiplicity 5
_SPLIT = 1e-12  # of the largest root: how far rounding moves a root at 0


def transfer_parts(model: Model, origin: int = 0) -> Parts:
    """Numerator and denominator of one channel, in s - origin. Every state gives a pole."""
    require_real_and_finite(*model)
    whole = np.block([[model.a, model.b], [model.c, model.d]])
    limits.require("work", 10 * float(len(whole)) ** 4 * integer_bits(whole))
    sizes = _rounding_sizes(whole)
    steps = np.random.default_rng(0).uniform(-EPSILON, EPSILON, (_PROBES, *whole.shape))
    exact = _exact_parts(whole, 0 * whole)
    probes = (
        [_exact_parts(whole, _shortened(step * sizes)) for step in steps] if sizes.any() else []
    )
    shift = fmpq_poly([origin, 1])
    with uncertain.precise():
        numerator, denominator = (
            _with_radii(exact[k](shift), [probe[k](shift) for probe in probes]) for k in (0, 1)
        )
    return numerator, denominator


def lowest_terms(model: Model, origin: int = 0) -> Parts:
    """As `transfer_parts`, without the modes that the input or the output does not touch."""
    model = _connected(model)
    parts = transfer_parts(model, origin)
    numerator, denominator = map(uncertain.centres, parts)
    with uncertain.precise():
        if numerator.is_zero():
            return arb_poly(), arb_poly([1])
        common = numerator.gcd(denominator)
        if common.degree() > 0:
            parts = _divided(parts[0], common), _divided(parts[1], common)
        if all(uncertain.is_unrounded(matrix).all() for matrix in model) or _are_apart(parts):
            return parts
        least = staircase.safely_minimal(model)[0]
        if least.order >= parts[1].degree():
            return parts
        fewer = transfer_parts(least, origin)
        return _like(fewer, parts) or parts


def channel_transfer(model: Model, period: float | None) -> Transfer:
    return Transfer.of_parts(lowest_terms(model, int(period is not None)), period)


def _are_apart(parts: Parts) -> bool:
    """A quick way to see that no zero is anywhere near a pole."""
    numerator, denominator = map(uncertain.rounded, parts)
    if not (np.isfinite(numerator).all() and np.isfinite(denominator).all()):
        return False
    zeros, poles = np.roots(numerator[::-1]), np.roots(denominator[::-1])
    distances = abs(np.subtract.outer(zeros, poles))
    return bool((distances > _APART * abs(poles).max(initial=0)).all())


def _connected(model: Model) -> Model:
    """Only the states that chains of nonzero entries join to both the input and the output."""
    kept = np.ones(model.order, bool)
    for a, b in ((model.a, model.b), (model.a.T, model.c.T)):
        reached = b.any(axis=1)
        while (more := a[:, reached].any(axis=1) & ~reached).any():
            reached |= more
        kept &= reached
    return Model(model.a[np.ix_(kept, kept)], model.b[kept], model.c[:, kept], model.d)


def _rounding_sizes(whole: Array) -> Array:
    """For each entry, the size of the number whose rounding it may carry.

    That is its own, unless it is a computed entry of A. A change of basis has probably made that
    from the other entries of its row and its column.
    """
    sizes, a = abs(whole), abs(whole[:-1, :-1])
    for (i, j), x in np.ndenumerate(a):
        if uncertain.as_written(float(x), 0.0) is None:
            sizes[i, j] = min(a[i].max(), a[:, j].max())
    return np.where(uncertain.is_unrounded(whole), 0.0, sizes)


def _shortened(changes: Array) -> Array:
    """To a few bits, which keeps the exact numbers short."""
    mantissas, exponents = np.frexp(changes)
    return np.asarray(np.ldexp(np.rint(mantissas * 2**_STEP_BITS), exponents - _STEP_BITS))


def _exact_parts(whole: Array, changes: Array) -> tuple[fmpq_poly, fmpq_poly]:
    rows = [
        [
            fmpq(*x.as_integer_ratio()) + fmpq(*dx.as_integer_ratio())
            for x, dx in zip(*pair, strict=True)
        ]
        for pair in zip(whole.tolist(), changes.tolist(), strict=True)
    ]
    *upper, (*c, d) = rows
    if not upper:
        return fmpq_poly([d]), fmpq_poly([1])
    a, b = fmpq_mat([row[:-1] for row in upper]), fmpq_mat([row[-1:] for row in upper])
    denominator = a.charpoly()
    return (a - b * fmpq_mat([c])).charpoly() + (d - 1) * denominator, denominator


def _with_radii(exact: fmpq_poly, probes: list[fmpq_poly]) -> arb_poly:
    balls = []
    for k, centre in enumerate(exact.coeffs()):
        radius = _MARGIN * max((abs(probe[k] - centre) for probe in probes), default=0)
        balls.append(arb(centre) + arb(0, arb(radius)) if abs(centre) > radius else arb(0))
    return arb_poly(balls)


def _divided(p: arb_poly, factor: fmpq_poly) -> arb_poly:
    """The quotient, as uncertain in relative terms as the least certain coefficient of p."""
    share = max(float(c.rad() / abs(c.mid())) for c in p.coeffs() if not c.is_zero())
    quotient = uncertain.centres(p) // factor
    return arb_poly([arb(c) * arb(1, share) for c in quotient.coeffs()])


def _cleaned(p: arb_poly, roots_at_zero: int) -> arb_poly:
    """A rotation rounds by the size of the matrix, and so fills in coefficients that were zero."""
    c = uncertain.rounded(p)
    if not (c.any() and np.isfinite(c).all()):
        return p
    is_noise = abs(c) < _MARGIN * tolerance(len(c)) * envelope(c)
    is_noise[: max(roots_at_zero, 0)] = True
    return arb_poly([0 if noise else x for noise, x in zip(is_noise, p.coeffs(), strict=False)])


def _like(fewer: Parts, parts: Parts) -> Parts | None:
    """The ratio of lower degree, with the other's orders at 0 and infinity, if it is the same."""
    top = fewer[1].degree() - parts[1].degree() + parts[0].degree()
    integrators = uncertain.order_at_zero(parts[1]) - uncertain.order_at_zero(parts[0])
    for forced in (integrators, 0) if top >= 0 else ():
        cleaned = _cleaned(fewer[0].truncate(top + 1), -forced), _cleaned(fewer[1], forced)
        if _agree(cleaned, parts):
            return cleaned
    return None


def _agree(fewer: Parts, parts: Parts) -> bool:
    """Compares the values as far out as each zero and pole, but those that rounding moved off 0."""
    n1, d1, n2, d2 = map(uncertain.rounded, (*fewer, *parts))
    if not (d1.any() and all(np.isfinite(c).all() for c in (n1, d1, n2, d2))):
        return False
    radii = abs(np.r_[np.roots(n2[::-1]), np.roots(d2[::-1])])
    points = np.r_[radii[radii > _SPLIT * radii.max()], radii.max() or 1.0] * np.exp(1j)
    ours, theirs = ratio_values(n1, d1, points), ratio_values(n2, d2, points)
    return bool((abs(ours - theirs) <= _AGREEMENT * abs(theirs)).all())
