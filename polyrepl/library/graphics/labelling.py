"""Titles, the names of the axes, legends and texts."""

from collections.abc import Sequence
from operator import attrgetter

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real, to_real
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import caption_of, refusal
from polyrepl.library.graphics.handles import Handle, aimed, answer, set_properties
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.properties import LEGEND_PLACES
from polyrepl.library.graphics.series import Caption, Data, Texts, flat, to_texts
from polyrepl.library.graphics.target import Target, current_figure, require_drawable
from polyrepl.plotting.figure import Curve, Group, Text
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY, is_numeric

_LEGEND_PROPERTIES = """location fontsize interpreter orientation numcolumns box fontname
    fontweight textcolor autoupdate""".split()
_PLACE_NUMBERS = {1: "upper right", 2: "upper left", 3: "lower left", 4: "lower right"}
_PLACE_LETTERS = dict(zip(("ur", "ul", "ll", "lr"), _PLACE_NUMBERS.values(), strict=True))


def _labeller(name: str, path: str, what: str) -> Declaration:
    def write(call: Call, first: Value, *others: Value) -> Value | None:
        target, rest = aimed(call, [first, *others])
        label = attrgetter(path)(target.changing())
        label.text = caption_of(rest[0] if rest else first)
        set_properties([Node(target.manager, target.figure, label)], rest[1:])
        return answer(call, target, label)

    forms = f"{name}(text)", f"{name}(axes, text, property, value, ...)"
    doc = f'Set {what}.\n\n    --> plot(1:3); {name}("time", "color", "red")'
    return declare(write, *forms, doc=doc, see=["xtitle", "legend"])


DECLARED = (
    _labeller("title", "title", "the title of the plot"),
    *(_labeller(f"{name}label", f"{name}.label", f"the name of the {name} axis") for name in "xyz"),
)


@builtin("xtitle(title, x_label, y_label, z_label)", see=["title", "xlabel"])
def xtitle(call: Call, title: Caption, *names: Caption, boxed: bool = False) -> None:
    """Set the title of the plot and the names of its axes.

    They are drawn without boxes, whatever `boxed` says.

    --> plot(1:3); xtitle("Growth", "day", "height")
    """
    axes = Target.current(call).changing()
    axes.title.text = title
    for axis, name in zip((axes.x, axes.y, axes.z), names, strict=False):
        axis.label.text = name


@builtin("xname(name)", see=["title"])
def xname(call: Call, name: Caption) -> None:
    """Name the current figure. The name stands over all its subplots.

    --> plot(1:3); xname("Example 1")
    """
    figure = current_figure(call)
    figure.name, figure.changed = name, True


@builtin(
    "legend(first, second, ...)",
    "legend(strings, place, boxed)",
    "legend(handles, ...)",
    "legend off",
    see=["legends", "title"],
    aliases=["captions"],
)
def legend(call: Call, *arguments: Value) -> Value | None:
    """Name the curves, in the order they were drawn.

    The place is 1 to 4, for the corners anticlockwise from the upper right, or a word such as
    "in_lower_left"; or write "Location", "southwest". In the terminal the legend is under the plot.

    --> x = 0:0.1:3; plot(x, sin(x), x, cos(x)); legend("sin", "cos", 3)
    """
    target, rest = aimed(call, arguments)
    curves = target.curves()
    if rest and isinstance(chosen := rest[0], Handle):
        curves = _curves_of(chosen)
        rest.pop(0)
    key = target.changing().legend
    words = [value.lower() if isinstance(value, str) else None for value in rest]
    key.visible = words not in (["off"], ["hide"])
    if words in (["boxon"], ["boxoff"]):
        key.boxed = words == ["boxon"]
    if not key.visible or words in (["show"], ["boxon"], ["boxoff"]):
        return answer(call, target, key)
    named = next((k for k, word in enumerate(words[:-1]) if word in _LEGEND_PROPERTIES), len(rest))
    set_properties([Node(target.manager, target.figure, key)], rest[named:])
    labels: list[str] = []
    for value in rest[:named]:
        if isinstance(value, bool):
            key.boxed = value
        elif (texts := to_texts(value)) is None or (labels and _is_place_word(value)):
            key.location = _place(value)
        else:
            labels += texts
    if labels:
        for curve in target.curves():
            curve.label = ""
    for curve, label in zip(curves, labels, strict=False):
        curve.label = label
    return answer(call, target, key)


def _curves_of(handle: Handle) -> list[Curve]:
    parts = [node.part for node in handle.nodes]
    members = [m for p in parts for m in (p.members if isinstance(p, Group) else [p])]
    return [member for member in members if isinstance(member, Curve)]


def _is_place_word(value: Value) -> bool:
    return isinstance(value, str) and "_" in value and value in LEGEND_PLACES


def _place(value: Value) -> str:
    """Where no corner is named, as by coordinates or for the mouse, the renderer finds room."""
    if isinstance(value, str):
        return (LEGEND_PLACES | _PLACE_LETTERS).get(value, "best")
    if not isinstance(value, float | np.ndarray):
        raise refusal("strings, or a place for the legend", value)
    number = to_real(value) or 0
    return "outside" if number < 0 else _PLACE_NUMBERS.get(int(min(5, number)), "best")


@builtin(
    "legends(strings, styles)", "legends(strings, styles, opt, with_box, font_size)", see=["legend"]
)
def legends(
    call: Call,
    strings: Texts,
    style: Data,
    opt: Value = 5.0,
    with_box: bool = True,
    font_size: Real = 1.0,
) -> None:
    """Add a legend whose samples have the given styles of `plot2d`.

    A second row of styles gives each line's dashes, or each marker's colour.

    --> plot2d((1:3)', [1 2; 2 3; 3 5], [2 5]); legends(["low" "high"], [2 5], "ul")
    """
    table = style.reshape(1, -1) if style.size == len(strings) else style
    if table.shape[1] < len(strings):
        raise PolyreplError(f"wanted a style for each of {len(strings)} strings", argument=2)
    target = Target.current(call)
    samples = []
    for label, (first, *second) in zip(strings, table.T.tolist(), strict=False):
        look = styles.numbered_style(target.figure, first)
        if second and first > 0:
            look["dash"] = styles.entry(styles.DASHES, second[0])
        elif second:
            look["colour"] = styles.colour_numbered(target.figure, second[0])
        samples.append(Curve(np.zeros(0), np.zeros(0), label=label, **look))
    key = target.axes.legend
    key.location, key.boxed = _place(opt), with_box
    key.size = styles.entry(styles.FONT_POINTS, font_size)
    target.add(Group(list(samples)))


@builtin("xstring(x, y, text)", "xstring(x, y, text, angle, box)", see=["text", "xstringb"])
def xstring(
    call: Call, x: Data, y: Data, text: Value, angle: Data = EMPTY, box: Data = EMPTY
) -> None:
    """Write a text with its lower left corner at a point, or a string at each of several points.

    The angle is in degrees, clockwise. The terminal writes all texts level.

    --> plot(1:3); xstring(2, 1.5, "below the line")
    """
    target = Target.current(call)
    turns, boxes = (
        np.nan_to_num(m, posinf=0, neginf=0) if m.size else np.zeros(1) for m in (angle, box)
    )
    across, up, turns, boxes = flat(x, y, turns, boxes)
    texts = _texts(target, across.tolist(), up.tolist(), text)
    for item, turn, boxed in zip(texts, turns.tolist(), boxes.tolist(), strict=True):
        item.angle, item.boxed = -turn, bool(boxed)
    target.add(texts[0] if len(texts) == 1 else Group(list(texts)))


@builtin("xstringb(x, y, text, width, height)", see=["xstring"])
def xstringb(
    call: Call, x: Real, y: Real, text: Caption, width: Real, height: Real, option: str = ""
) -> None:
    """Write a text in the middle of the rectangle whose lower left corner is at a point.

    The text keeps its size, also with the option "fill".

    --> xrect(0, 1, 2, 1); xstringb(0, 0, "middle", 2, 1)
    """
    target = Target.current(call)
    (caption,) = _texts(target, [x + width / 2], [y + height / 2], text)
    caption.centred = True
    target.add(caption)


@builtin("text(x, y, string, property, value, ...)", see=["xstring"])
def text(call: Call, x: Data, y: Data, string: Value, *properties: Value) -> Value | None:
    """Write a text at a point, or a string at each of several points.

    --> plot(1:3); text(2, 1.5, "below the line", "Color", "red")
    """
    target = Target.current(call)
    if len(properties) % 2 and is_numeric(string):  # a height, which a text does not have
        string, properties = properties[0], properties[1:]
    across, up = flat(x, y)
    texts = _texts(target, across.tolist(), up.tolist(), string)
    set_properties([Node(target.manager, target.figure, item) for item in texts], properties)
    for item in texts:
        target.add(item)
    return answer(call, target, *texts)


def _texts(target: Target, x: Sequence[float], y: Sequence[float], value: Value) -> list[Text]:
    require_drawable(len(x))
    each = to_texts(value) or []
    captions = each if len(each) == len(x) else [caption_of(value)] * len(x)
    return [
        Text(across, up, text=caption, colour=target.axes.colour, size=target.axes.font_size)
        for across, up, caption in zip(x, y, captions, strict=True)
    ]
