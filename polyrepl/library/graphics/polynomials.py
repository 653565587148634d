"""INTLAB's plots of polynomials and of their Bernstein points."""

import math

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.chords import bounding_values
from polyrepl.engine.intervals import Interval, enclose
from polyrepl.engine.roots.measures import root_bound
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.errors import PolyreplError
from polyrepl.kinds.polynom.subscripts import as_coefficients, from_coefficients
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Real, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.target import Target
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import BLUE, GREEN, RED, Colour
from polyrepl.plotting.figure import Curve, Element, Surface
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array

_POINTS = 100
_BAND: Colour = (130, 90, 200)


@builtin(
    "plotpoly(p)",
    "plotpoly(p, left, right)",
    "[x, y] = plotpoly(p, left, right, N)",
    "[X, Y, Z] = plotpoly(P, lower, upper, N)",
    see=["plotbernstein", "plot", "hold"],
)
def plotpoly(
    call: Call,
    p: Polynomial,
    lower: RealVector | None = None,
    upper: RealVector | None = None,
    count: RealVector | None = None,
) -> tuple[Value, ...] | None:
    """Draw a real polynomial at N points, 100 by default. It replaces the plot unless `hold on`.

    Without limits it covers all the roots. Interval coefficients give a band, from a blue lower
    bound to a red upper one. With a negative N the curves are proved to bound the polynomial
    between the points too. Two variables give a surface over the box from lower to upper.

    --> plotpoly(polynom([1 0 -2 1]))
    --> plotpoly(polynom([infsup(1,2) 0 -1]), -2, 2)
    --> plotpoly(polynom([1 -1], [2 0; 0 2], {"x", "y"}), -1, 1)
    """
    _require_real(p)
    width = len(p.variables)
    if width > 2:
        raise PolyreplError(f"wanted one or two variables, not {p.describe()}", argument=1)
    if lower is None and upper is None and width == 1:
        upper = np.array([_reach(p)])
        lower = -upper
    if lower is None or upper is None:
        raise PolyreplError("wanted both a lower and an upper limit")
    counts = _per_variable(np.array([_POINTS]) if count is None else count, width, 4)
    if not all(n.is_integer() and abs(n) != 1 and (n > 0 or width == 1) for n in counts):
        raise PolyreplError("the number of points must be a whole number from 2", argument=4)
    limits.require("elements", math.prod(map(abs, counts)))
    ranges = zip(
        _per_variable(lower, width, 2), _per_variable(upper, width, 3), counts, strict=True
    )
    grids = [_spaced(low, high, int(abs(n)) or _POINTS) for low, high, n in ranges]
    if width == 2:
        results = _draw_surface(Target.current(call), p, *grids)
        return (None, results[2:], results, results)[min(call.nargout, 3)]
    x = grids[0]
    y = _values(p, x) if counts[0] > 0 else bounding_values(enclose(p.dense()), x)
    _draw_curve(Target.current(call), x, y)
    return (from_array(x.copy()), from_coefficients(y.copy()[None])) if call.nargout else None


@builtin("plotbernstein(B)", "plotbernstein(B, a, b)", see=["bernsteincoeff", "plotpoly"])
def plotbernstein(call: Call, coefficients: Polynomial, a: Real = 0.0, b: Real = 1.0) -> None:
    """Mark the Bernstein points over [a, b], and draw their convex hull, which holds the curve.

    It replaces the plot unless `hold on`. An interval coefficient gives both its bounds.

    --> p = polynom([2 -3 0 1]); plotpoly(p, 0, 1); hold on; plotbernstein(bernsteincoeff(p))
    """
    _require_real(coefficients)
    if not math.isfinite(a) or not math.isfinite(b):
        raise PolyreplError("the limits must be finite")
    bounds = _bounds(coefficients.dense())
    x, y = np.tile(_spaced(a, b, len(bounds[0])), len(bounds)), np.concatenate(bounds)
    hull = Curve(*shapes.convex_hull(x, y), colour=BLUE, closed=True)
    hull.filled, hull.translucent, hull.fill = True, True, BLUE
    target = Target.current(call)
    target.begin(replaces=True)
    target.add_plot([hull, Curve(x, y, colour=GREEN, joined=False, marked=True, marker="o")])


def _require_real(p: Polynom) -> None:
    if enclose(p.coefficients).is_complex:
        raise PolyreplError("the coefficients must be real, not complex", argument=1)


def _reach(p: Polynom) -> float:
    """The bound on the roots, or 1 where there is none to go by."""
    is_known = not p.is_constant and np.isfinite(enclose(p.coefficients).mag).all()
    bound = root_bound(p.dense()) if is_known else 0.0
    return bound if 0 < bound < math.inf else 1.0


def _per_variable(numbers: Array, width: int, position: int) -> list[float]:
    if numbers.size not in (1, width) or not np.isfinite(numbers).all():
        wanted = "one finite number" + (", or one for each variable" if width > 1 else "")
        raise PolyreplError(f"argument {position} must be {wanted}", argument=position)
    return list(np.resize(numbers, width).astype(float).tolist())


def _spaced(low: float, high: float, count: int) -> Array:
    """Halving first keeps the width of the widest range finite."""
    return (
        np.linspace(low, high, count)
        if math.isfinite(high - low)
        else 2 * _spaced(low / 2, high / 2, count)
    )


def _values(p: Polynom, *points: Array) -> Coefficients:
    """By the scheme that `polyval` uses, so that the plot shows its rounding."""
    return as_coefficients(p.braces([from_array(x.reshape(-1, 1)) for x in points])).ravel()


def _bounds(values: Coefficients) -> list[Array]:
    return [values.lo, values.hi] if isinstance(values, Interval) else [values]


def _draw_curve(target: Target, x: Array, y: Coefficients) -> None:
    bounds = _bounds(y)
    elements: list[Element] = []
    if len(bounds) == 2:
        band = Curve(*shapes.band(x, *bounds), joined=False, guide=True)
        band.filled, band.translucent, band.fill = True, True, _BAND
        elements += [band, Curve(x, bounds[0], colour=BLUE)]
    target.begin(replaces=True).y.zero_line = True
    target.add_plot([*elements, Curve(x, bounds[-1], colour=RED)])


def _draw_surface(target: Target, p: Polynom, x: Array, y: Array) -> tuple[Value, Value, Value]:
    across, along = np.meshgrid(x, y)
    z = _values(p, across, along).reshape(across.shape)
    bounds = _bounds(z)
    colours = (BLUE, RED) if len(bounds) == 2 else (None,)
    axes = target.begin(replaces=True)
    axes.x.label.text, axes.y.label.text = p.variables
    target.add_plot([Surface(across, along, b, c) for b, c in zip(bounds, colours, strict=True)])
    return from_array(x), from_array(y), from_coefficients(z.copy())
