"""The roots of a polynomial whose coefficients are balls.

Take n distinct points z_i, and Weierstrass's corrections W_i = p(z_i) / (a_n prod (z_i - z_j)).
The roots are the eigenvalues of diag(z) - W 1^T, so by Gerschgorin's theorem the discs of radius
n |W_i| about the points hold them all, and k discs that are joined hold k. The points are the
roots of the coefficients' midpoints, pulled apart where the radii could bring them together.
"""

import math

import numpy as np
from flint import acb, acb_poly, arb, ctx, fmpq_poly

from polyrepl import limits
from polyrepl.engine.digits.balls import is_real
from polyrepl.engine.exact.roots import enclosed_roots, integer_polynomial
from polyrepl.engine.roots.balls import BallPolynomial, log2_modulus
from polyrepl.engine.roots.located import components
from polyrepl.errors import PolyreplError


def midpoints(p: acb_poly) -> tuple[fmpq_poly, fmpq_poly]:
    """The real and imaginary parts, as fractions."""
    parts = [z.real.mid() for z in p.coeffs()], [z.imag.mid() for z in p.coeffs()]
    sizes = [abs(log2_modulus(acb(x))) for part in parts for x in part if not x.is_zero()]
    limits.require("bits", len(sizes) * (2 * max(sizes, default=0) + ctx.prec))
    real, imag = (fmpq_poly([x.fmpq() for x in part]) for part in parts)
    return real, imag


def clusters(p: acb_poly) -> tuple[list[acb], list[int]]:
    """Balls that hold all the roots of every polynomial in `p`, and how many each stands for."""
    c = p.coeffs()
    if c and c[-1].contains(0):
        raise PolyreplError("the leading coefficient may be 0, so the degree is not known")
    zeros = next((k for k, z in enumerate(c) if not z.is_zero()), 0)
    p = p.right_shift(zeros)
    found, times = enclosed_roots(integer_polynomial(*midpoints(p)), ctx.prec)
    counts = times.tolist()
    if not all(z.is_exact() for z in c):
        with ctx.workprec(2 * ctx.prec):
            found, counts = _widened(p, [z.mid() for z in found], counts)
    return [*found, *[acb(0)] * bool(zeros)], [*counts, *[zeros] * bool(zeros)]


def _widened(p: acb_poly, centres: list[acb], counts: list[int]) -> tuple[list[acb], list[int]]:
    evaluate = BallPolynomial(p.coeffs())
    points = [
        point
        for z, count in zip(centres, counts, strict=True)
        for point in (_spread(p, z, count) if count > 1 else [z])
    ]
    radii = []
    for i, z in enumerate(points):
        # Moduli, since a product of complex boxes grows with each factor.
        gaps = math.prod(
            (abs(z - w) for j, w in enumerate(points) if j != i), start=abs(p[len(points)])
        )
        radii.append((len(points) * abs(evaluate(z)) / gaps).upper())
    if not all(radius.is_finite() for radius in radii):
        raise PolyreplError("the roots lie too close together for these digits")
    boxes = [z + acb(arb(0, r), arb(0, r)) for z, r in zip(points, radii, strict=True)]
    links = [(i, j) for i, box in enumerate(boxes) for j in range(i) if box.overlaps(boxes[j])]
    groups = components(len(boxes), links)
    has_real_coefficients = all(map(is_real, p.coeffs()))
    found = []
    for first, *others in groups:
        ball = boxes[first]
        for other in others:
            ball = ball.union(boxes[other])
        is_own_mirror = has_real_coefficients and not others and is_real(points[first])
        found.append(acb(ball.real) if is_own_mirror else ball)
    return found, list(map(len, groups))


def _spread(p: acb_poly, z: acb, count: int) -> list[acb]:
    """Points on the circle that a multiple root of the midpoints may have moved to."""
    derivative = p
    for order in range(count):
        derivative = derivative.derivative() * (arb(1) / (order + 1))
    radius = (p(z).abs_upper() / abs(derivative(z).mid())).root(count)
    radius = radius.max(abs(z) * arb((1, -ctx.prec // 2)))
    turns = np.exp(2j * np.pi * (np.arange(count) + 0.25) / count).tolist()
    return [(z + radius * acb(turn)).mid() for turn in turns]
