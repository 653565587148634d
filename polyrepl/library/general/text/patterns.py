"""Scilab's regular expressions, `/pattern/flags`, on Python's engine."""

import re
import warnings

from polyrepl.errors import PolyreplError

_FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE}
# What Perl's syntax has and Python's spells otherwise.
_RESPELLINGS = {
    "[:alpha:]": "a-zA-Z",
    "[:digit:]": "0-9",
    "[:alnum:]": "a-zA-Z0-9",
    "[:upper:]": "A-Z",
    "[:lower:]": "a-z",
    "[:xdigit:]": "0-9a-fA-F",
    "[:space:]": r"\s",
    "[:blank:]": r" \t",
    "[:punct:]": r"!-/:-@\[-`{-~",
}


def is_delimited(text: str) -> bool:
    return len(text) > 2 and text[0] == "/" == text[-1]


def delimited_pattern(text: str) -> re.Pattern[str]:
    body, closed, letters = text[1:].rpartition(text[:1] or "/")
    if not closed or text[0].isalnum() or not set(letters) <= {*_FLAGS, "g", "u"}:
        raise PolyreplError(f'a regular expression looks like "/[a-z]+/i", not "{text}"')
    return bare_pattern(body, sum(_FLAGS.get(letter, 0) for letter in set(letters)))


def bare_pattern(body: str, flags: int = 0) -> re.Pattern[str]:
    respelled = re.sub(r"\(\?<(?=\w)", "(?P<", body)
    for perl, python in _RESPELLINGS.items():
        respelled = respelled.replace(perl, python)
    try:
        with warnings.catch_warnings(action="ignore"):
            return re.compile(respelled, flags)
    except re.error as error:
        raise PolyreplError(f'"{body}" is not a regular expression: {error.msg}') from None


def between(text: str, matches: list[re.Match[str]]) -> list[str]:
    """What is left of the text before, between and after the matches."""
    edges = [0, *(edge for match in matches for edge in match.span()), len(text)]
    return [text[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def pattern_of(text: str, is_regular: bool) -> re.Pattern[str]:
    return delimited_pattern(text) if is_regular else re.compile(re.escape(text))
