"""C's scanf formats, read against a text."""

import re
from typing import NamedTuple

from polyrepl.errors import PolyreplError

DECIMAL = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"

_DIRECTIVE = re.compile(
    r"%(\*?)([0-9]{0,9})[lLh]?([diuoxXfeEgGsc]|\[\^?+\]?+[^\]]*\])|(\s+|\\[nt])|%(%)|([^%])"
)
_FIELDS = {
    **dict.fromkeys("diu", r"[-+]?[0-9]+"),
    **dict.fromkeys("feEgG", rf"{DECIMAL}|[-+]?(?i:inf|nan)"),
    **dict.fromkeys("xX", r"(?:0[xX])?[0-9a-fA-F]+"),
    "o": r"[0-7]+",
    "s": r"\S+",
    "c": r"(?s:.+)",
}
_BASES = {"x": 16, "X": 16, "o": 8}
_BLANKS = re.compile(r"\s*")


class _Step(NamedTuple):
    pattern: re.Pattern[str]
    letter: str = ""  # empty for text that only has to be there
    width: int = 0
    kept: bool = False


def decimal_value(text: str) -> float:
    """The number that matched `DECIMAL`, whose exponent may be Fortran's D."""
    return float(text.lower().replace("d", "e"))


class Scanner:
    """A format, ready to be read against a text any number of times."""

    def __init__(self, template: str) -> None:
        self._steps: list[_Step] = []
        at = 0
        while at < len(template):
            match = _DIRECTIVE.match(template, at)
            if match is None:
                raise PolyreplError(
                    f"{template[at : at + 6]!r} in the format is not a conversion such as %d or %s"
                )
            self._steps.append(_step(match))
            at = match.end()
        self.field_count = sum(step.kept for step in self._steps)

    def scan(self, text: str, at: int = 0) -> tuple[list[float | str], int]:
        """The fields read from `at` up to the first mismatch, and where reading stopped."""
        fields: list[float | str] = []
        for pattern, letter, width, kept in self._steps:
            if letter not in ("", "c", "[") and (blanks := _BLANKS.match(text, at)):
                at = blanks.end()
            match = pattern.match(text, at, at + width if width else len(text))
            if match is None:
                break
            at = match.end()
            if kept:
                fields.append(_field(match[0], letter))
        return fields, at


def _step(directive: re.Match[str]) -> _Step:
    skipped, width, kind, blanks, percent, literal = directive.groups()
    if not kind:
        return _Step(_BLANKS if blanks else re.compile(re.escape(percent or literal)))
    pattern = _FIELDS.get(kind) or _character_set(kind[1:-1])
    return _Step(re.compile(pattern), kind[0], int(width or kind == "c"), not skipped)


def _character_set(members: str) -> str:
    def member(match: re.Match[str]) -> str:
        if match[1] and match[1] <= match[2]:
            return f"{re.escape(match[1])}-{re.escape(match[2])}"
        return re.escape(match[0])

    negated = members.startswith("^")
    listed = members[negated:].replace("\\n", "\n").replace("\\t", "\t")
    return f"[{'^' * negated}{re.sub(r'(?s)(.)-(.)|.', member, listed)}]+"


def _field(text: str, letter: str) -> float | str:
    if letter in "sc[":
        return text
    if letter in _BASES:
        return float(min(int(text, _BASES[letter]), 2**64))
    return decimal_value(text)
