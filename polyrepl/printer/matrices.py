"""Numbers, booleans and strings, alone or in arrays, in Scilab's layout."""

from collections.abc import Callable

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.printer.columns import padded, side_by_side, usable_width
from polyrepl.printer.numbers import magnitude_text
from polyrepl.settings import Settings

EMPTY = "    []"


def real_cell(x: float, settings: Settings, mark_rounding: bool = False) -> str:
    return ("  -" if x < 0 else "   ") + magnitude_text(x, settings, mark_rounding)


def array_lines(array: Array, settings: Settings) -> list[str]:
    limits.require("items", array.size)
    if array.dtype.kind == "f" and array.size and array.shape[1:] == (1,):
        return [real_cell(x, settings, mark_rounding=True) for x in array[:, 0].tolist()]
    return paged(array.shape, lambda page: _matrix_lines(array[page], settings))


def text_lines(texts: Array, settings: Settings) -> list[str]:
    """Numbers of any type that are already text, laid out as reals are."""

    def matrix_lines(page: Page) -> list[str]:
        cells = [[("  " if t[0] == "-" else "   ") + t for t in c] for c in texts[page].T.tolist()]
        return side_by_side([padded(column) for column in cells], usable_width(settings) + 1)

    return paged(texts.shape, matrix_lines)


Page = tuple[slice | int, ...]


def paged(shape: tuple[int, ...], matrix_lines: Callable[[Page], list[str]]) -> list[str]:
    """The lines of each two-dimensional page of an array, under its subscript."""
    whole = (slice(None), slice(None))
    if 0 in shape:
        return [EMPTY]
    if len(shape) == 2:
        return matrix_lines(whole)
    lines = []
    for backwards in np.ndindex(shape[:1:-1]):
        page = backwards[::-1]
        subscript = ",".join(str(k + 1) for k in page)
        lines += [f"(:,:,{subscript})", "", *matrix_lines((*whole, *page))]
    return lines


def _matrix_lines(matrix: Array, settings: Settings) -> list[str]:
    kind = matrix.dtype.kind
    columns = matrix.T.tolist()
    width = usable_width(settings)
    is_row = len(matrix) == 1
    if kind == "b":
        cells = [[" T" if x else " F" for x in column] for column in columns]
        return [line and " " + line for line in side_by_side(cells, width - 1, indent=6)]
    if kind == "f":
        cells = [padded([real_cell(x, settings) for x in column]) for column in columns]
        width += 1
    elif kind == "c":
        cells = [_complex_column(column, settings) for column in columns]
    elif kind in "iu":
        cells = [_integer_column(column) for column in columns]
        return side_by_side(cells, width + is_row, slack=not is_row)
    else:
        cells = [padded([f'  "{text}"' for text in column]) for column in columns]
    return side_by_side(cells, width)


def _complex_column(column: list[complex], settings: Settings) -> list[str]:
    real_parts = padded([real_cell(z.real, settings) for z in column])
    imaginary_parts = padded([_imaginary_cell(z.imag, settings) for z in column])
    return [a + b for a, b in zip(real_parts, imaginary_parts, strict=True)]


def _imaginary_cell(y: float, settings: Settings) -> str:
    text = magnitude_text(y, settings)
    return (" - " if y < 0 else " + ") + ("i  " if abs(y) == 1 and text == "1." else text + "i")


def _integer_column(column: list[int]) -> list[str]:
    width = 2 + max(len(str(abs(n))) for n in column)
    return [str(n).rjust(width) for n in column]
