"""A rectangle of character cells, each with a colour."""

import colorsys
import unicodedata
from itertools import groupby, product

import numpy as np

from polyrepl.plotting.colours import Colour
from polyrepl.plotting.layout import printable

PLAIN = 0  # the terminal's own foreground; any other ink is one of its 256 colours
FAINT = 244

_LEVELS = (0, 95, 135, 175, 215, 255)  # of each primary, in the terminal's colour cube
_CUBE = np.array(list(product(_LEVELS, repeat=3))) / 255
_LUMINANCE = _CUBE**2.2 @ (0.2126, 0.7152, 0.0722)
# These have a contrast of about 3 to 1, or more, with both black and white.
_READABLE = np.flatnonzero((_LUMINANCE > 0.12) & (_LUMINANCE < 0.33))
_READABLE_HSV = np.array([colorsys.rgb_to_hsv(*_CUBE[k]) for k in _READABLE])


def ink_of(colour: Colour) -> int:
    """The terminal colour nearest in hue that reads on light and dark backgrounds."""
    hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in colour))
    if saturation < 0.1:
        return FAINT if 0.2 < value < 0.95 else PLAIN
    hues, saturations, values = _READABLE_HSV.T
    turn = np.abs((hues - hue + 0.5) % 1 - 0.5)
    distance = 6 * turn + np.abs(saturations - saturation) + 0.5 * np.abs(values - value)
    return 16 + int(_READABLE[np.argmin(distance)])


class Canvas:
    def __init__(self, width: int, height: int, colour: bool, unicode: bool) -> None:
        self.colour = colour
        self.unicode = unicode
        self.glyphs = np.full((height, width), " ", dtype=object)
        self.inks = np.full((height, width), PLAIN)

    @property
    def width(self) -> int:
        return int(self.glyphs.shape[1])

    @property
    def height(self) -> int:
        return int(self.glyphs.shape[0])

    def part(self, rows: slice, columns: slice) -> "Canvas":
        """A rectangle that shares its cells with this canvas."""
        part = Canvas(0, 0, self.colour, self.unicode)
        part.glyphs, part.inks = self.glyphs[rows, columns], self.inks[rows, columns]
        return part

    def cells(self, text: str) -> list[str]:
        """One line of text, a cell each. A wide character leaves the cell after it empty."""
        cells: list[str] = []
        for character in unicodedata.normalize("NFC" if self.unicode else "NFKD", printable(text)):
            if unicodedata.category(character) in ("Mn", "Me"):
                continue
            if not self.unicode:
                cells.append(character if character.isascii() else "?")
            else:
                wide = unicodedata.east_asian_width(character) in "WF"
                cells += [character, ""] if wide else [character]
        return cells

    def write(self, row: int, column: int, text: str, ink: int = PLAIN) -> None:
        """Write a line, moved left or cut short as far as is needed to fit."""
        if not 0 <= row < self.height:
            return
        cells = self.cells(text.replace("\n", " "))
        if len(cells) > self.width:
            cut = max(self.width - 3, 0)
            cells = [*cells[: cut - (cells[cut] == "")], *"..."][: self.width]
        start = max(0, min(column, self.width - len(cells)))
        self.glyphs[row, start : start + len(cells)] = cells
        self.inks[row, start : start + len(cells)] = ink

    def centre(self, row: int, column: int, text: str, ink: int = PLAIN) -> None:
        self.write(row, column - len(self.cells(text)) // 2, text, ink)

    def text(self) -> str:
        return "\n".join(self._line(row) for row in range(self.height)).strip("\n")

    def _line(self, row: int) -> str:
        inks = np.where(self.colour & (self.glyphs[row] != " "), self.inks[row], PLAIN)
        line = ""
        for ink, run in groupby(zip(inks, self.glyphs[row], strict=True), lambda cell: cell[0]):
            text = "".join(glyph for _, glyph in run)
            line += text if ink == PLAIN else f"\x1b[38;5;{ink}m{text}\x1b[0m"
        return line.rstrip()
