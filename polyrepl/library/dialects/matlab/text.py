"""Joining, splitting and formatting text."""

import re
from typing import Literal

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.character_arrays import Text, each_text, from_rows, rows_in
from polyrepl.library.general.text import formats, splitting
from polyrepl.library.general.text.channels import LATEST, channel_of
from polyrepl.library.general.text.elementwise import cell_row, in_order, joined
from polyrepl.library.general.text.formatted import Data
from polyrepl.printer.printf import format_elements
from polyrepl.printer.printf.by_elements import unescaped
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import as_array, object_array


@builtin("strcat(a, b, ...)", see=["strjoin"])
def strcat(first: Text, *more: Text) -> Value:
    """Join texts row by row without their trailing blanks; or, with cells, item by item with them.

    --> strcat('a ', 'b'), strcat({'a ', 'b'}, 'c')
    """
    is_cell = any(isinstance(text, Cell) for text in (first, *more))
    if isinstance(first, np.ndarray) and not is_cell:  # Scilab's matrix of strings
        first = joined("", [text.rstrip() for text in in_order(first)])
    parts = [text.items if isinstance(text, Cell) else as_array(text) for text in (first, *more)]
    if len({part.shape for part in parts} - {(1, 1)}) > 1:
        raise PolyreplError("the cells must be of one size, and the matrices of one height")

    def join(*items: Value) -> str:
        rows = [row for item in items for row in rows_in(item)]
        return joined("", rows if is_cell else [row.rstrip(" \t\n\v\f\r") for row in rows])

    parts = list(np.broadcast_arrays(*parts))
    texts = object_array(map(join, *map(in_order, parts)), parts[0].shape)
    return Cell(texts) if is_cell else from_rows(in_order(texts))


@builtin(
    "[pieces, found] = strsplit(text, separators)",
    'strsplit(text, separators, "CollapseDelimiters", false)',
    see=["strjoin", "strtok"],
)
def strsplit(
    text: str,
    at: Text | None = None,
    option: Literal["CollapseDelimiters", "collapsedelimiters"] | None = None,
    collapses: bool = True,
) -> tuple[Value, Value]:
    """A cell row of the pieces between separators, by default white space.

    --> strsplit('a,b', ',')
    """
    words = [] if at is None else in_order(at.items if isinstance(at, Cell) else as_array(at))
    choices = sorted((unescaped(w) for word in words for w in rows_in(word) if w), key=len)
    separator = r"\s" if at is None else "|".join(map(re.escape, choices[::-1])) or "(?!)"
    pieces = re.split(f"((?:{separator}){'+' * collapses})", text)
    return cell_row(pieces[::2]), cell_row(pieces[1::2])


@builtin("strjoin(cell)", "strjoin(cell, separator)", see=["strsplit", "strcat"])
def strjoin(texts: Text, separator: str | Cell = " ") -> str:
    """Join the items of a cell with a separator, or with those of a cell that has one fewer.

    --> strjoin({'a', 'b'}, '+')
    """
    rows = rows_in(texts) if isinstance(texts, Cell) else in_order(as_array(texts))
    if isinstance(separator, str):
        return joined(unescaped(separator), rows)
    between = rows_in(separator)
    if len(between) != len(rows) - 1:
        raise PolyreplError(f"wants one separator or {len(rows) - 1}", argument=2)
    return joined("", [row + after for row, after in zip(rows, [*between, ""], strict=True)])


@builtin("[token, rest] = strtok(text, delimiters)", see=["strsplit"])
def strtok(text: Text, delimiters: Text = " \t\n\v\f\r\0") -> tuple[Value, Value]:
    """The first word between delimiting characters, by default white space, and what follows it.

    --> [token, rest] = strtok('gain 2.5')
    """
    marks = as_array("".join(rows_in(delimiters)))
    return (
        each_text(text, lambda row: splitting.strtok(row, marks)[0]),
        each_text(text, lambda row: splitting.strtok(row, marks)[1]),
    )


@builtin("sprintf(format, x1, ...)", see=["fprintf", "num2str"])
def sprintf(template: str, /, *data: Data) -> str:
    """The text that fprintf would print, as one string.

    --> sprintf('%d, ', 1:3)
    """
    return format_elements(template, data)


@builtin("format word ...", "format", see=["polyDisplay", "disp"])
def format_(call: Call, *words: str | RealVector) -> Value | None:
    """Choose how numbers, intervals and polynomials print. Alone, it goes back to short.

    numbers: short, long, e, compact, loose
    intervals: infsup, midrad, _, __
    polynomials: native, twoline, unicode, ascii, upolysparse, upolyvector; ascending, descending

    --> format long e; pi
    """
    return formats.format_(call, *words or ["short"] * (not call.nargout))


@builtin("feof(file)", see=["mopen"], aliases=["meof"])
def feof(call: Call, file: Integer = LATEST) -> float:
    """1 if nothing is left to read in the file, and otherwise 0.

    --> path = tempname(); file = mopen(path); feof(file), mclose(file); deletefile(path);
    """
    channel = channel_of(call, file)
    return float(channel.at_end or channel.is_spent())
