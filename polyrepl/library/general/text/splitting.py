"""Strings cut into pieces."""

import re
from itertools import pairwise

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, RealVector, Strings
from polyrepl.library.declare import builtin
from polyrepl.library.general.text.elementwise import column_of, in_order
from polyrepl.library.general.text.patterns import Match, between, delimited_pattern, is_delimited
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY


@builtin(
    "strsplit(text)",
    "strsplit(text, positions)",
    "[pieces, found] = strsplit(text, separators, most)",
    see=["tokens", "part", "strcat"],
)
def strsplit(
    text: Strings, at: RealVector | Strings | None = None, most: Count | None = None
) -> Value | tuple[Value, Value]:
    """Cut a string into a column: of characters, after given positions, or at separators.

    A separator between slashes is a regular expression.

    --> strsplit("a,b;c", ["," ";"])
    """
    if text.size == 0:
        return EMPTY
    if text.size > 1:
        raise PolyreplError(f"splits one string, not {text.size}", argument=1)
    whole: str = text.item()
    if at is not None and at.dtype.kind == "f":
        return column_of(_cut(whole, at))
    separators = [] if at is None else [s for s in in_order(at) if s]
    if not separators:
        return column_of(list(whole) or [""]), column_of([""] * (len(whole) - 1))
    matches = _separators_in(whole, separators)[:most]
    return column_of(between(whole, matches)), column_of([match[0] for match in matches])


def _cut(text: str, positions: Array) -> list[str]:
    edges = np.concatenate([[0], positions, [len(text)]])
    if not ((np.diff(edges) > 0).all() and (edges % 1 == 0).all()):
        raise PolyreplError(
            f"the positions must be whole, rising, and from 1 to {len(text) - 1}", argument=2
        )
    return [text[start:stop] for start, stop in pairwise(edges.astype(int).tolist())]


def _separators_in(text: str, separators: list[str]) -> list[Match]:
    if len(separators) == 1 and is_delimited(separators[0]):
        return delimited_pattern(separators[0]).matches(text, empty=False)
    return list(re.finditer("|".join(map(re.escape, separators)), text))


def _token_matches(text: str, delimiters: Array | None) -> list[re.Match[str]]:
    characters = " \t" if delimiters is None else "".join(delimiters.flat)
    return list(re.finditer(f"[^{re.escape(characters)}]+" if characters else "(?s).+", text))


@builtin("tokens(text)", "tokens(text, delimiters)", see=["strsplit", "tokenpos"])
def tokens(text: str, delimiters: Strings | None = None) -> Value:
    """A column of the words between delimiting characters, by default blanks and tabs.

    --> tokens("one  two three")
    """
    return column_of([match[0] for match in _token_matches(text, delimiters)])


@builtin("tokenpos(text)", "tokenpos(text, delimiters)", see=["tokens"])
def tokenpos(text: str, delimiters: Strings | None = None) -> Array:
    """For each of the words that `tokens` finds, a row with its first and last position.

    --> tokenpos("one  two")
    """
    return np.array([(m.start() + 1, m.end()) for m in _token_matches(text, delimiters)], float)


@builtin("[token, rest] = strtok(text, delimiters)", see=["tokens"])
def strtok(text: str, delimiters: Strings | None = None) -> tuple[str, str]:
    """The first of the words that `tokens` finds, and what follows it.

    --> [token, rest] = strtok("gain 2.5")
    """
    matches = _token_matches(text, delimiters)
    return (matches[0][0], text[matches[0].end() :]) if matches else ("", "")
