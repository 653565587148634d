"""Finding, comparing and replacing in strings."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Strings
from polyrepl.library.declare import builtin
from polyrepl.library.general.text.elementwise import (
    cell_row,
    column_of,
    in_order,
    numbers_of,
    row_of,
    strings_of,
)
from polyrepl.library.general.text.patterns import Match, between, delimited_pattern, replaced
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import describe, object_array

Manner = Literal["s", "r"]
Case = Literal["s", "i"]
Selector = Literal["o", "once", "match", "tokens", "split"]


def _starts(text: str, needle: str) -> Iterator[int]:
    """Where the needle starts, counted from 1. Occurrences may overlap."""
    at = 0
    while needle and (at := text.find(needle, at) + 1):
        yield at


def _two_rows(pairs: list[tuple[int, int]]) -> tuple[Array, Array]:
    return row_of([first for first, _ in pairs]), row_of([second for _, second in pairs])


@builtin(
    "[where, which] = strindex(text, needles)",
    'strindex(text, patterns, "r")',
    see=["grep", "regexp"],
    aliases=["strfind"],
)
def strindex(text: Strings, needles: Strings, manner: Manner = "s") -> tuple[Array, Array]:
    """Where the needles start in a string, and which of them starts there.

    --> strindex("banana", "an")
    """
    if text.size > 1:
        raise PolyreplError(f"argument 1 must be one string, not {describe(text)}", argument=1)
    haystack = "".join(text.flat)
    found = []
    for k, needle in enumerate(in_order(needles), 1):
        if manner == "r":
            found += [(m.start() + 1, k) for m in delimited_pattern(needle).matches(haystack)]
        else:
            found += [(at, k) for at in _starts(haystack, needle)]
    return _two_rows(sorted(found))


@builtin(
    "[where, which] = grep(strings, needles)", 'grep(strings, patterns, "r")', see=["strindex"]
)
def grep(strings: Strings, needles: Strings, manner: Manner = "s") -> tuple[Array, Array]:
    """Which strings hold a needle, and which needle each holds.

    --> grep(["root" "pole" "zero"], "ro")
    """
    patterns = [delimited_pattern(text) if manner == "r" else text for text in in_order(needles)]
    limits.require("items", strings.size * len(patterns))
    return _two_rows(
        [
            (row, k)
            for row, text in enumerate(in_order(strings), 1)
            for k, pattern in enumerate(patterns, 1)
            if (pattern in text if isinstance(pattern, str) else pattern.matches(text, 1))
        ]
    )


@builtin(
    "[first, last, matches, groups] = regexp(text, pattern)",
    'regexp(text, pattern, "o")',
    see=["strindex", "strsubst"],
)
def regexp(text: str, pattern: str, *words: Selector) -> tuple[Value, ...]:
    """Match a regular expression, written "/pattern/flags" in PCRE's syntax.

    Matches of no length are left out.
    "o" or "once" stops at the first match. MATLAB's words "match", "tokens" and "split" ask for
    those results instead, each as a cell.

    --> [first, last, matches] = regexp("x12 y3", "/[0-9]+/")
    """
    once = "o" in words or "once" in words
    matches = delimited_pattern(pattern).matches(text, 1 if once else None, empty=False)
    if selected := [word for word in words if word not in ("o", "once")]:
        return tuple(_selected(word, text, matches, once) for word in selected)
    groups = np.array([match.groups("") for match in matches], object)
    return (
        *_two_rows([(match.start() + 1, match.end()) for match in matches]),
        column_of([match[0] for match in matches] or [""]),
        groups if groups.size else "",
    )


def _selected(word: str, text: str, matches: list[Match], once: bool) -> Value:
    if word == "split":
        return cell_row(between(text, matches))
    if word == "match":
        found: list[Value] = [match[0] for match in matches]
    else:
        found = [cell_row(match.groups("") or [match[0]]) for match in matches]
    return next(iter(found), "") if once else cell_row(found)


@builtin("strsubst(strings, old, new)", 'strsubst(strings, pattern, new, "r")', aliases=["strrep"])
def strsubst(strings: Strings, old: str, new: str, manner: Manner = "s") -> Array:
    """Replace each occurrence of a text, or with "r" of a regular expression.

    --> strsubst("1+s+s^2", "s", "z")
    """
    if not old:
        return strings_of(strings, lambda text: text or new)
    if manner == "r":
        pattern = delimited_pattern(old)
        return strings_of(strings, lambda t: replaced(t, pattern.matches(t), lambda _: new))

    def edited(text: str) -> str:
        limits.require("characters", len(text) + text.count(old) * (len(new) - len(old)))
        return text.replace(old, new)

    return strings_of(strings, edited)


@builtin("strcmpi(a, b)", see=["strcmp"])
def strcmpi(a: Value, b: Value) -> Value:
    """Whether two strings are the same but for case, as in MATLAB.

    --> strcmpi("Root", "ROOT")
    """
    return same_text(a, b, ignore_case=True)


def same_text(a: Value, b: Value, ignore_case: bool) -> Array:
    """A cell is compared item by item. What is not a string equals nothing."""

    def same(x: Value, y: Value) -> bool:
        if not (isinstance(x, str) and isinstance(y, str)):
            return False
        return x.lower() == y.lower() if ignore_case else x == y

    left, right = (x.items if isinstance(x, Cell) else object_array([x], (1, 1)) for x in (a, b))
    return np.asarray(np.frompyfunc(same, 2, 1)(left, right), bool)


@builtin("strstr(strings, needle)", see=["strrchr", "strindex"], aliases=["strchr"])
def strstr(strings: Strings, needle: str) -> Array:
    """Each string from the first occurrence of the needle on; "" if there is none.

    --> strstr("a=b=c", "=")
    """
    return strings_of(strings, lambda text: text[text.find(needle) :] * (needle in text))


@builtin("strrchr(strings, character)", see=["strstr"])
def strrchr(strings: Strings, character: str) -> Array:
    """Each string from the last occurrence of the character on; "" if there is none.

    --> strrchr("a=b=c", "=")
    """
    return strings_of(strings, lambda text: text[text.rfind(character) :] * (character in text))


@builtin("strspn(strings, characters)", see=["strcspn"])
def strspn(strings: Strings, characters: str) -> Array:
    """How many characters at the start of each string are among those given.

    --> strspn("120 ohm", "0123456789")
    """
    return numbers_of(strings, lambda text: len(text) - len(text.lstrip(characters)))


@builtin("strcspn(strings, characters)", see=["strspn"])
def strcspn(strings: Strings, characters: str) -> Array:
    """How many characters at the start of each string are not among those given.

    --> strcspn("gain=2", "=:")
    """
    return numbers_of(
        strings, lambda text: next((k for k, c in enumerate(text) if c in characters), len(text))
    )
