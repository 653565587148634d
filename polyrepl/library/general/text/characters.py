"""Characters, their codes and their classes."""

from collections.abc import Callable

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.closures import AnonymousFunction
from polyrepl.library.arguments import Reals, Strings, to_reals
from polyrepl.library.declare import builtin, declare
from polyrepl.library.general.text.elementwise import column_of, in_order, row_of
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell
from polyrepl.values.characters import text_of, to_codes
from polyrepl.values.plain import EMPTY, as_array, describe, holds_strings, is_text


@builtin("codes = ascii(strings)", "text = ascii(codes)", see=["char"])
def ascii_(x: Reals | Strings) -> Value:
    """The UTF-8 bytes of strings as a row, or the string that has these bytes.

    Codes that are not UTF-8 are taken as one character each.

    --> ascii("Ab")
    --> ascii([72 105])
    """
    if holds_strings(x):
        return np.frombuffer("".join(in_order(x)).encode(errors="replace"), np.uint8).astype(float)
    text = text_of(to_codes(x))
    try:
        return text.encode("latin-1").decode()
    except UnicodeError:
        return text


@builtin("char(codes)", "char(text1, text2, ...)", see=["ascii"])
def char(first: Value, /, *rest: Value) -> Value:
    """A string for each row of codes or of strings, padded to one length.

    --> char([97 98; 99 100])
    """
    rows = [row for value in (first, *rest) for row in _rows_of(value)]
    if not rows:
        return EMPTY
    width = max(map(len, rows))
    limits.require("characters", width * len(rows))
    return column_of([row.ljust(width) for row in rows])


def _rows_of(value: Value) -> list[str]:
    if isinstance(value, AnonymousFunction):
        return [value.formula if value.is_inline else value.text]
    if isinstance(value, Function):
        return [value.name]
    if isinstance(value, Cell):
        return [row for item in in_order(value.items) for row in _rows_of(item)]
    if is_text(value):
        return ["".join(in_order(row)) for row in as_array(value)]
    codes = to_reals(value)
    if codes is None:
        raise PolyreplError(f"wanted strings or character codes, not {describe(value)}")
    return [text_of(to_codes(row)) for row in codes]


def _character_test(holds: Callable[[str], bool]) -> Callable[[str], Array]:
    def test(text: str) -> Array:
        return row_of([holds(character) for character in text]).astype(bool)

    return test


_CLASSES: dict[str, tuple[str, Callable[[str], bool]]] = {
    "isdigit": ("a digit", "0123456789".__contains__),
    "isletter": ("a letter", str.isalpha),
    "isalphanum": ("a letter or a digit", str.isalnum),
    "isspace": ("white space", str.isspace),
    "isascii": ("in ASCII", str.isascii),
}

DECLARED = tuple(
    declare(
        _character_test(holds),
        f"{name}(text)",
        doc=f'For each character, whether it is {phrase}.\n\n--> {name}("x2 + é")',
    )
    for name, (phrase, holds) in _CLASSES.items()
)


@builtin("gettext(strings)", "gettext(domain, strings)", aliases=["_"])
def gettext(first: Strings, message: Strings | None = None) -> Array:
    """The message in the user's language. English is the only one, so it comes back as it is.

    --> gettext("done")
    """
    return first if message is None else message
