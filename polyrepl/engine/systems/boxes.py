"""Solutions as doubles, each with a box of doubles that is proved to hold it and no other."""

from typing import NamedTuple

import numpy as np
from flint import acb, arb, ctx

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.intervals.arb_bridge import outward
from polyrepl.engine.roots.balls import nearest_complex
from polyrepl.engine.systems.equations import balls
from polyrepl.engine.systems.krawczyk import Solution, holds_at_most_one
from polyrepl.engine.systems.solving import Found

_PRECISION = 2200  # holds the difference of any two doubles


class Boxed(NamedTuple):
    """A row for each solution, the real ones first. A box that is not proved is NaN."""

    points: Array
    proved: Array
    boxes: Interval | Disc


def boxed(found: Found) -> Boxed:
    centres = [solution.enclosure for solution in found.simple] + found.multiple
    shape = len(centres), found.system.width
    points = np.reshape([nearest_complex(z) for row in centres for z in row], shape) + 0j
    is_real = not points.imag.any() and all(solution.real for solution in found.simple)
    planes = np.full((2, *shape), np.nan)
    proved = np.zeros(len(points), bool)
    with ctx.workprec(_PRECISION):
        for k, solution in enumerate(found.simple):
            bounds = _bounds(found, solution, points[k], is_real)
            if bounds is not None:
                planes[:, k], proved[k] = bounds, True
    order = np.lexsort((*-points.imag.T[::-1], *points.real.T[::-1], points.imag.any(axis=1)))
    boxes = (
        Interval(*planes) if is_real else Disc(np.where(proved[:, None], points, np.nan), planes[1])
    )
    points = points if points.imag.any() else points.real
    return Boxed(points[order], proved[order], boxes[order])


def _bounds(found: Found, solution: Solution, point: Array, is_real: bool) -> Array | None:
    """The lower and upper bounds, or for discs about the point the radii twice."""
    if not np.isfinite(point).all():
        return None
    centre = balls(point)
    if all(map(acb.contains, solution.box, centre)):
        values, _ = found.system(centre[None])
        if all(value.is_zero() for value in values.flat):
            return np.array([point.real * is_real] * 2)
    if is_real:
        bounds = np.array([outward(z.real) for z in solution.enclosure]).T
        box = [acb(arb(lo).union(arb(hi))) for lo, hi in bounds.T.tolist()]
    else:
        radii = [outward(abs(z - c))[1] for z, c in zip(solution.enclosure, centre, strict=True)]
        bounds = np.array([radii, radii])
        box = [c + acb(arb(0, r), arb(0, r)) for c, r in zip(centre, radii, strict=True)]
    with ctx.workprec(192):
        if holds_at_most_one(found.system, box):
            return bounds
    # The test overestimates where terms cancel. But if all solutions are known, they can be asked.
    others = (other for other in found.simple if other is not solution)
    is_alone = found.is_all and not any(all(map(acb.overlaps, box, o.enclosure)) for o in others)
    return bounds if is_alone else None
