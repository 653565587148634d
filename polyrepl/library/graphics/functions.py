"""Plots of functions, which choose their own points."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_numbers, to_reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.scalar_solvers import Formula, evaluator
from polyrepl.library.graphics.levels import level_lines
from polyrepl.library.graphics.plot import plot, plot3
from polyrepl.library.graphics.surfaces import mesh, surf
from polyrepl.library.graphics.target import Target
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import describe, from_array

_FIRST_POINTS, _HALVINGS = 129, 4
_BEND = 1e-3  # of the curve's height: a point further from its neighbours' chord gets more of them
_GRID_POINTS = 41


def _values(call: Call, formula: Formula, *points: Array) -> Array:
    """A row for each point, which is given alone, so that the function need not take vectors."""
    f, rows = evaluator(call, formula), list[Array]()
    for point in zip(*(x.ravel().tolist() for x in points), strict=True):
        result = f(*point)
        numbers = None if isinstance(result, tuple) else to_numbers(result)
        if numbers is None or not numbers.size or (rows and numbers.size != len(rows[0])):
            raise PolyreplError("the function must give numbers, equally many at each point")
        rows.append(np.where(numbers.imag == 0, numbers.real, np.nan).ravel())
    return np.array(rows)


def _sampled(call: Call, formulas: Sequence[Formula], low: float, high: float) -> Any:
    def table(t: Array) -> Array:
        return np.hstack([_values(call, formula, t) for formula in formulas])

    t = np.linspace(low, high, _FIRST_POINTS)
    y = table(t)
    height = np.ptp(np.percentile(y[np.isfinite(y)], [5, 95])) if np.isfinite(y).any() else 0
    for _ in range(_HALVINGS):
        share = ((t[1:-1] - t[:-2]) / (t[2:] - t[:-2]))[:, None]
        is_bent = (abs(y[:-2] + share * (y[2:] - y[:-2]) - y[1:-1]) > _BEND * height).any(1)
        gaps = np.flatnonzero(np.r_[is_bent, False] | np.r_[False, is_bent])
        if not gaps.size:
            break
        middles = (t[gaps] + t[gaps + 1]) / 2
        t, y = np.insert(t, gaps + 1, middles), np.insert(y, gaps + 1, table(middles), 0)
    return t[:, None], y


def _range(rest: Sequence[Value], reach: float) -> tuple[list[float], list[Value]]:
    """Two or four ends, and what follows them, less any count of points or tolerance."""
    given = to_reals(rest[0]) if rest else None
    ends = [-reach, reach] if given is None else given.ravel().tolist()
    if len(ends) not in (2, 4) or not math.isfinite(sum(map(abs, ends))):
        raise PolyreplError(f"the range must be [low high], not {describe(rest[0])}")
    style = list(rest[given is not None :])
    while style and type(style[0]) is float:
        style.pop(0)
    return ends, style


def _curve(call: Call, formula: Formula, rest: Sequence[Value], reach: float) -> Any:
    formulas = [formula, *(x for x in rest[:1] if isinstance(x, Function))]
    ends, style = _range(rest[len(formulas) - 1 :], reach)
    t, y = _sampled(call, formulas, *ends[:2])
    x, y = (y[:, :1], y[:, 1:]) if len(formulas) > 1 else (t, y)
    if call.nargout > 1:
        return x, y
    handle = plot(call, from_array(x), from_array(y), *style)
    if len(ends) == 4:
        Target.current(call).axes.y.limits = (min(ends[2:]), max(ends[2:]))
    return handle


@builtin(
    "fplot(f, [low high], linespec, property, value, ...)",
    "fplot(fx, fy, [low high], ...)",
    "[x, y] = fplot(...)",
    see=["plot", "fimplicit", "fsurf", "plotpoly"],
)
def fplot(call: Call, formula: Formula, *rest: Value) -> Any:
    """Draw a function, by default from -5 to 5, or the curve that two functions trace.

    --> fplot(sin, [0 6], "r--")
    """
    return _curve(call, formula, rest, 5)


@builtin("ezplot(f)", "ezplot(f, [low high])", see=["fplot", "fimplicit"])
def ezplot(call: Call, formula: Formula, *rest: Value) -> Any:
    """As `fplot`, by default from -2*pi to 2*pi. The function may be text.

    --> ezplot("x^2 - 2")
    """
    return _curve(call, formula, rest, 2 * math.pi)


def _gridded(call: Call, formula: Formula, rest: Sequence[Value], count: int) -> tuple[Any, ...]:
    ends, style = _range(rest, 5)
    x, y = np.meshgrid(*(np.linspace(a, b, count) for a, b in (ends[:2], ends[-2:])))
    return x, y, _values(call, formula, x, y)[:, 0].reshape(x.shape), *style


@builtin("fsurf(f, [xmin xmax ymin ymax])", see=["surf", "fcontour"], aliases=["ezsurf"])
def fsurf(call: Call, formula: Formula, *rest: Value) -> Any:
    """Draw the surface of f(x, y), by default from -5 to 5.

    --> fsurf(hypot, [-1 1])
    """
    return surf(call, *_gridded(call, formula, rest, _GRID_POINTS))


@builtin("fmesh(f, [xmin xmax ymin ymax])", see=["mesh", "fsurf"], aliases=["ezmesh"])
def fmesh(call: Call, formula: Formula, *rest: Value) -> Any:
    """As `fsurf`, as a mesh of wires.

    --> fmesh(hypot, [-1 1])
    """
    return mesh(call, *_gridded(call, formula, rest, _GRID_POINTS))


@builtin("fcontour(f, [xmin xmax ymin ymax])", see=["contour", "fsurf"], aliases=["ezcontour"])
def fcontour(call: Call, formula: Formula, *rest: Value) -> Any:
    """Draw level curves of f(x, y), by default from -5 to 5.

    --> fcontour(hypot, [-1 1])
    """
    return level_lines(call, _gridded(call, formula, rest, 2 * _GRID_POINTS))[1]


@builtin("fimplicit(f, [xmin xmax ymin ymax], linespec)", see=["fcontour", "fplot"])
def fimplicit(call: Call, formula: Formula, *rest: Value) -> Any:
    """Draw the curve f(x, y) = 0, by default from -5 to 5.

    --> fimplicit("@(x, y) x^2 + y^2 - 9")
    """
    x, y, z, *style = _gridded(call, formula, rest, 2 * _GRID_POINTS)
    return level_lines(call, [x, y, z, np.zeros((1, 2)), *style])[1]


@builtin("fplot3(fx, fy, fz, [low high], linespec)", see=["fplot", "plot3"], aliases=["ezplot3"])
def fplot3(call: Call, fx: Formula, fy: Formula, fz: Formula, *rest: Value) -> Any:
    """Draw the curve in space that three functions trace, by default from -5 to 5.

    --> fplot3(cos, sin, sqrt, [0 19])
    """
    ends, style = _range(rest, 5)
    x, y, z = np.array_split(_sampled(call, [fx, fy, fz], *ends[:2])[1], 3, axis=1)
    return plot3(call, x, y, z, *style)
