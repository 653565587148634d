"""Matrices of polynomials and of rationals, in Scilab's layout.

An entry is a block of lines. The blocks of one row are made equally tall, so that their first
main lines, or their bars, are level.
"""

from collections.abc import Callable, Sequence
from typing import Any

from polyrepl.engine.arrays import Array
from polyrepl.printer.columns import padded, side_by_side, usable_width
from polyrepl.printer.matrices import paged
from polyrepl.printer.terms import Term, notation_of, one_line, wrapped
from polyrepl.settings import Settings
from polyrepl.values.plain import object_array

Block = list[str]
# The terms of one entry, whatever the entry is made of.
TermsOf = Callable[[Any], list[Term]]


def polynomial_lines(entries: Array, terms_of: TermsOf, settings: Settings) -> list[str]:
    width = settings.width - 1

    def matrix_lines(matrix: Array) -> list[str]:
        rows = [_polynomial_row(row, terms_of, settings) for row in matrix]
        return side_by_side(_columns(rows), width)

    return paged(entries.shape, lambda page: matrix_lines(entries[page]))


def _polynomial_row(row: Array, terms_of: TermsOf, settings: Settings) -> list[Block]:
    notation = notation_of(settings)
    blocks = []
    for coefficients in row:
        terms = terms_of(coefficients)
        if notation == "twoline" and not terms[0].base.startswith("-"):
            terms[0] = Term(" " + terms[0].base, terms[0].exponent)
        blocks.append(wrapped(terms, notation, usable_width(settings) - 2))
    return _levelled(blocks, indent="  ")


def _levelled(blocks: list[Block], indent: str) -> list[Block]:
    """If one starts with a line of exponents, known by its indent, the others get a blank one."""
    if not any(block[0].startswith(indent) for block in blocks):
        return blocks
    return [b if b[0].startswith(indent) else [" " * len(b[0]), *b] for b in blocks]


def rational_lines(
    numerators: Array, denominators: Array, terms_of: TermsOf, settings: Settings
) -> list[str]:
    width = usable_width(settings) - 4

    def block_of(coefficients: Array) -> Block:
        terms = terms_of(coefficients)
        return padded(wrapped(terms, notation_of(settings), width))

    def matrix_lines(tops: Array, bottoms: Array) -> list[str]:
        rows = []
        for top_row, bottom_row in zip(tops, bottoms, strict=True):
            below = _levelled([block_of(c) for c in bottom_row], indent=" ")
            rows.append(fractions([block_of(c) for c in top_row], below))
            rows.append([[""] for _ in top_row])
        lines = side_by_side(_columns(rows[:-1], centred=True), width, indent=8, plural="columns")
        return [line and " " + line for line in lines]

    return paged(numerators.shape, lambda page: matrix_lines(numerators[page], denominators[page]))


def rational_strings(tops: Array, bottoms: Array, terms_of: TermsOf, settings: Settings) -> Array:
    """Three rows for each ratio, as `string` gives them: numerator, bar and denominator."""

    def stacked(top: Any, bottom: Any) -> Block:
        above, below = ([[one_line(terms_of(c), settings)]] for c in (top, bottom))
        return fractions(above, below, "─" if settings.unicode else "-")[0]

    pairs = zip(tops.ravel(order="F"), bottoms.ravel(order="F"), strict=True)
    texts = (line for pair in pairs for line in stacked(*pair))
    return object_array(texts, (3 * len(tops), tops.shape[1]))


def fractions(tops: Sequence[Block], bottoms: Sequence[Block], bar: str = "-") -> list[Block]:
    """Each top over its bottom, with the bars level. The lines of a block have one width."""
    height = max(map(len, tops))
    blocks = []
    for top, bottom in zip(tops, bottoms, strict=True):
        width = max(len(top[0]), len(bottom[0]))
        lines = [""] * (height - len(top)) + [*top, bar * width, *bottom]
        blocks.append(padded([_centred(line, width) for line in lines]))
    return blocks


def _columns(rows: Sequence[Sequence[Block]], centred: bool = False) -> list[list[str]]:
    heights = [max(map(len, row)) for row in rows]
    columns = []
    for blocks in zip(*rows, strict=True):
        lines = [
            line
            for block, height in zip(blocks, heights, strict=True)
            for line in block + [""] * (height - len(block))
        ]
        width = max(map(len, lines)) if centred else 0
        columns.append(padded(["  " + _centred(line, width) for line in lines]))
    return columns


def _centred(line: str, width: int) -> str:
    return " " * ((width - len(line)) // 2) + line
