"""The display settings."""

import copy
import re
from typing import Literal, get_args

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.settings import IntervalStyle, PolynomialStyle, Settings
from polyrepl.values.base import Value

_WIDEST = 25
# The width of coefficients, and of string(x), under MATLAB's words: by style, then exponential.
_MATLAB_DIGITS = {"short": (10, 11), "long": (18, 22)}
_WORDS: dict[str, tuple[str, object]] = {
    "short": ("numbers", "short"),
    "long": ("numbers", "long"),
    "compact": ("compact", True),
    "loose": ("compact", False),
    "ascending": ("descending", False),
    "descending": ("descending", True),
    **{word: ("intervals", word) for word in get_args(IntervalStyle)},
    **{word: ("polynomials", word) for word in get_args(PolynomialStyle)},
}
# MATLAB's other number formats act as short, or as the short or long that they refine.
_AS_SHORT = ("rat", "bank", "hex")
_REFINEMENTS = ("g", "eng")
FORMAT_WORDS = (*_WORDS, "e", "v")


@builtin(
    "format word ...",
    "format(width)",
    'format("v" or "e", width)',
    "mode_and_width = format()",
    see=["polyDisplay", "disp", "string"],
)
def format_(call: Call, *arguments: str | RealVector) -> Value | None:
    """Choose how numbers, intervals and polynomials print.

    numbers: Scilab's format("v", 10) and format("e", 12), where the width counts every character;
      or MATLAB's short, long, e, compact, loose
    intervals: infsup, midrad, _, __
    polynomials: native, twoline, unicode, ascii, upolysparse, upolyvector; ascending, descending

    Words combine in any order. format() gives [1 width] for "v" and [0 width] for "e".

    --> format("v", 6); %pi
    --> format unicode descending
    --> (1 + %s)^3
    """
    settings = call.settings
    if not arguments:
        return np.array([[not settings.exponential, settings.digits]], float)
    texts = [text for text in arguments if isinstance(text, str)]
    words = _words_in(" ".join(texts)) if texts else []
    numbers = [x for row in arguments if not isinstance(row, str) for x in row.tolist()]
    changed = copy.copy(settings)  # a refused call changes nothing
    _apply_words(changed, words, bool(numbers))
    if numbers:
        _apply_numbers(changed, numbers)
    _require_width(changed.digits, changed.exponential)
    vars(settings).update(vars(changed))
    return None


def _words_in(text: str) -> list[str]:
    words = re.sub(r"\b(short|long)(?=\w)", r"\1 ", text.lower()).split()
    words = ["short" if word in _AS_SHORT else word for word in words]
    if "short" in words or "long" in words:
        words = [word for word in words if word not in _REFINEMENTS]
    for word in words or [text]:
        if word not in FORMAT_WORDS:
            raise PolyreplError(f'"{word}" is not one of the words {", ".join(FORMAT_WORDS)}')
    return words


def _apply_words(settings: Settings, words: list[str], has_width: bool) -> None:
    for word in words:
        if word in _WORDS:
            setattr(settings, *_WORDS[word])
    if {"short", "long", "e", "v"}.isdisjoint(words):
        return
    settings.exponential = "e" in words
    if "v" in words or has_width:
        settings.numbers = "scilab"
    elif settings.number_style != "scilab":
        settings.digits = _MATLAB_DIGITS[settings.number_style][settings.exponential]


def _apply_numbers(settings: Settings, numbers: list[float]) -> None:
    width, *mode = numbers
    if mode not in ([], [0], [1]):
        raise PolyreplError('after the width comes one mode: 1 for "v" or 0 for "e"')
    if mode:
        settings.exponential = mode == [0]
    _require_width(width, settings.exponential)
    settings.numbers, settings.digits = "scilab", int(width)


def _require_width(width: float, exponential: bool) -> None:
    least = 8 if exponential else 2
    if width not in range(least, _WIDEST + 1):
        raise PolyreplError(
            f"the width must be a whole number from {least} to {_WIDEST}, not {width:g}"
        )


@builtin("polyDisplay(style)", "style = polyDisplay()", see=["format"])
def poly_display(
    call: Call, style: Literal["unicode", "ascii", "twoline", "native"] | None = None
) -> str | None:
    """Choose how exponents print: "unicode", "ascii", "twoline" or "native".

    --> polyDisplay("ascii"); (1 + %s)^2
    """
    if style is None:
        return call.settings.polynomials
    call.settings.polynomials = style
    return None
