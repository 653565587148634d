"""Scilab's lines, arrows, rectangles, arcs and polygons, for diagrams."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.series import Data, flat, paired
from polyrepl.library.graphics.target import Target, require_drawable
from polyrepl.plotting import shapes
from polyrepl.plotting.figure import Group
from polyrepl.plotting.shapes import Points
from polyrepl.values.base import size_text
from polyrepl.values.plain import EMPTY

_PER_DEGREE = 64  # Scilab's arcs count sixty-fourths of a degree
_FILLED: dict[str, Any] = {"closed": True, "filled": True}


def _draw(call: Call, outlines: list[Points], numbers: Array = EMPTY, **look: Any) -> None:
    """Each outline in the colour of its number, if that is positive, and otherwise the pen's."""
    target = Target.current(call)
    chosen = np.resize(numbers.ravel(order="F"), len(outlines)).tolist()
    curves = []
    for (x, y), number in zip(outlines, chosen, strict=True):
        colour = styles.colour_numbered(target.figure, number) if number > 0 else target.axes.colour
        painted = look | {"fill" if look.get("filled") else "colour": colour}
        curves.append(target.curve(x, y, painted))
    target.add(curves[0] if len(curves) == 1 else Group(list(curves)))


def _columns(table: Array, rows: int) -> list[list[float]]:
    """A column of that many numbers for each shape."""
    if table.size == rows:
        table = table.reshape(rows, 1)
    if len(table) != rows:
        raise PolyreplError(f"wanted {rows} numbers for each shape, not {size_text(table.shape)}")
    require_drawable(table.shape[1])
    return list(table.T.tolist())


def _rectangle(left: float, top: float, width: float, height: float) -> Points:
    return left + width * np.array([0.0, 1, 1, 0]), top - height * np.array([0.0, 0, 1, 1])


def _arc(
    left: float, top: float, width: float, height: float, start: float, sweep: float
) -> Points:
    centre = complex(left + width / 2, top - height / 2)
    turn = float(np.clip(sweep / _PER_DEGREE, -360, 360))
    return shapes.arc(centre, (width / 2, height / 2), start / _PER_DEGREE, turn)


def _sector(*numbers: float) -> Points:
    (x, y), (left, top, width, height, _, sweep) = _arc(*numbers), numbers
    if abs(sweep) >= 360 * _PER_DEGREE:
        return x, y
    return np.append(x, left + width / 2), np.append(y, top - height / 2)


def _segments(x: Array, y: Array, colours: Array) -> list[Points]:
    """Points 1 to 2, 3 to 4 and so on: as one outline, unless each has its own colour."""
    across, up = (v[: v.size // 2 * 2].reshape(-1, 2) for v in flat(x, y))
    if colours.size <= 1:
        return [(shapes.pieces(*across.T), shapes.pieces(*up.T))]
    require_drawable(len(across))
    return list(zip(across, up, strict=True))


@builtin("xpoly(x, y)", "xpoly(x, y, kind, closed)", see=["xpolys", "xfpoly", "xset"])
def xpoly(
    call: Call, x: Data, y: Data, kind: Literal["lines", "marks"] = "lines", closed: bool = False
) -> None:
    """Join points with lines, or mark them.

    --> xpoly([0 1 2], [0 1 0], "lines", 1)
    """
    across, up = flat(x, y)
    _draw(call, [(across, up)], closed=closed, joined=kind == "lines", marked=kind == "marks")


@builtin("xpolys(x, y)", "xpolys(x, y, colours)", see=["xpoly"])
def xpolys(call: Call, x: Data, y: Data, colours: Data = EMPTY) -> None:
    """Join the points of each column with lines.

    --> xpolys([0 0; 1 1], [0 1; 1 0], [2 5])
    """
    _draw(call, paired(x, y), colours)


@builtin("xfpoly(x, y)", "xfpoly(x, y, colour)", see=["xpoly"], aliases=["xfpolys"])
def xfpoly(call: Call, x: Data, y: Data, colour: Data = EMPTY) -> None:
    """Fill a polygon, or one for each column. A negative colour number leaves out the outline.

    --> xfpoly([0 1 2], [0 1 0], 5)
    """
    _draw(call, paired(x, y), abs(colour), filled=True, closed=True, joined=not (colour < 0).any())


@builtin("xsegs(x, y)", "xsegs(x, y, colours)", see=["xarrows"])
def xsegs(call: Call, x: Data, y: Data, colours: Data = EMPTY) -> None:
    """Draw a segment from point 1 to point 2, from 3 to 4, and so on.

    --> xsegs([0 0; 1 1], [0 1; 1 0], [2 5])
    """
    _draw(call, _segments(x, y, colours), colours)


@builtin("xarrows(x, y)", "xarrows(x, y, size, colours)", see=["xsegs"])
def xarrows(call: Call, x: Data, y: Data, size: Real = -1.0, colours: Data = EMPTY) -> None:
    """As `xsegs`, with arrows. Their heads have one size, or none if size is 0.

    --> xarrows([0 0; 1 1], [0 1; 1 0])
    """
    _draw(call, _segments(x, y, colours), colours, joining="arrows" if size else "line")


@builtin("xrects(rectangles)", "xrects(rectangles, colours)", see=["xrect"])
def xrects(call: Call, rectangles: Data, colours: Data = EMPTY) -> None:
    """Draw a rectangle for each column. A positive colour number fills, a negative one outlines.

    --> xrects([0 2; 1 1; 1 1; 1 1], [5 -2])
    """
    outlines = [_rectangle(*column) for column in _columns(rectangles, 4)]
    numbers = np.resize(colours, len(outlines))
    for filled in (True, False):
        chosen = np.flatnonzero((numbers > 0) == filled)
        if chosen.size:
            shown = [outlines[k] for k in chosen]
            _draw(call, shown, abs(numbers[chosen]), closed=True, filled=filled)


@builtin("xarcs(arcs)", "xarcs(arcs, colours)", see=["xarc", "xfarcs"])
def xarcs(call: Call, arcs: Data, colours: Data = EMPTY) -> None:
    """As `xarc`, for each column.

    --> xarcs([-1 1 2 2 0 180*64; -2 2 4 4 0 180*64]', [2 5])
    """
    _draw(call, [_arc(*column) for column in _columns(arcs, 6)], colours)


@builtin("xfarcs(arcs)", "xfarcs(arcs, colours)", see=["xfarc"])
def xfarcs(call: Call, arcs: Data, colours: Data = EMPTY) -> None:
    """As `xfarc`, for each column.

    --> xfarcs([-1 1 2 2 0 90*64; -1 1 2 2 180*64 90*64]', [2 5])
    """
    _draw(call, [_sector(*column) for column in _columns(arcs, 6)], colours, **_FILLED)


def _shape(
    name: str, outline: Callable[..., Points], summary: str, see: str, **look: Any
) -> Declaration:
    parameters, example = ["left", "top", "width", "height"], "0, 1, 2, 1"
    if outline is not _rectangle:
        parameters, example = [*parameters, "start", "sweep"], "-1, 1, 2, 2, 0, 270*64"

    def draw(call: Call, *parts: Data) -> None:
        numbers = np.concatenate([[], *(part.ravel() for part in parts)])
        if numbers.size != len(parameters):
            raise PolyreplError(f"wanted {len(parameters)} numbers, not {numbers.size}")
        _draw(call, [outline(*numbers.tolist())], **look)

    doc = f"{summary}\n\n--> {name}({example})"
    return declare(draw, f"{name}({', '.join(parameters)})", doc=doc, see=see.split())


_ARC = "Draw an arc of the ellipse in a rectangle. The angles count sixty-fourths of a degree."

DECLARED = (
    _shape("xrect", _rectangle, "Draw a rectangle.", "xfrect xrects", closed=True),
    _shape("xfrect", _rectangle, "Fill a rectangle.", "xrect", **_FILLED),
    _shape("xarc", _arc, _ARC, "xfarc xarcs"),
    _shape("xfarc", _sector, "As `xarc`, and it fills the sector.", "xarc", **_FILLED),
)
