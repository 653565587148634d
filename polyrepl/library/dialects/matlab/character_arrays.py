"""Making, trimming and classifying arrays of characters."""

import string
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, to_reals
from polyrepl.library.declare import Constant, Declaration, builtin, declare
from polyrepl.library.general.text import characters
from polyrepl.library.general.text.elementwise import in_order, strings_of
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell
from polyrepl.values.characters import codes_of, padded_codes, rows_of, text_of, to_codes
from polyrepl.values.grid import Characters, from_codes, is_matrix
from polyrepl.values.plain import (
    as_array,
    describe,
    from_array,
    is_empty,
    is_numeric,
    is_text,
    object_array,
    shape_of,
    size_of,
)

_BLANKS = " \t\n\v\f\r\0"


def to_text(value: Value) -> Value | None:
    if isinstance(value, Cell):
        return value if all(is_text(x) or is_empty(x) for x in value.items.flat) else None
    return "" if is_empty(value) else value if is_text(value) else None


Text = Annotated[Value, Converter("text or a cell of text", to_text)]


def from_rows(rows: list[str]) -> Value:
    """The character matrix with these rows, padded with blanks."""
    return from_codes(padded_codes(rows))


def rows_in(value: Value) -> list[str]:
    """The rows of characters or codes, the strings of a matrix, or those of a cell's items."""
    if isinstance(value, Cell):
        return [row for item in in_order(value.items) for row in rows_in(item) or [""]]
    if is_text(value):
        return ["".join(in_order(row)) for row in as_array(value)]
    if (numbers := to_reals(value)) is None:
        raise PolyreplError(f"wanted text or character codes, not {describe(value)}")
    return rows_of(to_codes(numbers))


def each_text(value: Value, change: Callable[[str], str]) -> Value:
    """Change a row, each row of a matrix, each string, or each item of a cell."""
    if isinstance(value, Cell):
        items = (each_text(item, change) for item in in_order(value.items))
        return Cell(object_array(items, value.shape))
    if isinstance(value, Characters):
        return from_rows(list(map(change, rows_in(value))))
    return from_array(strings_of(as_array(value), change))


def per_text(value: Value, measure: Callable[[str], Any], dtype: type) -> Array:
    """A number or a truth for a row, or for each row, string or item."""
    texts = value.items if isinstance(value, Cell) else as_array(value)
    results = [measure(text if isinstance(text, str) else "") for text in in_order(texts)]
    return np.array(results, dtype).reshape(texts.shape, order="F")


@builtin("char(codes)", "char(cell)", "char(text1, text2, ...)", see=["cellstr", "double"])
def char(first: Value, /, *rest: Value) -> Value:
    """The characters with these codes; or a matrix of these rows, padded with blanks.

    --> char('one', 'three')
    """
    if not rest and isinstance(first, Characters | Function):
        return characters.char(first) if isinstance(first, Function) else first
    if not rest and is_numeric(first) and (numbers := to_reals(first)) is not None:
        return from_codes(to_codes(numbers))
    rows = [row for x in (first, *rest) for row in rows_in(x) or [""] * bool(rest)]
    return from_rows(rows if rows != [""] else [])


@builtin("strvcat(text1, text2, ...)", see=["char"])
def strvcat(*texts: Value) -> Value:
    """A matrix of the rows that are not empty, padded with blanks.

    --> strvcat('one', '', 'three')
    """
    return from_rows([row for text in texts for row in rows_in(text) if row])


@builtin("cellstr(text)", see=["char", "iscellstr"])
def cellstr(text: Text) -> Cell:
    """A cell column of the rows of a character matrix, without their trailing blanks.

    --> cellstr(['one  '; 'three'])
    """
    if isinstance(text, Cell):
        return text
    rows = as_array(text) if size_of(text) else as_array("")
    return Cell(strings_of(rows, lambda row: row.rstrip(" ")))


@builtin("iscellstr(x)", see=["cellstr", "iscell"])
def iscellstr(x: Value) -> bool:
    """Whether x is a cell with characters in each item.

    --> iscellstr({'a', 'bc'})
    """
    return isinstance(x, Cell) and all(isinstance(item, str | Characters) for item in x.items.flat)


@builtin("strtrim(text)", see=["deblank"])
def strtrim(text: Text) -> Value:
    """Remove white space from both ends; from a matrix, the columns there that are all blank.

    --> strtrim('  a b  ')
    """
    if not isinstance(text, Characters):
        return each_text(text, lambda row: row.strip(_BLANKS[:-1]))
    rows = [row.rstrip(_BLANKS[:-1]) for row in rows_in(text)]
    margin = min((len(row) - len(row.lstrip(_BLANKS[:-1])) for row in rows if row), default=0)
    return from_rows([row[margin:] for row in rows])


@builtin("strjust(text)", 'strjust(text, "left" or "center")', see=["strtrim"])
def strjust(text: Text, side: Literal["right", "left", "center"] = "right") -> Value:
    """Move the blanks at the ends of each row, by default all to its start.

    --> strjust(['a  '; 'bb '])
    """
    alignment = {"right": ">", "left": "<", "center": "^"}[side]
    return each_text(text, lambda row: f"{row.strip(' '):{alignment}{len(row)}}")


@builtin("strlength(text)", see=["length"])
def strlength(text: Text) -> Array:
    """The number of characters in a row, or in each item of a cell.

    --> strlength({'one', 'three'})
    """
    return per_text(text, len, float)


def _changer(name: str, change: Callable[[str], str], summary: str, *aliases: str) -> Declaration:
    def changed(text: Value) -> Value:
        if is_numeric(text):
            return text
        if to_text(text) is None:
            raise PolyreplError(f"wants text or a cell of text, not {describe(text)}", argument=1)
        return each_text(text, change)

    doc = f"{summary}\n\n--> {name}({{'Root ', 'Pole'}})"
    return declare(changed, f"{name}(text)", doc=doc, aliases=aliases)


_CATEGORIES: dict[str, Callable[[str], bool]] = {
    "alpha": str.isalpha,
    "alphanum": str.isalnum,
    "digit": string.digits.__contains__,
    "xdigit": string.hexdigits.__contains__,
    "lower": str.islower,
    "upper": str.isupper,
    "wspace": str.isspace,
    "punct": lambda c: c in string.punctuation or unicodedata.category(c)[0] == "P",
    "cntrl": lambda c: unicodedata.category(c) == "Cc",
    "print": str.isprintable,
    "graphic": lambda c: c.isprintable() and c != " ",
}


@builtin("isstrprop(text, category)", see=["isletter", "isspace"])
def isstrprop(text: Value, category: str) -> Any:
    """For each character, whether it is of a category.

    They are alpha, alphanum, digit, xdigit, lower, upper, wspace, punct, cntrl, print and graphic.

    --> isstrprop('x2', 'digit')
    """
    if category not in _CATEGORIES:
        raise PolyreplError(f"the category must be one of {', '.join(_CATEGORIES)}", argument=2)
    if isinstance(text, Cell):
        items = (from_array(isstrprop(item, category)) for item in in_order(text.items))
        return Cell(object_array(items, text.shape))
    if not isinstance(text, str | Characters):
        return np.zeros(shape_of(text) if is_matrix(text) else (1, 1), bool)
    codes = codes_of(text) if isinstance(text, str) else text.planes[0]
    truths = list(map(_CATEGORIES[category], text_of(codes)))
    return np.array(truths, bool).reshape(codes.shape, order="F")


def _test(name: str, category: str, phrase: str, *aliases: str) -> Declaration:
    def test(text: Value) -> Any:
        return isstrprop(text, category)

    doc = f"For each character, whether it is {phrase}.\n\n--> {name}('Ax 2')"
    return declare(test, f"{name}(text)", doc=doc, see=["isstrprop"], aliases=aliases)


DECLARED = (
    _changer("upper", str.upper, "Text in upper case.", "toupper"),
    _changer("lower", str.lower, "Text in lower case.", "tolower"),
    _changer("deblank", lambda row: row.rstrip(_BLANKS), "Text without trailing white space."),
    _test("isletter", "alpha", "a letter", "isalpha"),
    _test("isdigit", "digit", "a digit"),
    _test("isspace", "wspace", "white space"),
    _test("isupper", "upper", "in upper case"),
    _test("islower", "lower", "in lower case"),
    Constant("newline", "\n", "The character that ends a line."),
)
