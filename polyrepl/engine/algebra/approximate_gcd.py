"""The factor that two polynomials have in common up to the rounding of their coefficients.

The roots propose, and the coefficients decide.

1. One polynomial's roots are found with their multiplicities up to rounding. Each has a reach: how
   far rounding could have moved it. It is proposed as often as the other polynomial and its
   derivatives could vanish within that reach.
2. The proposed roots give a first factor g, and `factor_fit` fits p = g*u and q = g*v. Both
   products must meet every coefficient within `rounding.tolerance`.
3. `coincidence` asks whether the data pin each common root down, or only fail to rule it out.
4. If either test fails, the most doubtful roots are let go, and the rest are tried.

A multiple root is proposed by its centre, which is well conditioned, and not by the wide ring that
rounding scatters it into. So (z - 0.99)^8 and (z - 0.999)^9 stay apart, though their rings meet.

Step 1 follows V. Y. Pan, "Computation of approximate polynomial GCDs and an extension",
Information and Computation 167 (2001). Step 2 follows Z. Zeng, "The numerical greatest common
divisor of univariate polynomials", Contemporary Mathematics 556 (2011). Both measure a change by a
norm of all the coefficients, where each is measured here against its own size.
"""

import math
from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.coincidence import nearest_root, undecided_root
from polyrepl.engine.algebra.factor_fit import Fit, fit_factor, without_noise
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.multiple_roots import MultipleRoot, multiple_roots
from polyrepl.engine.algebra.rounded import Rounded
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON

_SLACK = 8.0  # step 1 may be generous, since steps 2 and 3 decide
_PLAIN = 1e-6  # a reach and a gap this far under the spacing leave step 3 nothing to ask
_FURTHER_TERMS = 3  # of Taylor's series, past the multiplicity


class _Proposal(NamedTuple):
    strain: float  # the share of what rounding could explain that it takes to be a common root
    blur: float  # how far it may be from the other polynomial's root, over the spacing there
    roots: tuple[complex, ...]  # one root, or a conjugate pair that stands or falls together


def approximate_gcd(p: Rounded, q: Rounded) -> tuple[Array, Array, Array] | None:
    """Monic g with p = g*u and q = g*v up to rounding, as (g, u, v). Neither may vanish at 0."""
    shorter_first = [(p, q), (q, p)] if len(p.c) <= len(q.c) else [(q, p), (p, q)]
    best = None
    with np.errstate(all="ignore"):
        for source, other in shorter_first:
            proposals = _proposals(source, other)
            if not proposals:
                break
            if other.is_exact:
                continue  # only its own roots will do
            least = 1 if best is None else len(best[0])
            if (fit := _largest_fit(source, other, proposals, least)) is not None:
                g, u, v = without_noise(fit, source, other)
                best = (g, u, v) if source is p else (g, v, u)
            if source.is_exact or (fit and len(fit.g) > _degree(proposals)):
                break
    return best


def known_factor(p: Rounded, q: Rounded) -> tuple[Array, Array, Array] | None:
    """The same, where p has just been computed and its own roots are too blurred to propose."""
    with np.errstate(all="ignore"):
        if (fit := _largest_fit(q, p, _proposals(q, p), 1)) is None:
            return None
        g, v, u = without_noise(fit, q, p)
    return g, u, v


def _degree(proposals: list[_Proposal]) -> int:
    return sum(len(proposal.roots) for proposal in proposals)


def _largest_fit(p: Rounded, q: Rounded, proposals: list[_Proposal], least: int) -> Fit | None:
    """A factor of degree `least` or more, from the proposed roots of p."""
    is_real = not (np.iscomplexobj(p.c) or np.iscomplexobj(q.c))
    proposals = sorted(proposals, key=lambda proposal: proposal.strain)
    while _degree(proposals) >= len(q.c):
        proposals.pop()
    while _degree(proposals) >= least:
        limits.require("work", 50 * (len(p.c) + len(q.c)) ** 3)
        g = from_roots(np.array([x for proposal in proposals for x in proposal.roots]))
        fit = fit_factor(p, q, g.real if is_real else g.astype(complex))
        if fit is None:
            doubtful = sum(proposal.blur > _PLAIN for proposal in proposals)
            del proposals[-max(1, doubtful // 6) :]  # many at once, where fits are dear
            continue
        is_plain = all(proposal.blur <= _PLAIN for proposal in proposals)
        if is_plain or (x := undecided_root(fit, first_is_exact=p.is_exact)) is None:
            return fit
        gaps = [min(abs(x - root) for root in proposal.roots) for proposal in proposals]
        del proposals[int(np.argmin(gaps))]
    return None


def _proposals(source: Rounded, other: Rounded) -> list[_Proposal]:
    is_real = not (np.iscomplexobj(source.c) or np.iscomplexobj(other.c))
    proposals = []
    for root in multiple_roots(source.c):
        x = root.value
        if x and np.isfinite(x) and not (is_real and x.imag < 0):
            roots = (x, x.conjugate()) if is_real and x.imag else (x,)
            proposals += [_Proposal(*doubts, roots) for doubts in _doubts(source, other, root)]
    return proposals


def _doubts(source: Rounded, other: Rounded, root: MultipleRoot) -> list[tuple[float, float]]:
    """The strain and the blur, for each time that a root of `source` may be a root of `other`."""
    m = root.multiplicity
    ours, our_noise = source.near(root.value, m + 1 + _FURTHER_TERMS)
    reach = 0 if source.is_exact else _SLACK * our_noise[m - 1] / (m * abs(ours[m]))
    reach = float(np.fmin(reach + EPSILON, 0.5))
    values, noise = other.near(root.value, m + 1 + _FURTHER_TERMS)
    strains, blur = [0.0], np.inf
    for order in range(m):
        rises = [math.comb(k, order) * reach ** (k - order) for k in range(order + 1, len(values))]
        allowed = _SLACK * noise[order] + np.cumsum(abs(values[order + 1 :]) * rises)
        if not abs(values[order]) <= allowed[-1]:
            break
        strains.append(float(np.fmax(strains[-1], abs(values[order]) / allowed[0])))
        gap = (abs(values[order]) + noise[order]) / abs(values[order + 1])
        blur = (gap + reach) / min(nearest_root(ours[m:]), nearest_root(values[order + 1 :]))
    return [(strain, float(np.fmin(blur, np.inf))) for strain in strains[1:]]
