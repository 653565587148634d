"""Numbers as MATLAB turns them into text."""

import math
import textwrap

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numeric, Reals, Strings
from polyrepl.library.declare import builtin
from polyrepl.library.general.text.elementwise import column_of, in_order, strings_of
from polyrepl.printer.printf import format_elements
from polyrepl.values.base import Value
from polyrepl.values.plain import holds_strings

_MOST_DIGITS = 16


def _number(z: complex, digits: int, is_complex: bool) -> str:
    if is_complex:
        return format_elements(f"%.{digits}g%+.{digits}gi", [z.real, z.imag])
    return format_elements("%d" if isinstance(z, int) else f"%.{digits}g", [z])


def _texts(x: Array, digits: int) -> Array:
    if x.ndim > 2:
        raise PolyreplError("wanted a matrix, not an array of more dimensions", argument=1)
    return strings_of(x, lambda z: _number(z, digits, x.dtype.kind == "c"))


@builtin("num2str(x)", "num2str(x, digits)", "num2str(x, format)", see=["mat2str", "string"])
def num2str(x: Numeric | Strings, style: Count | str | None = None) -> Value:
    """Numbers as text, a string for each row: whole ones in full, others with about four decimals.

    --> num2str(%pi)
    --> num2str([1.5 22], "%6.2f")
    """
    if holds_strings(x) or x.size == 0:
        return x if x.size else ""
    if isinstance(style, str):
        rows = [format_elements(style, [row]).rstrip() for row in x]
    else:
        digits, width = _digits_and_width(x) if style is None else (style, style + 7)
        texts = _texts(x, digits)
        width = max(width, 2 + max(map(len, texts.flat)))
        rows = ["".join(text.rjust(width) for text in row) for row in texts]
    return column_of(
        textwrap.dedent("\n".join(rows)).split("\n") if len(rows) > 1 else [rows[0].strip()]
    )


def _digits_and_width(x: Array) -> tuple[int, int]:
    parts = np.array(in_order(x.real) + in_order(x.imag), float)
    finite = parts[np.isfinite(parts)]
    if (finite % 1 == 0).all():
        return _MOST_DIGITS, 0
    digits = min(max(math.floor(math.log10(abs(finite).max())) + 5, 5), _MOST_DIGITS)
    return digits, digits + 7 + bool((finite < 0).any())


@builtin("int2str(x)", see=["num2str"])
def int2str(x: Reals) -> Value:
    """Numbers rounded to whole ones, as text.

    --> int2str(2.5)
    """
    whole = np.trunc(x)
    return num2str(whole + np.sign(x) * (abs(x - whole) >= 0.5) + 0.0)


@builtin("mat2str(A)", "mat2str(A, digits)", see=["num2str", "sci2exp"])
def mat2str(matrix: Numeric | str, digits: Count = 15) -> str:
    """A matrix as MATLAB would read it.

    --> mat2str([1 2.5; 3 4])
    """
    if isinstance(matrix, str):
        return "'" + matrix.replace("'", "''") + "'"
    if matrix.size == 0:
        return "zeros(0,0)"
    if matrix.dtype.kind == "b":
        texts = strings_of(matrix, ("false", "true").__getitem__)
    else:
        texts = _texts(matrix, digits)
    text = ";".join(" ".join(row) for row in texts)
    return text if matrix.size == 1 else f"[{text}]"
