"""Newton's method in Arb, and Krawczyk's proof that a box holds exactly one solution.

Let Y be any matrix, c a point of the box B, and M = I - Y F'(B). If M contracts, F takes no value
twice in B. If also K = c - Y F(c) + M (B - c) lies inside B, then B holds a solution, which is
simple and lies in K (Krawczyk, Computing 4, 1969). The boxes are complex.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from flint import acb, acb_mat, arb, ctx

from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.balls import log2_modulus, power_of_two, rounded_if_decided
from polyrepl.engine.systems.equations import System, midpoints, solve_each

_NEWTON_STEPS = 12
# Enough to show that a part is 0 as a double, for a solution of any size that doubles hold.
_MOST_PRECISION = 4096


class Solution(NamedTuple):
    """The one solution in `box` lies in `enclosure`. `real` is proved too."""

    enclosure: list[acb]
    box: list[acb]
    real: bool

    def is_same(self, other: "Solution") -> bool:
        """Whether the two may be one. If not, they are proved distinct."""
        return all(map(acb.overlaps, self.enclosure, other.enclosure))


def proved(system: System, guess: Sequence[acb], is_real: bool) -> Solution | None:
    """The simple solution that Newton's method leads to, at the working precision."""
    x = _refined(system, midpoints(np.array([guess], object)))
    if x is None:
        return None
    size = max(_log2_size(x), -ctx.prec)
    radius = power_of_two(math.floor(size) - ctx.prec // 2)
    # With real equations, the one solution in a box that is its own mirror image is real.
    real = is_real and all(abs(z.imag) < radius / 4 for z in x.flat)
    centre = [acb(z.real) if real else z for z in x.flat]
    spread = acb(arb(0, radius), arb(0, radius))
    box = [z + spread for z in centre]
    values, inverse, m = _operator(system, centre, box)
    offsets = m * acb_mat([[b - z] for b, z in zip(box, centre, strict=True)]) - inverse * values
    image = [z + offset for z, offset in zip(centre, offsets.entries(), strict=True)]
    if not (all(map(acb.contains_interior, box, image)) and _contracts(m)):
        return None
    return Solution([acb(z.real) for z in image] if real else image, box, real)


def sharpened(system: System, solution: Solution, is_real: bool, precision: int) -> Solution:
    """The same solution, enclosed so tightly that each part has one nearest double."""
    while precision < _MOST_PRECISION:
        with ctx.workprec(precision):
            if all(rounded_if_decided(z) is not None for z in solution.enclosure):
                break
        # A part that is 0 needs the whole range of doubles, so small steps would be wasted.
        precision = max(2 * precision, 1280)
        with ctx.workprec(precision):
            better = proved(system, solution.enclosure, is_real)
        if better and all(map(acb.contains, solution.box, better.enclosure)):
            solution = better
    return solution


def holds_at_most_one(system: System, box: list[acb]) -> bool:
    return _contracts(_operator(system, [z.mid() for z in box], box)[2])


def _log2_size(x: Array) -> float:
    return max(map(log2_modulus, x.flat))


def _refined(system: System, x: Array) -> Array | None:
    """None unless the convergence is quadratic."""
    previous = math.inf
    for _ in range(_NEWTON_STEPS):
        values, jacobian = system(x)
        step = solve_each(jacobian, values[..., None])[..., 0]
        x, size = midpoints(x - step), _log2_size(step)
        if not size < previous - 2:
            return None
        if size < max(_log2_size(x), -ctx.prec) - ctx.prec / 2 - 8:
            return x
        previous = size
    return None


def _operator(system: System, centre: list[acb], box: list[acb]) -> tuple[acb_mat, ...]:
    """F(c), Y and M."""
    values, jacobians = system(np.array([centre, box], object))
    identity = acb_mat(np.eye(len(box), dtype=int).tolist())
    inverse = acb_mat(jacobians[0].tolist()).solve(identity, nonstop=True, algorithm="approx").mid()
    m = identity - inverse * acb_mat(jacobians[1].tolist())
    return acb_mat(values[0, :, None].tolist()), inverse, m


def _contracts(m: acb_mat) -> bool:
    """Whether |M| v < v / 2 for a positive v. Powers of |M| lead to a v that suits any scaling."""
    moduli = np.array([[z.abs_upper() for z in row] for row in m.tolist()], object)
    v = np.full(len(moduli), arb(1), object)
    for _ in range(len(v) + 1):
        image = 2 * (moduli @ v)
        if all(a < b for a, b in zip(image, v, strict=True)):
            return True
        v = np.array([(1 + 2 * a).mid() for a in image], object)
    return False
