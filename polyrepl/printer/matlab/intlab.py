"""INTLAB's layout of interval matrices, and of polynomials as one term a line."""

from collections.abc import Sequence

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.sparse.terms import Terms, to_grid
from polyrepl.printer.matlab.intervals import interval_entries, point_entries
from polyrepl.printer.matlab.numbers import matrix_lines
from polyrepl.printer.matlab.table import Entries, gap, headed, paged, table
from polyrepl.settings import Settings


def interval_lines(name: str, x: Interval | Disc, settings: Settings) -> list[str]:
    """`name` heads each page of an array of more than two dimensions."""
    if x.ndim > 2:
        return paged(name, x, lambda page: interval_lines(name, page, settings), settings)
    return table(interval_entries(x, settings), x.shape[1], settings)


def terms_display(
    terms: Terms, variables: Sequence[str], name: str, settings: Settings
) -> list[str]:
    """A polynomial whose coefficients are doubles or intervals."""
    exponents, c = terms
    title = f"{'' if isinstance(c, np.ndarray) else 'intval '}polynom {name}[{','.join(variables)}]"
    if len(variables) > 1 or settings.polynomials != "upolyvector":
        if isinstance(c, np.ndarray):
            entries = point_entries(c, settings)
        else:
            entries = interval_entries(c, settings)
        body = term_lines(entries, exponents, variables, settings)
    elif isinstance(row := to_grid(terms)[None, ::-1], np.ndarray):
        title, body = title + " ", matrix_lines(row, settings)
    else:
        body = interval_lines("", row, settings)
    return headed(name, f"{title} = ", body, settings)


def term_lines(
    entries: Entries, exponents: Array, variables: Sequence[str], settings: Settings
) -> list[str]:
    """A line for each term: its coefficient, which is text, then a column for each variable."""
    columns = [_powers(name, exponents[:, k].tolist()) for k, name in enumerate(variables)]
    width = max(map(len, entries.texts))
    lines = [
        f"{text:>{width}}  {''.join(powers)}".rstrip()
        for text, *powers in zip(entries.texts, *columns, strict=True)
    ]
    return [*entries.factor, *gap(settings), *lines] if entries.factor else lines


def _powers(name: str, exponents: list[int]) -> list[str]:
    digits = len(str(max(exponents)))
    texts = (f"{name}^{n:>{digits}}" if n > 1 else name * n for n in exponents)
    return [text.ljust(len(name) + digits + 3) for text in texts]
