"""Cutting, joining and padding strings."""

from typing import Literal

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Count, Integer, Strings, to_count
from polyrepl.library.declare import builtin
from polyrepl.library.general.text.elementwise import in_order, joined, strings_of
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.indices import Deferred, positions
from polyrepl.values.layout import filled
from polyrepl.values.plain import EMPTY, describe, object_array, shape_of


@builtin("part(strings, positions)", see=["strsplit", "length"])
def part(strings: Strings, where: Value) -> Array:
    """The characters at the positions, with blanks past the end. `$` is each string's last.

    --> part(["abcdef" "xy"], [1 3 $])
    """

    def picked(text: str) -> str:
        wanted = positions(where, len(text), growing=True) if fixed is None else fixed
        return "".join(text[k : k + 1] or " " for k in in_order(wanted))

    fixed = None if isinstance(where, Deferred) else positions(where, 0, growing=True)
    limits.require("characters", strings.size * (0 if fixed is None else fixed.size))
    return strings_of(strings, picked)


@builtin("strcat(strings)", "strcat(strings, separator)", 'strcat(strings, separator, "r" or "c")')
def strcat(strings: Strings, *more: str) -> Value:
    """Join strings, column by column; with "r" into a row, and with "c" into a column.

    --> strcat(["a" "b" "c"], ", ")
    """
    separator, *direction = more or [""]
    if direction not in ([], ["r"], ["c"]):
        raise PolyreplError('only "r" or "c" may follow the separator', argument=3)
    if strings.size == 0:
        return EMPTY
    if not direction:
        return joined(separator, in_order(strings))
    runs = strings.T if direction == ["r"] else strings
    column = object_array((joined(separator, in_order(run)) for run in runs), (len(runs), 1))
    return column.T if direction == ["r"] else column


@builtin("strjoin(strings)", "strjoin(strings, separator)", see=["strcat"])
def strjoin(strings: Strings | Cell, separator: str = " ") -> str:
    """Join a cell or a matrix of strings, as MATLAB does.

    --> strjoin({"a", "b"}, "+")
    """
    texts = in_order(strings.items if isinstance(strings, Cell) else strings)
    if not all(isinstance(text, str) for text in texts):
        raise PolyreplError("the cell must hold only strings", argument=1)
    return joined(separator, texts)


@builtin("strrev(strings)")
def strrev(strings: Strings) -> Array:
    """Each string backwards.

    --> strrev("stressed")
    """
    return strings_of(strings, lambda text: text[::-1])


@builtin("strncpy(strings, n)", see=["part"])
def strncpy(strings: Strings, n: Count) -> Array:
    """The first n characters of each string.

    --> strncpy("polynomial", 4)
    """
    return strings_of(strings, lambda text: text[:n])


@builtin("convstr(strings)", 'convstr(strings, "u")', see=["upper", "lower"])
def convstr(strings: Strings, case: Literal["l", "u", "L", "U"] = "l") -> Array:
    """Each string in lower case, or with "u" in upper case.

    --> convstr("Horner", "u")
    """
    return strings_of(strings, str.upper if case in "uU" else str.lower)


@builtin("upper(strings)", see=["lower", "convstr"])
def upper(strings: Strings) -> Array:
    """Each string in upper case.

    --> upper("Horner")
    """
    return convstr(strings, "u")


@builtin("lower(strings)", see=["upper", "convstr"])
def lower(strings: Strings) -> Array:
    """Each string in lower case.

    --> lower("Horner")
    """
    return convstr(strings, "l")


@builtin("stripblanks(strings)", "stripblanks(strings, tabs, side)", see=["strtrim"])
def stripblanks(strings: Strings, tabs: bool = False, side: Integer = 0) -> Array:
    """Remove blanks, and tabs if asked, from both ends; from the start if side is -1, the end if 1.

    --> stripblanks("  a b  ")
    """
    strip = {-1: str.lstrip, 0: str.strip, 1: str.rstrip}.get(side)
    if strip is None:
        raise PolyreplError(f"argument 3 must be -1, 0 or 1, not {side}", argument=3)
    return strings_of(strings, lambda text: strip(text, " \t" if tabs else " "))


@builtin("strtrim(strings)", see=["stripblanks"])
def strtrim(strings: Strings) -> Array:
    """Remove all white space from both ends of each string.

    --> strtrim("  a b  ")
    """
    return strings_of(strings, str.strip)


@builtin("blanks(n)", see=["emptystr"])
def blanks(n: Count) -> str:
    """A string of n blanks.

    --> "a" + blanks(3) + "b"
    """
    limits.require("characters", n)
    return " " * n


@builtin("emptystr()", "emptystr(rows, columns)", "emptystr(A)", see=["blanks"])
def emptystr(rows: AnyMatrix = 1.0, columns: Count | None = None) -> Array:
    """A matrix of empty strings, of the given size or of A's.

    --> emptystr(1, 2)
    """
    if columns is None:
        return filled(shape_of(rows), "", object)
    count = to_count(rows)
    if count is None:
        raise PolyreplError(f"argument 1 must be a count, not {describe(rows)}", argument=1)
    limits.require("items", count * columns)
    return filled((count, columns), "", object)


@builtin('justify(strings, "l", "c" or "r")')
def justify(
    strings: Strings, side: Literal["l", "c", "r", "left", "center", "right"] = "l"
) -> Array:
    """Pad the strings of each column to one length: flush left, centred or flush right.

    --> justify(["1"; "100"], "r")
    """
    result = strings.copy()
    alignment = {"l": "<", "c": "^", "r": ">"}[side[0]]
    for k, column in enumerate(strings.T):
        width = max(map(len, column))
        limits.require("characters", width * len(column))
        result[:, k] = [f"{text:{alignment}{width}}" for text in column]
    return result
