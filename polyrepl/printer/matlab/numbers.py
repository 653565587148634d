"""MATLAB's layout of a matrix of plain numbers."""

import math

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.printer.matlab.notation import (
    Notation,
    common_factor,
    complex_text,
    largest_finite,
    nonfinite_text,
)
from polyrepl.printer.matlab.table import Entries, table
from polyrepl.settings import Settings

_LARGEST_NARROW_WHOLE = 999
_LARGEST_WHOLE = 999_999_999
_SMALLEST_FIXED_SCALAR = 0.001
_DIGITS_BEYOND_SINGLE = 8

# (long, scientific): widths of a real entry, and of the two parts of a complex one
_WIDTHS = {
    (False, False): (10, 9, 7),
    (True, False): (20, 19, 18),
    (False, True): (13, 13, 11),
    (True, True): (26, 27, 22),
}


def matrix_lines(matrix: Array, settings: Settings) -> list[str]:
    return table(entries(matrix, settings), matrix.shape[1], settings)


def entries(matrix: Array, settings: Settings) -> Entries:
    values = matrix.ravel().tolist()
    if matrix.dtype.kind in "biu":
        texts = [str(int(value)) for value in values]
        width = max(map(len, texts)) + 3
        return Entries([text.rjust(width) for text in texts], [])
    largest, is_complex = largest_finite(matrix), matrix.dtype.kind == "c"
    if not is_complex and largest <= _LARGEST_WHOLE and _is_whole(matrix):
        width = 6 if largest <= _LARGEST_NARROW_WHOLE else 12
        return Entries([_whole_text(value).rjust(width) for value in values], [])
    long = settings.number_style == "long"
    factor = common_factor(largest, long, is_complex)
    is_extreme = factor != 0 or 0 < largest <= _SMALLEST_FIXED_SCALAR
    scientific = settings.exponential or (matrix.size == 1 and is_extreme)
    lost = _DIGITS_BEYOND_SINGLE * (long and matrix.real.dtype == np.float32)
    decimals = 15 - lost if long else 4
    notation = Notation(decimals, 0 if scientific else factor, 2 if scientific else 0)
    width, *part_widths = (width - lost for width in _WIDTHS[long, scientific])
    if is_complex:
        texts = [
            complex_text(notation.text(z.real), notation.text(z.imag), *part_widths) for z in values
        ]
    else:
        texts = [(notation.text(value) if value else "0").rjust(width) for value in values]
    return Entries(texts, [f"   1.0e{notation.factor:+03} *"] if notation.factor else [])


def _is_whole(matrix: Array) -> bool:
    return bool(((matrix == np.floor(matrix)) | np.isnan(matrix)).all())


def _whole_text(value: float) -> str:
    return str(int(value)) if math.isfinite(value) else nonfinite_text(value)


def inline_text(number: Array, settings: Settings) -> str:
    """A 1x1 array as it appears inside a cell or a struct."""
    return entries(number, settings).texts[0].strip()
