"""A series as text, as LaTeX and as an expression."""

import math

import numpy as np

from polyrepl.engine.series.expansion import Expansion
from polyrepl.kinds.series.value import Series
from polyrepl.printer import latex
from polyrepl.printer.columns import usable_width
from polyrepl.printer.interface import display, formula, headed, strings, summary
from polyrepl.printer.numbers import number_string
from polyrepl.printer.source import Writer, source
from polyrepl.printer.terms import (
    Notation,
    Term,
    nonzero_terms,
    notation_of,
    signed,
    terms_of,
    wrapped,
)
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array

_MOST_TERMS, _FIRST_TERMS, _LAST_TERMS = 12, 6, 3
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _shown(series: Expansion, settings: Settings) -> list[tuple[int, complex] | None]:
    """Each index with its coefficient. None stands for those that a long series leaves out."""
    terms = nonzero_terms(series.c, settings.descending)
    if len(terms) <= _MOST_TERMS:
        return [*terms]
    return [*terms[:_FIRST_TERMS], None, *terms[-_LAST_TERMS:]]


def _terms(series: Expansion, notation: Notation, settings: Settings) -> list[Term]:
    """In the two-line style, a term's `exponent` holds its index."""

    def term(index: int, c: complex) -> Term:
        text = terms_of(np.array([0, c]), series.domain.basis.symbol, settings)[0].base
        if notation == "twoline":
            return Term(text, str(index))
        return Term(
            text + (f"_{index}" if notation == "ascii" else str(index).translate(_SUBSCRIPTS)), ""
        )

    gap = Term(" ...", " " if notation == "twoline" else "")
    return signed(term(*pair) if pair else gap for pair in _shown(series, settings))


def _title(series: Expansion, settings: Settings) -> str:
    basis, interval = series.domain

    def text(ends: tuple[float, float]) -> str:
        a, b = (number_string(end, settings) for end in ends)
        return f"{'(['[math.isfinite(ends[0])]}{a}, {b}{')]'[math.isfinite(ends[1])]}"

    title = f"{basis.name.title()} series of degree {series.degree} on {text(interval)}"
    if basis.is_bounded or interval == basis.interval:
        return title
    return f"{title}, mapped to {text(basis.window if series.domain.is_finite else basis.interval)}"


@display.register(Series)
def _display(value: Series, name: str, settings: Settings) -> list[str]:
    series, notation = value.expansion, notation_of(settings)
    lines = wrapped(_terms(series, notation, settings), notation, usable_width(settings) - 4)
    if notation == "twoline" and len(lines) > 1:  # an index goes below its letter
        lines[::2], lines[1::2] = lines[1::2], lines[::2]
    return headed(name, [f"  {_title(series, settings)}", "", *(f"  {line}" for line in lines)])


@strings.register(Series)
def _strings(value: Series, settings: Settings) -> Value:
    is_ascii = settings.polynomials == "ascii" or not settings.unicode
    terms = _terms(value.expansion, "ascii" if is_ascii else "unicode", settings)
    return f"{_title(value.expansion, settings)}: {' '.join(term.base for term in terms)}"


@formula.register(Series)
def _formula(value: Series, settings: Settings) -> str:
    series, x = value.expansion, latex.power(value.variable, 1)
    basis, (a, b) = series.domain
    origin, unit = series.domain.origin_and_unit()
    is_mapped = (origin, unit) != (0, 1)
    t = x if not is_mapped else "u" if x == "t" else "t"
    degree = f",{series.degree}" if basis.name == "bernstein" else ""
    total = latex.sum_of(
        (latex.coefficient(pair[1], settings), f"{basis.symbol}_{{{pair[0]}{degree}}}({t})")
        if pair
        else ("1", r"\cdots")
        for pair in _shown(series, settings)
    )
    if is_mapped:
        shifted = latex.sum_of(
            [("1", x), (latex.coefficient(-origin, settings), "")][: 1 + bool(origin)]
        )
        scaled = (
            shifted if unit == 1 else latex.fraction(shifted, latex.coefficient(unit, settings))
        )
        total += rf",\quad {t}={scaled}"
    ends = ",".join(latex.coefficient(end, settings) for end in (a, b))
    return rf"{total},\quad {x}\in{'(['[math.isfinite(a)]}{ends}{')]'[math.isfinite(b)]}"


@summary.register(Series)
def _summary(value: Series) -> str:
    series = value.expansion
    return f"[{series.domain.basis.name.title()} series of degree {series.degree}]"


@source.register(Series)
def _source(value: Series, writer: Writer) -> str:
    parts = (from_array(value.expansion.c), value.field("basis"), value.field("interval"))
    return f"series({','.join(map(writer.value, parts))})"
