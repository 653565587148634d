"""Interpolation by piecewise polynomials, as MATLAB has it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine import piecewise
from polyrepl.engine.arrays import Array
from polyrepl.engine.piecewise import Piecewise
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Number, Numbers, RealVector, to_reals
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.piecewise import Form
from polyrepl.values.base import Shape, Value
from polyrepl.values.plain import describe, from_array

Method = Callable[[Array, Array], Piecewise]

_METHODS: dict[str, Method] = {
    "linear": piecewise.linear,
    "nearest": piecewise.nearest,
    "previous": piecewise.previous,
    "next": piecewise.following,
    "spline": piecewise.spline,
    "pchip": piecewise.pchip,
    "makima": piecewise.makima,
    "cubic": piecewise.cubic_convolution,
    "v5cubic": piecewise.cubic_convolution,
}
_EXTRAPOLATING = ("spline", "pchip", "makima")  # these also leave out a point whose value is NaN
_OUTSIDE = ("extrap", "linear", "edgevalue", "periodic")
_EVEN_SPACING = 1e-8  # how much steps may differ, relative to the longest


def _in_order(x: Array, table: Array) -> tuple[Array, Array]:
    if len(x) != len(table):
        raise PolyreplError(f"wants a value for each node, not {len(table)} for {len(x)}")
    if len(x) < 2:
        raise PolyreplError(f"wants at least two nodes, not {len(x)}")
    if not np.isfinite(x).all():
        raise PolyreplError("the nodes must be finite, and one is Inf or Nan", argument=1)
    order = x.argsort()
    x = x[order]
    if (repeated := x[1:][x[1:] == x[:-1]]).size:
        raise PolyreplError(f"the nodes must be distinct, and {repeated[0]:g} repeats", argument=1)
    return x, table[order]


def _without_gaps(name: str, x: Array, table: Array) -> tuple[Array, Array]:
    if len(x) == len(table) and (gaps := np.isnan(table).any(axis=1) | np.isnan(x)).any():
        warn(f"{name}: Warning: the points that hold Nan are left out.")
        x, table = x[~gaps], table[~gaps]
    return _in_order(x, table)


def _by_last_dimension(y: Array) -> tuple[Array, Shape]:
    """A row for each node, and the shape of one value."""
    if y.ndim == 2 and (1 in y.shape or y.size == 0):
        return y.reshape(-1, 1), (1,)
    return y.reshape(-1, y.shape[-1], order="F").T, y.shape[:-1]


def _form_or_values(form: Form, points: Array | None) -> Value:
    return form.struct() if points is None else from_array(form.at(points))


@builtin("yi = spline(x, y, xi)", "pp = spline(x, y)", see=["pchip", "ppval", "interp1", "splin"])
def spline(x: RealVector, y: Numbers, points: Numbers | None = None) -> Value:
    """The not-a-knot cubic spline through points, or through each row of y.

    If y has two more values than x, its first and last are the slopes at the ends.

    --> spline(0:3, [0 1 8 27], 1.5)
    --> pp = spline(0:2, [0 0 1 0 0]); pp.coefs
    """
    table, dim = _by_last_dimension(y)
    if y.ndim == 2 and len(y) == len(x) and len(table) not in (len(x), len(x) + 2):
        table, dim = y, y.shape[1:]  # Octave takes columns too
    slopes = None
    if len(table) == len(x) + 2:
        slopes, table = table[[0, -1]], table[1:-1]
    pieces = piecewise.spline(*_without_gaps("spline", x, table), slopes)
    return _form_or_values(Form(pieces, dim), points)


@builtin("yi = pchip(x, y, xi)", "pp = pchip(x, y)", see=["spline", "makima", "ppval"])
def pchip(x: RealVector, y: Numbers, points: Numbers | None = None) -> Value:
    """The piecewise cubic through points that is monotone wherever they are.

    --> pchip(0:3, [0 0 1 1], [0.5 1.5 2.5])
    """
    table, dim = _by_last_dimension(y)
    return _form_or_values(Form(piecewise.pchip(*_without_gaps("pchip", x, table)), dim), points)


@builtin("yi = makima(x, y, xi)", "pp = makima(x, y)", see=["spline", "pchip", "ppval"])
def makima(x: RealVector, y: Numbers, points: Numbers | None = None) -> Value:
    """The modified Akima cubic through points: it swings less than spline, and more than pchip.

    --> makima(0:4, [0 0 0 1 3], [1.5 2.5 3.5])
    """
    table, dim = _by_last_dimension(y)
    return _form_or_values(Form(piecewise.makima(*_without_gaps("makima", x, table)), dim), points)


@builtin(
    "interp1(x, y, points)",
    "interp1(x, y, points, method, outside)",
    "interp1(y, points, ...)",
    'pp = interp1(x, y, method, "pp")',
    see=["spline", "pchip", "interpln", "interpolant"],
)
def interp1(
    x: Numbers,
    y: Numbers,
    points: Numbers | str | None = None,
    method: str | Number | None = None,
    outside: Number | str | None = None,
) -> Value:
    """Interpolate y, or each of its columns.

    The methods are "linear", "nearest", "previous", "next", "spline", "pchip", "makima", and
    "cubic", the cubic convolution of evenly spaced points.

    Outside the nodes it gives NaN, or the number `outside`, or goes on as "extrap", "linear",
    "edgevalue" or "periodic" says. "spline", "pchip" and "makima" go on by default.

    --> interp1([1 2 4], [1 4 9], [1.5 3])
    --> interp1([1 2 4], [1 4 9], [3 5], "previous", "extrap")
    """
    if isinstance(points, str) and method == "pp" and outside is None:
        return _interpolant(*_table(x, y), points)[0].struct()
    if points is None or isinstance(points, str):
        if outside is not None:
            raise PolyreplError(f"argument 3 must be the points, not {points!r}", argument=3)
        count = x.size if len(x) == 1 else len(x)
        method, outside = points if isinstance(points, str) else None, method
        x, y, points = np.arange(1.0, count + 1), x, y
    if method == "extrap":
        method, outside = None, outside or "extrap"
    if not isinstance(method, str | None):
        raise PolyreplError(f"the method must be a word, not {describe(method)}", argument=4)
    if (at := to_reals(points)) is None:
        raise PolyreplError("the points must be real, and one is complex")
    form, name, nodes, table = _interpolant(*_table(x, y), method or "linear")
    if outside is None:
        outside = "extrap" if name in _EXTRAPOLATING else np.nan
    values = _continued(form.pieces, nodes, table, at.ravel(order="F"), outside)
    return from_array(form.arranged(values, at.shape))


def _table(x: Array, y: Array) -> tuple[Array, Array, Shape]:
    if x.imag.any() or x.size not in x.shape:
        raise PolyreplError(f"the nodes must be a real vector, not {describe(x)}", argument=1)
    if y.size in y.shape:
        return x.real.ravel(), y.reshape(-1, 1), (1,)
    return x.real.ravel(), y.reshape(len(y), -1, order="F"), y.shape[1:]


def _interpolant(x: Array, table: Array, dim: Shape, word: str) -> tuple[Form, str, Array, Array]:
    """The form, the method's full name, and the points that it went through."""
    start = word.lower().removeprefix("*")
    name = next((name for name in _METHODS if name.startswith(start)), None)
    if name is None:
        raise PolyreplError(f'the method must be one of {", ".join(_METHODS)}; not "{word}"')
    x, table = _without_gaps("interp1", x, table) if name in _EXTRAPOLATING else _in_order(x, table)
    steps, build = np.diff(x), _METHODS[name]
    if name.endswith("cubic") and np.ptp(steps) > _EVEN_SPACING * steps.max():
        warn(f'interp1: Warning: "{name}" wants evenly spaced nodes, so "spline" is used.')
        build = piecewise.spline
    return Form(build(x, table), dim, points_first=True), name, x, table


def _continued(pieces: Piecewise, x: Array, table: Array, points: Array, outside: Any) -> Array:
    """A row of values for each point, with those beyond the nodes as `outside` says."""
    is_outside = (points < x[0]) | (points > x[-1])
    if isinstance(outside, str) and outside not in _OUTSIDE:
        raise PolyreplError(
            f'outside must be a number or one of {", ".join(_OUTSIDE)}; not "{outside}"'
        )
    if outside == "periodic":
        points = np.where(is_outside, x[0] + (points - x[0]) % (x[-1] - x[0]), points)
    elif outside == "edgevalue":
        points = points.clip(x[0], x[-1])
    # At a node the value is the given one, whatever rounding or a neighbouring NaN would make it.
    node = np.searchsorted(x, points).clip(max=len(x) - 1)
    values = np.where((x[node] == points)[:, None], table[node], pieces.at(points))
    if outside == "linear":
        return np.where(is_outside[:, None], piecewise.linear(x, table).at(points), values)
    return values if isinstance(outside, str) else np.where(is_outside[:, None], outside, values)
