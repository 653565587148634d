"""Matching regular expressions, within bounds on time and size."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.library.general.text.pattern_syntax import PCRE, Syntax, Translation

Match = Any  # of `regex`, which has the methods of `re`'s

_WORK_A_SECOND = 1e11  # turns the limit on work into the time that one search may take


class Pattern:
    """A compiled expression. The flags are those of `Translation`, and A to match in place."""

    def __init__(self, source: str, syntax: Syntax, flags: str = "") -> None:
        import regex

        self.source = source
        try:
            self.translation = Translation(source, syntax, flags)
            text = self.translation.text
            self._compiled = regex.compile(text.replace(")", r")\G", 1) if "A" in flags else text)
        except PolyreplError as error:
            raise self._refusal(error.message) from None
        except regex.error as error:
            raise self._refusal(error.msg) from None
        except (RecursionError, OverflowError):
            raise self._refusal("it is too large") from None
        self.names: list[str] = sorted(self._compiled.groupindex, key=self._compiled.groupindex.get)

    def _refusal(self, cause: str) -> PolyreplError:
        return PolyreplError(f'"{self.source[:80]}" is not a regular expression: {cause}')

    def matches(self, text: str, most: int | None = None, empty: bool = True) -> list[Match]:
        """The first matches that do not overlap, with or without those of no length."""
        seconds = limits.ACTIVE_LIMITS.get().work / _WORK_A_SECOND
        found: Iterator[Match] = self._compiled.finditer(text, timeout=min(seconds, 1e9))
        allowed = limits.ACTIVE_LIMITS.get().items + 1
        try:
            kept = list(islice((m for m in found if empty or m[0]), min(most or allowed, allowed)))
        except (TimeoutError, MemoryError):
            raise PolyreplError(
                f'over the limit: matching "{self.source[:80]}" backtracks too much',
                hint='avoid nested repeats such as (a+)+; limits("work", n) allows more time',
            ) from None
        limits.require("items", len(kept))
        return kept[:most]


def is_delimited(text: str) -> bool:
    return len(text) > 2 and text[0] == "/" == text[-1]


@lru_cache(maxsize=64)
def delimited_pattern(text: str) -> Pattern:
    """Scilab's `/pattern/flags`, where any sign may stand for the slashes."""
    parts = re.fullmatch(r"\s*([^\w\s\\])(.*)\1([imsxgu8ADEJSUX\s]*)", text, re.DOTALL)
    if parts is None:
        raise PolyreplError(f'a regular expression looks like "/[a-z]+/i", not "{text}"')
    return Pattern(parts[2], PCRE, parts[3])


def between(text: str, matches: Sequence[Match]) -> list[str]:
    """What is left of the text before, between and after the matches."""
    edges = [0, *(edge for match in matches for edge in match.span()), len(text)]
    return [text[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def replaced(text: str, matches: Sequence[Match], new: Callable[[Match], str]) -> str:
    first, *others = between(text, matches)
    pieces, length = [first], len(text)
    for match, other in zip(matches, others, strict=True):
        pieces += [new(match), other]
        length += len(pieces[-2]) - len(match[0])
        limits.require("characters", length)
    return "".join(pieces)
