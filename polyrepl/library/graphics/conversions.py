"""How a property's value in a script becomes an attribute of the figure, and back."""

from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import to_boolean, to_real, to_reals
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.series import to_caption
from polyrepl.values.base import Value
from polyrepl.values.grid import elements, is_matrix
from polyrepl.values.joining import joined
from polyrepl.values.plain import describe, from_array, is_equal, size_of


class Property(NamedTuple):
    get: Callable[[Node], "Value | Node"]
    set: Callable[[Node, Value], None] | None = None


class Conversion(NamedTuple):
    shown: Callable[[Node, Any], Value]
    stored: Callable[[Node, Value], Any]


def refusal(wanted: str, value: Value) -> PolyreplError:
    return PolyreplError(f"wanted {wanted}, not {describe(value)}")


def reals(value: Value, *counts: int) -> Array:
    """That many real numbers, column by column; any number of them if no count is given."""
    numbers = to_reals(value)
    if numbers is None or (counts and numbers.size not in counts):
        raise refusal(f"{' or '.join(map(str, counts))} real numbers".lstrip(), value)
    return numbers.flatten(order="F")


def real(value: Value) -> float:
    number = to_real(value)
    if number is None or not np.isfinite(number):
        raise refusal("a finite real number", value)
    return number


def attribute(path: str, conversion: Conversion) -> Property:
    """An attribute of the part, or with dots one of an attribute."""
    holder, _, name = f"part.{path}".rpartition(".")

    def write(node: Node, value: Value) -> None:
        setattr(attrgetter(holder)(node), name, conversion.stored(node, value))

    return Property(lambda node: conversion.shown(node, attrgetter(path)(node.part)), write)


def along_axes(name: str, conversion: Conversion) -> Property:
    """An attribute of the x, y and z axis, as a row. One value goes to all three."""
    each = [attribute(f"{axis}.{name}", conversion) for axis in "xyz"]

    def read(node: Node) -> Value:
        parts = (attrgetter(f"{axis}.{name}")(node.part) for axis in "xyz")
        return joined([conversion.shown(node, part) for part in parts], 1)

    def write(node: Node, value: Value) -> None:
        if not is_matrix(value) or not 1 <= size_of(value) <= 3:
            raise refusal("one value, or one for each axis", value)
        values = elements(value) * (3 if size_of(value) == 1 else 1)
        for one, item in zip(each, values, strict=False):
            assert one.set
            one.set(node, item)

    return Property(read, write)


def noted(name: str, initial: Value, is_a_look: bool = True) -> Property:
    """A property that is kept for the script, and has no bearing on the drawing.

    If the script means to change the look by it, it is told so, once in a session.
    """

    def write(node: Node, value: Value) -> None:
        if is_a_look and name not in node.manager.undrawn and not is_equal(value, initial):
            node.manager.undrawn.add(name)
            warn(f'the property "{name}" is kept, but does not change the drawing')
        node.manager.notes.setdefault(node.part, {})[name] = value

    return Property(lambda node: node.manager.notes.get(node.part, {}).get(name, initial), write)


def words(meanings: Mapping[str, Any]) -> Conversion:
    """One of some words. Of those that mean the same, the first is read back."""

    def stored(_: Node, value: Value) -> Any:
        if not isinstance(value, str) or value.lower() not in meanings:
            raise refusal(" or ".join(f'"{word}"' for word in meanings), value)
        return meanings[value.lower()]

    def shown(_: Node, meaning: Any) -> Value:
        return next((w for w in meanings if meanings[w] == meaning), list(meanings)[-1])

    return Conversion(shown, stored)


def numbered(table: tuple[Any, ...], first: int = 0) -> Conversion:
    """The position of an entry in a table."""
    return Conversion(
        lambda _, entry: float(table.index(entry, first)),
        lambda _, value: styles.entry(table, real(value)),
    )


def size(least: float, most: float) -> Conversion:
    """A number, which is kept within what can be drawn."""
    return Conversion(lambda _, x: float(x), lambda _, value: min(max(real(value), least), most))


def switch(on: Any = True, off: Any = False) -> Conversion:
    """ "on" or "off", for which a boolean will do."""
    spelled = words({"on": on, "off": off})

    def stored(node: Node, value: Value) -> Any:
        flag = to_boolean(value)
        return spelled.stored(node, value) if flag is None else (on if flag else off)

    return Conversion(spelled.shown, stored)


def caption_of(value: Value) -> str:
    text = to_caption(value)
    if text is None:
        raise refusal("text", value)
    return text


def _font_points(_: Node, value: Value) -> float:
    """A small number is one of Scilab's sizes, and a larger one is MATLAB's points."""
    given = float(value) if isinstance(value, str) and value.isdecimal() else real(value)
    if given > _LARGEST_SIZE_NUMBER:
        return min(given, styles.FONT_POINTS[-1])
    return float(np.interp(given, range(len(styles.FONT_POINTS)), styles.FONT_POINTS))


def _optional_colour(node: Node, value: Value) -> Any:
    if to_real(value) == -1 or (isinstance(value, str) and value.lower() in ("none", "auto")):
        return None
    return styles.colour_of(node.figure, value)


_LARGEST_SIZE_NUMBER = 7

SWITCH = switch()
THICKNESS = size(0.1, 50)
MARKER_SIZE = size(1, 200)
DASH_NUMBER = numbered(styles.DASHES, first=1)
MARKER_NUMBER = numbered(styles.MARKERS)
CAPTION = Conversion(
    lambda _, text: from_array(np.array(text.split("\n"), object)[:, None]),
    lambda _, value: caption_of(value),
)
FONT_SIZE = Conversion(
    lambda _, points: float(np.interp(points, styles.FONT_POINTS, range(len(styles.FONT_POINTS)))),
    _font_points,
)
FONT_POINTS = Conversion(lambda _, points: float(points), _font_points)
COLOUR = Conversion(
    lambda node, colour: styles.number_of(node.figure, colour),
    lambda node, value: styles.colour_of(node.figure, value),
)
OPTIONAL_COLOUR = Conversion(
    lambda node, colour: styles.number_of(node.figure, colour) if colour else -1.0, _optional_colour
)
