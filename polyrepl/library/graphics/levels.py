"""Heights over a plane, shown by level curves or by colour, and the colours that stand for them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numeric, to_reals
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import refusal
from polyrepl.library.graphics.handles import Handle, aimed, answer, set_properties
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.plot import plot
from polyrepl.library.graphics.series import data_of
from polyrepl.library.graphics.surfaces import matlab_mesh
from polyrepl.library.graphics.target import Target, current_figure, plot_policy, require_drawable
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import BLACK, shade
from polyrepl.plotting.figure import Curve, Surface, Text
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array

_LEVELS = 8  # about so many, where none are given
_SHADES = 24
_FINE_GRID = 120  # cells along a side, to which the bands of contourf are drawn
_MAPS = {name: name for name in "jet hot gray bone cool copper hsv turbo viridis".split()} | {
    "parula": "viridis", "autumn": "autumn", "winter": "winter", "spring": "spring",
    "summer": "summer",
}  # fmt: skip


def split_data(arguments: Sequence[Value]) -> tuple[list[Array], dict[str, Any], list[Value]]:
    """The numbers that come first, what a line specification sets, and the properties."""
    count = next((k for k, x in enumerate(arguments) if isinstance(x, str)), len(arguments))
    rest = list(arguments[count:])
    look = styles.line_specification(str(rest[0])) if len(rest) % 2 else None
    return list(map(data_of, arguments[:count])), look or {}, rest[look is not None :]


def _span(z: Array) -> tuple[float, float]:
    known = z[np.isfinite(z)]
    return (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)


def _heights(z: Array, wanted: Array | None) -> list[float]:
    low, high = _span(z)
    if wanted is None:
        from matplotlib.ticker import MaxNLocator

        round_ones = MaxNLocator(_LEVELS, steps=[1, 2, 5, 10]).tick_values(low / 2, high / 2)
        return [2 * height for height in round_ones if low <= 2 * height <= high]
    if wanted.size == 1 and wanted.item() >= 1 and wanted.item().is_integer():
        require_drawable(wanted.item())
        return list(np.linspace(low, high, int(wanted.item()) + 2)[1:-1])
    require_drawable(wanted.size)
    return list(np.unique(wanted[np.isfinite(wanted)]))


def _cells(target: Target, x: Array, y: Array, shares: Array) -> list[Curve]:
    """x and y are the corners, and have a row and a column more than the cells' shares."""
    limits.require("items", shares.size)
    steps = np.round(shares * (_SHADES - 1))
    curves = []
    for step in np.unique(steps[np.isfinite(steps)]):
        i, j = np.nonzero(steps == step)
        across, up = (
            shapes.pieces(c[i, j], c[i, j + 1], c[i + 1, j + 1], c[i + 1, j]) for c in (x, y)
        )
        fill = shade(target.figure.heights, step / (_SHADES - 1))
        curves.append(Curve(across, up, joined=False, filled=True, fill=fill))
    return curves


def _bands(target: Target, field: Surface, heights: list[float]) -> list[Curve]:
    from scipy.ndimage import zoom

    factors = [max(1, _FINE_GRID // n) for n in field.z.shape]
    x, y, z = (zoom(c, factors, order=1) for c in (field.x, field.y, field.z))
    middles = (z[1:, 1:] + z[:-1, :-1]) / 2
    return _cells(
        target, x, y, np.searchsorted(heights, middles) / max(1, len(heights)) + 0 * middles
    )


def level_lines(call: Call, arguments: Sequence[Value], filled: bool = False) -> tuple[Any, Any]:
    """Draw as MATLAB's contour does, and give its matrix of the lines, and their handles."""
    from contourpy import contour_generator

    target, rest = aimed(call, arguments)
    data, look, properties = split_data(rest)
    wanted = data.pop() if len(data) in (2, 4) else None
    field = matlab_mesh(data)
    heights, (low, high) = _heights(field.z, wanted), _span(field.z)
    unknown = ~np.isfinite(field.x + field.y + field.z)
    tracer: Any = contour_generator(field.x, field.y, np.ma.array(field.z, mask=unknown))
    curves, table = [], [np.zeros((0, 2))]
    for height in heights:
        lines = tracer.lines(height)
        table += [np.r_[[[height, len(line)]], line] for line in lines]
        x, y = np.concatenate([table[0], *(np.r_[line, [[np.nan] * 2]] for line in lines)]).T
        step = np.round((height - low) / (high - low or 1) * (_SHADES - 1))
        colour = shade(target.figure.heights, step / (_SHADES - 1))
        curves.append(replace(Curve(x, y, colour=BLACK if filled else colour), **look))
    set_properties([Node(target.manager, target.figure, curve) for curve in curves], properties)
    axes = target.begin(plot_policy(call).replaces)
    target.add_plot([*(_bands(target, field, heights) if filled else []), *curves])
    axes.shades, axes.tight = (low, high), True
    return np.concatenate(table).T, answer(call, target, *curves)


@builtin("[C, h] = contourf(x, y, z, levels)", "contourf(z, levels)", see=["contour", "colorbar"])
def contourf(call: Call, first: Value, *rest: Value) -> Any:
    """Draw level curves, and colour the bands between them. z has a row for each y.

    --> t = -2:0.2:2; contourf(t, t, cos(t)' * sin(t))
    """
    results = level_lines(call, [first, *rest], filled=True)
    return results if call.nargout else None


@builtin("clabel(C)", "clabel(C, h, ...)", see=["contour"])
def clabel(call: Call, table: Value, *options: Value) -> None:
    """Write its level on each of the curves that contour gave. All are written alike.

    --> t = -2:0.2:2; clabel(contourf(t, t, cos(t)' * sin(t), 2))
    """
    target, columns = Target.current(call), data_of(table).T.tolist()
    while columns:
        (height, count), *rest = columns if len(columns[0]) == 2 else [(0, 0)]
        if count not in range(1, len(rest) + 1):
            raise refusal("the matrix that contour gives", table)
        x, y = rest[int(count) // 2]
        target.add(Text(x, y, text=f"{height:.3g}", size=8.0, centred=True))
        columns = rest[int(count) :]


def _coloured(call: Call, target: Target, x: Array, y: Array, z: Array) -> Value | None:
    low, high = _span(z)
    cells = _cells(target, x, y, (z - low) / (high - low or 1))
    axes = target.begin(plot_policy(call).replaces)
    axes.shades, axes.tight = (low, high), True
    return answer(call, target, target.add_plot(cells))


@builtin("pcolor(z)", "pcolor(x, y, z)", see=["imagesc", "contourf"])
def pcolor(call: Call, first: Value, *rest: Value) -> Value | None:
    """Colour each cell of a grid by the height at its first corner.

    --> pcolor([1 2 3; 4 5 6; 7 8 9])
    """
    target, data = aimed(call, [first, *rest])
    field = matlab_mesh(list(map(data_of, data)))
    return _coloured(call, target, field.x, field.y, field.z[:-1, :-1])


@builtin("imagesc(A)", "imagesc(x, y, A)", see=["pcolor", "spy", "colorbar"])
def imagesc(call: Call, first: Value, *rest: Value) -> Value | None:
    """Show a matrix as coloured cells, with its first row at the top.

    --> imagesc([1 2; 3 4])
    """
    target, given = aimed(call, [first, *rest])
    *places, z = map(data_of, given or [first])
    if len(places) not in (0, 2) or not all(x.size for x in (z, *places)):
        raise PolyreplError("wanted a matrix, with or without x and y before it")
    edges = []
    for n, x in zip(
        z.shape[::-1], places or [np.array([1, n]) for n in z.shape[::-1]], strict=True
    ):
        half = (x.flat[-1] - x.flat[0]) / (2 * n - 2) if n > 1 else 0.5
        edges.append(np.linspace(x.flat[0] - half, x.flat[-1] + half, n + 1))
    x, y = np.meshgrid(*edges)
    handle = _coloured(call, target, x, y, z)
    target.axes.y.reversed = True
    return handle


@builtin("spy(A)", "spy(A, linespec)", see=["imagesc", "nnz"])
def spy(call: Call, a: Numeric, marks: str = ".") -> None:
    """Mark where a matrix is not zero.

    --> spy([1 0 1; 0 1 0; 0 0 1])
    """
    rows, columns = np.nonzero(a.reshape(len(a), -1) if a.size else np.zeros((0, 0)))
    is_marked = "marker" in (styles.line_specification(marks) or {})
    plot(call, from_array(columns + 1.0), from_array(rows + 1.0), marks + "." * (not is_marked))
    axes = Target.current(call).axes
    axes.x.limits, axes.y.limits = (0.0, a.shape[1] + 1.0), (0.0, len(a) + 1.0)
    axes.y.reversed, axes.isometric, axes.x.label.text = True, True, f"nz = {len(rows)}"


@builtin("colorbar", "colorbar off", see=["colormap", "contourf", "surf"])
def colorbar(call: Call, *options: Value) -> Value | None:
    """Show which heights the colours stand for, on the right; in a terminal, under the plot.

    --> contourf([1 2; 3 5]); colorbar
    """
    target, rest = aimed(call, options)
    key = target.changing().colour_bar
    key.visible = not (rest and isinstance(rest[0], str) and rest[0] in ("off", "hide", "delete"))
    return answer(call, target, key)


def _rows_of(name: str, count: int) -> Array:
    from matplotlib import colormaps

    limits.require("items", count)
    return np.asarray(colormaps[_MAPS[name]](np.linspace(0, 1, count))[:, :3])


@builtin("colormap(name)", "colormap(rows)", "rows = colormap()", see=["colorbar", "jet"])
def colormap(call: Call, *arguments: Value) -> Array | None:
    """Set the colours for heights in this figure, by name or as rows of red, green and blue.

    Level curves and cells that are drawn already take the new colours. parula is drawn as viridis.

    --> surf([1 2; 3 1]); colormap("jet")
    """
    figure, given = current_figure(call), [x for x in arguments if not isinstance(x, Handle)]
    if not given:
        return np.asarray(np.array(figure.heights) / 255)
    name = given[0].lower().replace("default", "parula") if isinstance(given[0], str) else None
    rows = _rows_of(name, 64) if name in _MAPS else to_reals(given[0])
    if rows is None or rows.shape[1:] != (3,) or not (abs(rows - 0.5) <= 0.5).all():
        raise refusal(f"rows of three numbers from 0 to 1, or one of {', '.join(_MAPS)}", given[0])
    old, figure.heights = (
        figure.heights,
        tuple(map(styles.colour_from, np.repeat(rows, 1 + (len(rows) == 1), 0))),
    )
    new = {shade(old, share): shade(figure.heights, share) for share in np.linspace(0, 1, _SHADES)}
    for curve in (e for axes in figure.axes if axes.shades for e in axes.drawn()):
        if isinstance(curve, Curve):
            curve.colour, curve.fill = (new.get(c, c) for c in (curve.colour, curve.fill))
    figure.changed = True
    return None


def _map(name: str) -> Declaration:
    def rows(count: Count = 256) -> Array:
        return _rows_of(name, count)

    doc = f"A colour map with a row for each of n colours.\n\n--> colormap({name}(8))"
    return declare(rows, f"{name}(n)", doc=doc, see=["colormap"])


DECLARED = tuple(map(_map, ("jet", "parula", "hsv", "hot", "gray", "cool", "turbo")))
