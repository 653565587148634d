"""Joining, splitting, comparing and formatting text."""

import re

from polyrepl.library.arguments import Integer, RealVector, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text import formats, searching
from polyrepl.library.general.text.channels import LATEST, channel_of
from polyrepl.library.general.text.elementwise import cell_row, in_order, joined
from polyrepl.library.general.text.formatted import Data
from polyrepl.printer.printf import format_elements
from polyrepl.values.base import Value


@builtin("strcat(a, b, ...)", see=["strjoin"])
def strcat(first: Strings, *more: str) -> str:
    """Join the arguments, each without its trailing blanks.

    --> strcat('a ', 'b')
    """
    return joined("", [text.rstrip() for text in (*in_order(first), *more)])


@builtin("strsplit(text)", "strsplit(text, separators)", see=["strjoin", "strtok"])
def strsplit(text: str, at: Strings | None = None) -> Value:
    """A cell row of the pieces between separators, by default white space.

    --> strsplit('a,b', ',')
    """
    separator = r"\s" if at is None else "|".join(map(re.escape, in_order(at)))
    return cell_row(re.split(f"(?:{separator})+", text))


@builtin("strcmp(a, b)", see=["strcmpi"])
def strcmp(a: Value, b: Value, case: searching.Case = "s") -> Value:
    """Whether two strings are the same. A cell is compared item by item.

    --> strcmp({'a', 'b'}, 'b')
    """
    return searching.same_text(a, b, ignore_case=case == "i")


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
