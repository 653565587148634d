"""The roots of a polynomial with whole coefficients: as the nearest doubles, or to many digits.

`engine.roots` locates them to a double's precision, and Newton's method goes on from there. The
disc of radius n |p(z) / p'(z)| about any z holds a root, so n disjoint ones hold one each, and
one on the real axis holds a real root. Roots that doubles cannot tell apart are left to Arb's own
root-finder, which is slower.
"""

import math
from collections.abc import Callable
from functools import reduce
from itertools import combinations
from typing import Any

import numpy as np
from flint import acb, acb_poly, arb, ctx, fmpq_poly, fmpz_poly

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots import ordering
from polyrepl.engine.roots.balls import (
    BallPolynomial,
    is_noise,
    log2_modulus,
    nearest_complex,
    nearest_double,
    power_of_two,
    rounded_if_decided,
)
from polyrepl.engine.roots.coefficients import IntegerPolynomial
from polyrepl.engine.roots.companion import eigenvalues
from polyrepl.engine.roots.finding import SCILAB_ORDER_DEGREE
from polyrepl.engine.roots.isolation import locate_exact
from polyrepl.engine.roots.located import Located, touching_pairs
from polyrepl.engine.roots.squarefree import squarefree_factors
from polyrepl.errors import PolyreplError

_NEWTON_STEPS = 60
_GUARD_BITS = 64
# A part that is still undecided at this accuracy lies halfway between two doubles.
_TIE_BITS = 2400

IsSharp = Callable[[acb], bool]


def integer_polynomial(real: fmpq_poly, imag: fmpq_poly | None = None) -> IntegerPolynomial:
    """A multiple of real + i imag."""
    parts = real, imag or fmpq_poly()
    if not any(parts):
        raise PolyreplError("every number is a root of the zero polynomial")
    scale, length = parts[0].denom() * parts[1].denom(), max(map(len, parts))
    whole = [(part * scale).numer() for part in parts]
    return IntegerPolynomial(*([int(part[k]) for k in range(length)] for part in whole))


def nearest_roots(p: IntegerPolynomial) -> tuple[Array, Array]:
    """The doubles nearest to the distinct roots, in the order of `roots`, and multiplicities."""

    def is_sharp(z: acb) -> bool:
        return rounded_if_decided(z) is not None or z.rel_accuracy_bits() > _TIE_BITS

    balls, counts = _distinct_roots(p, 64, is_sharp)
    values = np.array([nearest_complex(z) for z in balls], complex) + 0j
    return (values if values.imag.any() else values.real), counts


def enclosed_roots(p: IntegerPolynomial, bits: int) -> tuple[list[acb], Array]:
    """The same as balls, whose radii are under 2^-bits of their moduli."""
    return _distinct_roots(p, bits, lambda z: z.rel_accuracy_bits() >= bits)


def located(p: IntegerPolynomial) -> Located:
    """What the proofs of `engine.roots` start from."""
    zeros, rest = _without_zero_roots(p)
    parts = [Located.at_zero(1).repeated(zeros)] if zeros else []
    return Located.joined([*parts, locate_exact(rest)] if len(rest.real) > 1 else parts)


def least_separation(p: IntegerPolynomial, real_only: bool) -> float:
    """The least distance between two different roots, however small; Inf if there are no two."""
    bits = 128
    while True:
        found = [z for z in enclosed_roots(p, bits)[0] if z.imag.is_zero() or not real_only]
        with ctx.workprec(bits):
            gaps = (abs(a - b) for a, b in combinations(found, 2))
            least = reduce(arb.min, gaps, arb.pos_inf())
        if len(found) < 2 or least.rel_accuracy_bits() > 60:
            return nearest_double(least) if len(found) > 1 else math.inf
        bits *= 4


def _without_zero_roots(p: IntegerPolynomial) -> tuple[int, IntegerPolynomial]:
    zeros = next(k for k, parts in enumerate(zip(*p, strict=True)) if any(parts))
    return zeros, IntegerPolynomial(p.real[zeros:], p.imag[zeros:])


def _distinct_roots(p: IntegerPolynomial, bits: int, is_sharp: IsSharp) -> tuple[list[acb], Array]:
    degree = len(p.real) - 1
    limits.require("bits", degree * bits)
    limits.require("work", 20 * degree**2 * (bits / 64) ** 1.3)
    zeros, rest = _without_zero_roots(p)
    found = [(acb(0), zeros)] if zeros else []
    if zeros < degree:
        for factor, times in squarefree_factors(rest):
            simple = _by_newton(factor, bits, is_sharp) or _by_arb(factor, bits, is_sharp)
            found += [(z, times) for z in simple]
    values = np.array([nearest_complex(z) for z, _ in found], complex)
    order = usual_order(values, np.array([times for _, times in found], int), p)
    return [found[k][0] for k in order], np.array([found[k][1] for k in order], int)


def usual_order(values: Array, counts: Array, p: IntegerPolynomial) -> list[int]:
    """The indices of distinct roots, in the order in which `roots` first lists each."""
    with np.errstate(all="ignore"):
        listed = ordering.by_falling_modulus(np.repeat(values, counts))
        if 1 < len(listed) <= SCILAB_ORDER_DEGREE:
            model = eigenvalues(p.to_doubles()[0])
            listed = listed if model is None else ordering.like(listed, model)
    if not any(p.imag):
        listed = ordering.conjugates_together(listed)
    firsts = {z: place for place, z in enumerate(dict.fromkeys(listed.tolist()))}
    return sorted(range(len(values)), key=lambda k: firsts[values[k]])


def _by_newton(p: IntegerPolynomial, bits: int, is_sharp: IsSharp) -> list[acb] | None:
    guesses, is_real = locate_exact(p), not any(p.imag)
    sizes = np.abs(guesses.value)
    if not (np.isfinite(sizes) & (sizes > 1e-290)).all():
        return None
    if any(touching_pairs(guesses.value, 2.0**-48 * sizes)):
        return None
    taylor = BallPolynomial.derivative_of(p), BallPolynomial.derivative_of(p, 1)
    found = []
    for guess, real in zip(guesses.value.tolist(), guesses.real.tolist(), strict=True):
        if is_real and not real and not guess.imag:  # the imaginary part was too small to show
            return None
        if is_real and guess.imag < 0:
            continue
        z = _polished(*taylor, acb(guess), bits, is_sharp, is_real and real)
        # So near their guesses, which lie apart, the discs are disjoint.
        if z is None or not abs(z - guess) < 2.0**-50 * abs(guess):
            return None
        found += [z, z.conjugate(exact=True)] if is_real and not real else [z]
    return found


def _polished(
    p: BallPolynomial, slope: BallPolynomial, z: acb, bits: int, is_sharp: IsSharp, is_real: bool
) -> acb | None:
    precision = bits + _GUARD_BITS
    while precision > 256:  # so that doubling ends just above what is needed
        precision = precision // 2 + 1
    for _ in range(_NEWTON_STEPS):
        limits.require("bits", precision * len(p.coefficients))
        with ctx.workprec(precision):
            value = p(z)
            step = value / slope(z)
            if step.is_finite():
                error = arb(0, len(slope.coefficients) * step.abs_upper())
                if is_sharp(disc := z + (acb(error) if is_real else acb(error, error))):
                    return disc
            is_lost = is_noise(value) or not step.is_finite()
            z = z if is_lost else (z - step).mid()
            is_spent = is_lost or log2_modulus(step) < log2_modulus(z) - precision + _GUARD_BITS
            if is_spent or (precision < bits and log2_modulus(step / z) < -precision / 3):
                precision *= 2
    return None


def _by_arb(p: IntegerPolynomial, bits: int, is_sharp: IsSharp) -> list[acb]:
    precision = bits + _GUARD_BITS
    while True:
        limits.require("bits", precision * len(p.real))
        with ctx.workprec(precision):
            if any(p.imag):
                gaussian = acb_poly(list(map(acb, *p)))
                limit = 64 * (precision + p.height_bits() * len(p.real))
                found = gaussian.roots(tol=power_of_two(-precision), maxprec=limit)
            else:
                pairs: list[Any] = fmpz_poly(p.real).complex_roots()
                found = [z for z, _ in pairs]
            if all(map(is_sharp, found)):
                return found
        precision *= 2
