"""The properties of each type of handle, under Scilab's names and MATLAB's, in lower case."""

from operator import attrgetter

import numpy as np

from polyrepl.library.graphics import axes_properties as of_axes
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import (
    CAPTION,
    COLOUR,
    DASH_NUMBER,
    FONT_POINTS,
    FONT_SIZE,
    MARKER_NUMBER,
    MARKER_SIZE,
    OPTIONAL_COLOUR,
    SWITCH,
    THICKNESS,
    Conversion,
    Property,
    along_axes,
    attribute,
    noted,
    real,
    reals,
    refusal,
    switch,
    words,
)
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.series import to_data, to_texts
from polyrepl.plotting.colours import GREY
from polyrepl.values.base import Value
from polyrepl.values.grid import elements
from polyrepl.values.plain import EMPTY, from_array

_CORNERS = ("upper right", "upper left", "lower left", "lower right")
LEGEND_PLACES = {
    **{f"in_{corner.replace(' ', '_')}": corner for corner in _CORNERS},
    **{f"out_{corner.replace(' ', '_')}": "outside" for corner in _CORNERS},
    **dict.fromkeys(("upper_caption", "lower_caption", "eastoutside", "bestoutside"), "outside"),
    **dict(zip(("northeast", "northwest", "southwest", "southeast"), _CORNERS, strict=True)),
    **dict(zip(("ne", "nw", "sw", "se"), _CORNERS, strict=True)),
    **{
        f"{side}outside": "outside"
        for side in "north south west northeast northwest southeast southwest".split()
    },
    "north": "upper center",
    "south": "lower center",
    "west": "center left",
    "east": "right",
    **dict.fromkeys(("by_coordinates", "best"), "best"),
}
_JOININGS = ("line", "line", "steps", "stems", "arrows", "line", "stems")  # by polyline_style
_FILLED_STYLE = 5
_BOLD_FONTS, _ITALIC_FONTS = (4, 5, 8, 9), (3, 5, 7, 9)
_DEFAULT_FONT = 6


def _notes(**initial: Value) -> dict[str, Property]:
    return {name: noted(name, value) for name, value in initial.items()}


def _inner(path: str) -> Property:
    return Property(lambda node: node.beside(attrgetter(path)(node.part)))


def _set_points(node: Node, value: Value) -> None:
    data = to_data(value)
    if data is None or data.shape[1] not in (0, 2, 3):
        raise refusal("a column each for x and y, and perhaps z", value)
    node.part.x, node.part.y, *depth = data.T if data.size else np.zeros((2, 0))
    node.part.z = depth[0] if depth else None


def _points(node: Node) -> Value:
    columns = [c for c in (node.part.x, node.part.y, node.part.z) if c is not None]
    return from_array(np.column_stack(columns))


def _coordinate(name: str) -> Property:
    """A change of length pads or cuts the others, since x and y are set one after the other."""

    def write(node: Node, value: Value) -> None:
        new = reals(value)
        for other in "xyz":
            if (old := getattr(node.part, other)) is not None:
                setattr(node.part, other, np.r_[old, np.full(new.size, np.nan)][: new.size])
        setattr(node.part, name, new)

    return Property(lambda node: from_array(np.array(getattr(node.part, name))), write)


def _set_joining(node: Node, value: Value) -> None:
    node.part.joining = styles.entry(_JOININGS, real(value))
    node.part.filled |= real(value) == _FILLED_STYLE


def _set_line_style(node: Node, value: Value) -> None:
    if not isinstance(value, str) or value not in (*styles.DASHES, "none"):
        raise refusal('"-", "--", "-.", ":" or "none"', value)
    node.part.joined = value != "none"
    node.part.dash = value if node.part.joined else "-"


def _set_marker(node: Node, value: Value) -> None:
    marker = styles.marker_named(value) if isinstance(value, str) else None
    if not marker and not (isinstance(value, str) and value == "none"):
        raise refusal('a marker such as "o", "+" or "square", or "none"', value)
    node.part.marked, node.part.marker = bool(marker), marker or "."


def _set_marker_number(node: Node, value: Value) -> None:
    node.part.marked, node.part.marker = True, MARKER_NUMBER.stored(node, value)


def _set_face(node: Node, value: Value) -> None:
    colour = OPTIONAL_COLOUR.stored(node, value)
    node.part.filled, node.part.fill = colour is not None, colour or node.part.fill


def _set_edge(node: Node, value: Value) -> None:
    colour = OPTIONAL_COLOUR.stored(node, value)
    node.part.joined, node.part.colour = colour is not None, colour or node.part.colour


def _set_font(node: Node, value: Value) -> None:
    node.part.bold, node.part.italic = real(value) in _BOLD_FONTS, real(value) in _ITALIC_FONTS


def _set_position(node: Node, value: Value) -> None:
    node.part.x, node.part.y = reals(value, 2, 3)[:2].tolist()


def _legend_texts(node: Node) -> Value:
    axes = node.parent()
    labels = [curve.label for curve in axes.target().curves() if curve.label] if axes else []
    return from_array(np.array(labels, object)[:, None])


def _set_legend_texts(node: Node, value: Value) -> None:
    texts, axes = to_texts(value), node.parent()
    if texts is None:
        raise refusal("strings", value)
    for curve, text in zip(axes.target().curves() if axes else [], texts, strict=False):
        curve.label = text


_MARKER_STYLE = Property(lambda n: MARKER_NUMBER.shown(n, n.part.marker), _set_marker_number)
_MARKER = Property(lambda node: node.part.marker if node.part.marked else "none", _set_marker)
_CLOCKWISE = Conversion(lambda _, angle: 0.0 - (angle or 0), lambda _, value: -real(value))
_ANTICLOCKWISE = Conversion(lambda _, angle: float(angle or 0), lambda _, value: real(value))
_ALPHA = Conversion(lambda _, is_faint: 0.15 if is_faint else 1.0, lambda _, v: real(v) <= 0.5)
_BOX = words({"on": True, "off": False, "hidden_axes": True, "back_half": True})
_X_LOCATION = words({"bottom": "near", "top": "far", "middle": "middle", "origin": "origin"})
_Y_LOCATION = words({"left": "near", "right": "far", "middle": "middle", "origin": "origin"})
_TIGHT = Conversion(
    SWITCH.shown, lambda n, value: any(SWITCH.stored(n, v) for v in elements(value))
)

_ANY = {
    "type": Property(lambda node: node.type),
    "visible": attribute("visible", SWITCH),
    "tag": noted("tag", "", is_a_look=False),
    "user_data": noted("user_data", EMPTY, is_a_look=False),
}
_CLIPPED = _notes(clip_state="clipgrf", clip_box=EMPTY, clipping="on")
_PEN = {
    "foreground": attribute("colour", COLOUR),
    "thickness": attribute("thickness", THICKNESS),
    "linewidth": attribute("thickness", THICKNESS),
    "line_style": attribute("dash", DASH_NUMBER),
    "mark_size": attribute("marker_size", MARKER_SIZE),
    **_notes(mark_size_unit="point"),
}
_POLYLINE = {
    "color": attribute("colour", COLOUR),
    "linestyle": Property(lambda n: n.part.dash if n.part.joined else "none", _set_line_style),
    "marker": _MARKER,
    "markstyle": _MARKER,
    **_ANY,
    **_CLIPPED,
    **_PEN,
    "data": Property(_points, _set_points),
    "xdata": _coordinate("x"),
    "ydata": _coordinate("y"),
    "closed": attribute("closed", SWITCH),
    "line_mode": attribute("joined", SWITCH),
    "fill_mode": attribute("filled", SWITCH),
    "background": attribute("fill", COLOUR),
    "facecolor": Property(lambda node: COLOUR.shown(node, node.part.fill), _set_face),
    "edgecolor": Property(lambda node: COLOUR.shown(node, node.part.colour), _set_edge),
    "linecolor": attribute("colour", COLOUR),
    "facealpha": attribute("translucent", _ALPHA),
    "segs_color": attribute("colour", COLOUR),
    "polyline_style": Property(lambda n: float(_JOININGS.index(n.part.joining, 1)), _set_joining),
    "mark_mode": attribute("marked", SWITCH),
    "mark_style": _MARKER_STYLE,
    "displayname": attribute("label", CAPTION),
    **dict.fromkeys(("markersize", "marksize"), _PEN["mark_size"]),
    **dict.fromkeys(
        ("mark_foreground", "markeredgecolor", "markforeground"),
        attribute("marker_colour", OPTIONAL_COLOUR),
    ),
    **dict.fromkeys(
        ("mark_background", "markerfacecolor", "markbackground"),
        attribute("marker_fill", OPTIONAL_COLOUR),
    ),
    **_notes(
        arrow_size_factor=1.0, arrow_size=-1.0, bar_width=0.0, mark_offset=0.0, mark_stride=1.0
    ),
    **_notes(handlevisibility="on", markerindices=EMPTY, markerfacealpha=1.0, edgealpha=1.0),
    **_notes(showtext="off", maxheadsize=0.2, capsize=6.0, meshdensity=23.0, alpha=0.7),
}
_LABEL = {
    **_ANY,
    **dict.fromkeys(("text", "string"), attribute("text", CAPTION)),
    **dict.fromkeys(
        ("color", "font_foreground", "font_color", "fontcolor", "foreground"),
        attribute("colour", COLOUR),
    ),
    "fontsize": attribute("size", FONT_POINTS),
    "font_size": attribute("size", FONT_SIZE),
    "font_style": Property(lambda n: _DEFAULT_FONT + 2.0 * n.part.bold + n.part.italic, _set_font),
    "fontweight": attribute("bold", words({"bold": True, "normal": False})),
    "fontangle": attribute("italic", words({"italic": True, "normal": False})),
    "font_angle": attribute("angle", _CLOCKWISE),
    "rotation": attribute("angle", _ANTICLOCKWISE),
    **_notes(position=EMPTY, auto_position="on", auto_rotation="on", fractional_font="off"),
    **_notes(background=-2.0, backgroundcolor=-2.0, edgecolor=-1.0, fill_mode="off"),
    **_notes(fontname="helvetica", interpreter="tex", units="data", margin=3.0),
    **_notes(horizontalalignment="center", verticalalignment="bottom"),
    "label": Property(lambda node: node),  # that of a colour bar, which is nothing else
}
_TEXT = {
    **_LABEL,
    **_CLIPPED,
    "data": Property(lambda node: np.array([[node.part.x, node.part.y]]), _set_position),
    "box": attribute("boxed", SWITCH),
    **dict.fromkeys(
        ("alignment", "horizontalalignment"),
        attribute("centred", words({"left": False, "center": True, "right": False})),
    ),
    **_notes(line_mode="on", text_box=EMPTY, text_box_mode="off", verticalalignment="bottom"),
}
_LEGEND = {
    **_LABEL,
    **dict.fromkeys(("text", "string"), Property(_legend_texts, _set_legend_texts)),
    **dict.fromkeys(("legend_location", "location"), attribute("location", words(LEGEND_PLACES))),
    **dict.fromkeys(("line_mode", "box"), attribute("boxed", SWITCH)),
    "textcolor": attribute("colour", COLOUR),
    **_notes(thickness=1.0, line_width=0.1, marks_count=3.0),
    **_notes(orientation="vertical", numcolumns=1.0, autoupdate="on"),
}
_SURFACE = {
    **_ANY,
    **_CLIPPED,
    "color_mode": attribute("colour", OPTIONAL_COLOUR),
    **_notes(color_flag=1.0, hiddencolor=4.0, foreground=-1.0, thickness=1.0, surface_mode="on"),
    "displayname": attribute("label", CAPTION),
    **_notes(facecolor="flat", edgecolor=-1.0, facealpha=1.0, edgealpha=1.0),
    **_notes(linestyle="-", linewidth=0.5),
}
_AXES = {
    **_ANY,
    **_CLIPPED,
    **_PEN,
    "title": _inner("title"),
    "data_bounds": of_axes.DATA_BOUNDS,
    "zoom_box": of_axes.ZOOM_BOX,
    "log_flags": of_axes.LOG_FLAGS,
    "axes_bounds": of_axes.AXES_BOUNDS,
    "rotation_angles": of_axes.ROTATION_ANGLES,
    "axes_visible": along_axes("visible", SWITCH),
    "axes_reverse": along_axes("reversed", SWITCH),
    "grid": along_axes("grid", OPTIONAL_COLOUR),
    **dict.fromkeys(("x_location", "xaxislocation"), attribute("x.location", _X_LOCATION)),
    **dict.fromkeys(("y_location", "yaxislocation"), attribute("y.location", _Y_LOCATION)),
    "box": attribute("boxed", _BOX),
    "isoview": attribute("isometric", SWITCH),
    "tight_limits": attribute("tight", _TIGHT),
    "auto_scale": attribute("growing", SWITCH),
    "auto_clear": attribute("hold", switch(on=False, off=True)),
    **dict.fromkeys(("background", "color"), attribute("background", OPTIONAL_COLOUR)),
    **dict.fromkeys(("font_size", "labels_font_size"), attribute("font_size", FONT_SIZE)),
    "fontsize": attribute("font_size", FONT_POINTS),
    "mark_style": attribute("marker", MARKER_NUMBER),
    **_notes(filled="on", view="2d", cube_scaling="off", auto_margins="on", margins=EMPTY),
    **_notes(auto_ticks=np.full((1, 3), "on", object), sub_ticks=EMPTY, ticks_format=""),
    **_notes(grid_style=EMPTY, grid_thickness=EMPTY, grid_position="background"),
    **_notes(font_style=6.0, font_color=-1.0, labels_font_style=6.0, labels_font_color=-1.0),
    **_notes(line_mode="on", mark_mode="off", mark_foreground=-1.0, mark_background=-2.0),
    **_notes(fractional_font="off", hiddencolor=4.0, hidden_axis_color=4.0),
    "nextplot": attribute("hold", words({"add": True, "replacechildren": False, "replace": False})),
    **_notes(fontname="helvetica", fontweight="normal", ticklabelinterpreter="tex", layer="bottom"),
    **_notes(position=np.array([[0.13, 0.11, 0.775, 0.815]]), units="normalized", tickdir="in"),
    **_notes(gridlinestyle="-", gridalpha=0.15, gridcolor="k", colororderindex=1.0),
    **_notes(plotboxaspectratio=np.ones((1, 3)), dataaspectratio=np.ones((1, 3))),
}


_NOTED_OF_AXIS: dict[str, Value] = {
    "minorgrid": "off", "minortick": "off", "color": "k", "ticklabelrotation": 0.0,
}  # fmt: skip


def _of_one_axis(name: str) -> dict[str, Property]:
    return {
        f"{name}_label": _inner(f"{name}.label"),
        f"{name}label": _inner(f"{name}.label"),
        f"{name}_ticks": of_axes.ticks_along(name),
        f"{name}tick": of_axes.tick_places_along(name),
        f"{name}ticklabel": of_axes.tick_labels_along(name),
        f"{name}lim": of_axes.limits_along(name),
        f"{name}scale": attribute(f"{name}.log", words({"log": True, "linear": False})),
        f"{name}dir": attribute(f"{name}.reversed", words({"reverse": True, "normal": False})),
        f"{name}grid": attribute(f"{name}.grid", switch(on=GREY, off=None)),
        **_notes(**{name + key: value for key, value in _NOTED_OF_AXIS.items()}),
    }


_FIGURE = {
    **_ANY,
    **dict.fromkeys(("figure_id", "number"), Property(lambda node: float(node.part.number))),
    **dict.fromkeys(("figure_name", "name"), attribute("name", CAPTION)),
    **dict.fromkeys(("figure_size", "axes_size", "position"), of_axes.FIGURE_SIZE),
    **dict.fromkeys(("color_map", "colormap"), of_axes.COLOR_MAP),
    **dict.fromkeys(("background", "backgroundcolor", "color"), attribute("background", COLOUR)),
    "immediate_drawing": attribute("deferred", switch(on=False, off=True)),
    **_notes(figure_position=np.zeros((1, 2)), auto_resize="on", anti_aliasing="off"),
    **_notes(info_message="", pixmap="off", numbertitle="on"),
    **_notes(menubar_visible="on", toolbar_visible="on", infobar_visible="on"),
    **_notes(units="pixels", paperunits="inches", papersize=EMPTY, paperposition=EMPTY),
    **_notes(paperpositionmode="auto", menubar="figure", toolbar="auto", renderer="painters"),
    **_notes(windowstate="normal", windowstyle="normal", outerposition=EMPTY),
}

PROPERTIES: dict[str, dict[str, Property]] = {
    "Figure": _FIGURE,
    "Axes": _AXES | _of_one_axis("x") | _of_one_axis("y") | _of_one_axis("z"),
    "Compound": _ANY,
    "Polyline": _POLYLINE,
    "Segs": _POLYLINE,
    "Plot3d": _SURFACE,
    "Text": _TEXT,
    "Label": _LABEL,
    "Legend": _LEGEND,
}
