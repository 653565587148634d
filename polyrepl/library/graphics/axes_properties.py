"""The properties of axes and figures that take more than a conversion: limits, ticks, places."""

from collections.abc import Sequence

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import Property, reals, refusal
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.series import to_data, to_texts
from polyrepl.plotting.figure import Axes, Place
from polyrepl.plotting.scales import limits_of, scale_of
from polyrepl.values.base import Value
from polyrepl.values.lists import List
from polyrepl.values.plain import from_array, shape_of

_SMALLEST_SHARE = 1e-3  # of a figure's side, that axes may have
_PIXELS = (100, 4000)  # the least and the most along a figure's side


def set_limits(axes: Axes, ends: Sequence[float], names: str = "xyz") -> None:
    """Least and greatest x, then y, then z. An end that is not finite follows the data."""
    for name, low, high in zip(names, ends[::2], ends[1::2], strict=False):
        getattr(axes, name).limits = (high, low) if low > high else (low, high)


def set_rectangle(axes: Axes, value: Value) -> None:
    """Scilab's [xmin ymin xmax ymax], with or without z."""
    set_limits(axes, reals(value, 4, 6).reshape(2, -1).T.ravel().tolist())


def set_logarithmic(axes: Axes, flags: Value) -> None:
    if not (isinstance(flags, str) and len(flags) in (2, 3) and set(flags) <= set("nl")):
        raise refusal('"n" or "l" for each axis, as in "ln"', flags)
    for axis, flag in zip((axes.x, axes.y, axes.z), flags, strict=False):
        axis.log = flag == "l"


def place_of(value: Value) -> Place:
    left, top, width, height = numbers = reals(value, 4).tolist()
    if not (min(width, height) >= _SMALLEST_SHARE and all(abs(n) <= 10 for n in numbers)):
        raise refusal("[left top width height] as shares of the figure", value)
    return left, top, width, height


def _bounds(node: Node) -> Array:
    names = "xyz" if node.part.spatial else "xy"
    return np.array([limits_of(node.part, name) for name in names]).T


def _set_bounds(node: Node, value: Value) -> None:
    """[xmin ymin; xmax ymax], or one row [xmin xmax ymin ymax]."""
    set_limits(node.part, reals(value, 4, 6).tolist())


def _set_zoom(node: Node, value: Value) -> None:
    if shape_of(value) != (0, 0):
        set_rectangle(node.part, value)
    node.part.growing = shape_of(value) == (0, 0)


def limits_along(name: str) -> Property:
    def write(node: Node, value: Value) -> None:
        set_limits(node.part, reals(value, 2).tolist(), name)
        node.part.growing = False

    return Property(lambda node: np.array([limits_of(node.part, name)]), write)


def _ticks(axes: Axes, name: str) -> list[tuple[float, str]]:
    scale = scale_of(axes, name)
    if scale.axis.ticks is not None:
        return scale.axis.ticks
    return [(10**at if scale.axis.log else at * scale.unit, text) for at, text in scale.ticks(8)]


def _set_ticks(axes: Axes, name: str, places: Value, labels: Value | None) -> None:
    numbers = reals(places).tolist()
    texts = [f"{number:g}" for number in numbers] if labels is None else to_texts(labels)
    if texts is None:
        raise PolyreplError("the labels of the ticks must be strings")
    texts += [""] * (len(numbers) - len(texts))
    getattr(axes, name).ticks = list(zip(numbers, texts, strict=False))


def _tick_column(node: Node, name: str, column: int) -> Value:
    entries = [tick[column] for tick in _ticks(node.part, name)]
    return from_array(np.array(entries, object if column else float)[:, None])


def ticks_along(name: str) -> Property:
    """Scilab's tlist of locations and labels."""

    def read(node: Node) -> Value:
        header = np.array([["ticks", "locations", "labels"]], object)
        return List([header, *(_tick_column(node, name, k) for k in (0, 1))], "tlist")

    def write(node: Node, value: Value) -> None:
        if not isinstance(value, List) or len(value.items) != 3:
            raise refusal('tlist(["ticks" "locations" "labels"], locations, labels)', value)
        _set_ticks(node.part, name, *value.items[1:])

    return Property(read, write)


def tick_places_along(name: str) -> Property:
    return Property(
        lambda node: _tick_column(node, name, 0),
        lambda node, value: _set_ticks(node.part, name, value, None),
    )


def tick_labels_along(name: str) -> Property:
    return Property(
        lambda node: _tick_column(node, name, 1),
        lambda node, value: _set_ticks(node.part, name, _tick_column(node, name, 0), value),
    )


def set_rotation(axes: Axes, value: Value) -> None:
    """Scilab's angles: of the eye from the vertical, and around it."""
    from_vertical, around = np.nan_to_num(reals(value, 2), posinf=0, neginf=0).tolist()
    axes.view = (90 - from_vertical, around)


def _set_size(node: Node, value: Value) -> None:
    width, height = np.clip(np.nan_to_num(reals(value, 2, 4)[-2:]), *_PIXELS).tolist()
    node.part.size = (width, height)


def _set_palette(node: Node, value: Value) -> None:
    rows = to_data(value)
    if rows is None or rows.shape[1] != 3 or not (abs(rows - 0.5) <= 0.5).all():
        raise PolyreplError("a colour map has three columns of numbers from 0 to 1")
    node.part.palette = [styles.colour_from(row) for row in rows.tolist()]
    node.part.heights = tuple(node.part.palette * (2 if len(rows) == 1 else 1))


DATA_BOUNDS = Property(_bounds, _set_bounds)
ZOOM_BOX = Property(lambda node: _bounds(node).reshape(1, -1), _set_zoom)
LOG_FLAGS = Property(
    lambda node: "".join("l" if getattr(node.part, name).log else "n" for name in "xyz"),
    lambda node, value: set_logarithmic(node.part, value),
)
AXES_BOUNDS = Property(
    lambda node: np.array([node.part.place]),
    lambda node, value: setattr(node.part, "place", place_of(value)),
)
ROTATION_ANGLES = Property(
    lambda node: np.array([[90 - node.part.view[0], node.part.view[1]]]),
    lambda node, value: set_rotation(node.part, value),
)
FIGURE_SIZE = Property(lambda node: np.array([node.part.size]), _set_size)
COLOR_MAP = Property(lambda node: np.array(node.part.palette) / 255, _set_palette)
