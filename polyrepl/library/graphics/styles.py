"""Colours, dashes, markers and font sizes, by the numbers and names that scripts give them."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_reals
from polyrepl.plotting.colours import BLACK, NUMBERED, WHITE, Colour
from polyrepl.plotting.figure import Dash, Figure
from polyrepl.values.base import Value
from polyrepl.values.plain import describe

# Each is at the position of its number in Scilab.
DASHES: tuple[Dash, ...] = ("-", "-", "--", "--", "-.", "-.", "-.", ":", ":", ":", ":")
MARKERS = tuple(".+xodd^vdo*s><p")
FONT_POINTS = (8.0, 10.0, 12.0, 14.0, 18.0, 24.0, 34.0, 44.0, 54.0, 64.0, 74.0)

_BASIC = dict(
    zip(
        ("black", "blue", "green", "cyan", "red", "magenta", "yellow", "white"),
        NUMBERED,
        strict=False,
    )
)
_COLOUR_WORDS = {"b": _BASIC["blue"], "k": BLACK} | _BASIC
_MARKER_WORDS = {letter: letter for letter in ".+xo*^v><"} | {
    "square": "s", "diamond": "d", "pentagram": "p", "hexagram": "p",
}  # fmt: skip
_SPECIFIERS: dict[str, tuple[str, Any]] = {
    **{dash: ("dash", dash) for dash in DASHES},
    **{word: ("colour", colour) for word, colour in _COLOUR_WORDS.items()},
    **{word: ("marker", marker) for word, marker in _MARKER_WORDS.items()},
}


def completed(start: str, words: Iterable[str]) -> str | None:
    """The first word that starts so, whatever the case. The word itself comes before any other."""
    start = start.lower()
    matches = [word for word in words if start and word.startswith(start)]
    return start if start in matches else next(iter(matches), None)


def line_specification(text: str) -> dict[str, Any] | None:
    """The curve's attributes that a text such as "r--o" sets. None if it is not one."""
    look: dict[str, Any] = {}
    rest = text.replace(" ", "")
    while rest:
        lengths = range(min(len(rest), max(map(len, _SPECIFIERS))), 0, -1)
        found = next(((n, w) for n in lengths if (w := completed(rest[:n], _SPECIFIERS))), None)
        if found is None:
            return None
        attribute, setting = _SPECIFIERS[found[1]]
        look[attribute] = setting
        rest = rest[found[0] :]
    if "marker" in look:
        look |= {"marked": True, "joined": "dash" in look}
    return look


def marker_named(name: str) -> str | None:
    word = completed(name, _MARKER_WORDS)
    return word and _MARKER_WORDS[word]


def colour_named(name: str) -> Colour | None:
    """One of the eight basic names or a start of one, "#RRGGBB", "grey70" or a name of CSS."""
    name = name.lower().replace(" ", "")
    if word := completed(name, _COLOUR_WORDS):
        return _COLOUR_WORDS[word]
    if grey := re.fullmatch(r"gr[ae]y(\d\d?|100)", name):
        return colour_from([int(grey[1]) / 100] * 3)
    if not re.fullmatch("#[0-9a-f]{6}", name):
        from matplotlib.colors import CSS4_COLORS

        # X11 has four shades of each colour, such as "red3".
        name = str(CSS4_COLORS.get(name.rstrip("1234"), ""))
    return (int(name[1:3], 16), int(name[3:5], 16), int(name[5:], 16)) if name else None


def colour_from(shares: Iterable[float]) -> Colour:
    red, green, blue = (round(255 * share) for share in shares)
    return red, green, blue


def colour_numbered(figure: Figure, number: float) -> Colour:
    """As in Scilab, -2 is white, and any other number outside the colour map is black."""
    if 1 <= number < len(figure.palette) + 1:
        return figure.palette[int(number) - 1]
    return WHITE if number in (-2, len(figure.palette) + 2) else BLACK


def number_of(figure: Figure, colour: Colour) -> float:
    """A colour's number in the figure's colour map, to which it is added if need be."""
    if colour not in figure.palette:
        figure.palette.append(colour)
    return figure.palette.index(colour) + 1.0


def colour_of(figure: Figure, value: Value) -> Colour:
    """A colour given by name, by number, or as three shares."""
    numbers = to_reals(value)
    if isinstance(value, str) and (colour := colour_named(value)):
        return colour
    if numbers is not None and numbers.size == 1:
        return colour_numbered(figure, numbers.item())
    if numbers is not None and numbers.size == 3 and (abs(numbers - 0.5) <= 0.5).all():
        return colour_from(numbers.ravel().tolist())
    raise PolyreplError(
        f"a colour is a name, a number or [red green blue] from 0 to 1, not {describe(value)}"
    )


def entry(table: tuple[Any, ...], number: float) -> Any:
    """The entry of that number, or the nearest that there is."""
    return table[int(np.clip(np.nan_to_num(number), 0, len(table) - 1))]


def numbered_style(figure: Figure, style: float) -> dict[str, Any]:
    """plot2d's style: a line in the colour of that number, or from 0 down a marker alone."""
    if style > 0:
        return {"colour": colour_numbered(figure, style)}
    return {"marked": True, "joined": False, "marker": entry(MARKERS, -style)}
