"""INTLAB's display of interval matrices and of polynomials."""

import numpy as np

from polyrepl.engine.intervals import Disc, Interval
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.value import BlankPolynom, Polynom
from polyrepl.printer.matlab.intervals import interval_entries, point_entries
from polyrepl.printer.matlab.numbers import matrix_lines
from polyrepl.printer.matlab.table import gap, paged, table, titled
from polyrepl.settings import Settings


def named_lines(name: str, value: Intval | Polynom, settings: Settings) -> list[str]:
    if isinstance(value, Intval):
        if len(value.shape) > 2:
            return _interval_lines(f"intval {name}", value.enclosure, settings)
        return titled(f"intval {name} = ", bare_lines(value, settings), settings)
    subject = f"{'intval ' * value.is_interval}polynom {name}[{','.join(value.variables)}]"
    is_plain_row = _is_row(value, settings) and not value.is_interval
    return titled(f"{subject}{' ' * is_plain_row} = ", bare_lines(value, settings), settings)


def bare_lines(value: Intval | Polynom, settings: Settings) -> list[str]:
    if isinstance(value, Intval):
        return _interval_lines("", value.enclosure, settings)
    if isinstance(value, BlankPolynom):
        return ["     []"]
    if not _is_row(value, settings):
        return _term_lines(value, settings)
    row = value.dense()[None, ::-1]
    if isinstance(row, np.ndarray):
        return matrix_lines(row, settings)
    return _interval_lines("", row, settings)


def _is_row(p: Polynom, settings: Settings) -> bool:
    return p.is_univariate and settings.polynomials == "upolyvector"


def _interval_lines(name: str, x: Interval | Disc, settings: Settings) -> list[str]:
    if x.ndim > 2:
        return paged(name, x, lambda page: _interval_lines(name, page, settings), settings)
    return table(interval_entries(x, settings), x.shape[1], settings)


def _term_lines(p: Polynom, settings: Settings) -> list[str]:
    """A line for each term: its coefficient, then a column for each variable."""
    if isinstance(p.coefficients, np.ndarray):
        entries = point_entries(p.coefficients, settings)
    else:
        entries = interval_entries(p.coefficients, settings)
    columns = [_powers(name, p.exponents[:, k].tolist()) for k, name in enumerate(p.variables)]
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
