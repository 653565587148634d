"""A polynomial matrix as text, as LaTeX and as an expression."""

from functools import partial

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.kinds.poly.value import Poly
from polyrepl.printer import latex
from polyrepl.printer.columns import usable_width
from polyrepl.printer.interface import brief, display, formula, headed, strings
from polyrepl.printer.polynomials import TermsOf, polynomial_lines
from polyrepl.printer.source import LONGEST_SUM, Writer, brief_source, matrix_source, source
from polyrepl.printer.terms import INTLAB_STYLES, expression, one_line, terms_of
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.plain import object_array

_PREDEFINED = {"s": "%s", "z": "%z", "$": "$"}


def terms_in(variable: str, settings: Settings) -> TermsOf:
    return partial(terms_of, variable=variable, settings=settings)


@display.register(Poly)
def _display(p: Poly, name: str, settings: Settings) -> list[str]:
    if settings.polynomials in INTLAB_STYLES and p.shape == (1, 1):
        from polyrepl.engine.sparse.terms import from_grid
        from polyrepl.printer.matlab.intlab import terms_display

        c = p.coefficients
        return terms_display(from_grid(c if c.imag.any() else c.real), [p.variable], name, settings)
    return headed(name, polynomial_lines(p.entries, terms_in(p.variable, settings), settings))


@strings.register(Poly)
def _strings(p: Poly, settings: Settings) -> Value:
    terms = map(terms_in(p.variable, settings), p.entries.ravel(order="F"))
    return object_array((one_line(entry, settings) for entry in terms), p.shape)


@formula.register(Poly)
def _formula(p: Poly, settings: Settings) -> str:
    return latex.polynomial(p.coefficients, p.variable, settings)


@brief.register(Poly)
def _brief(p: Poly, settings: Settings) -> str | None:
    is_short = sum(map(len, p.entries.flat)) <= usable_width(settings)
    return brief_source(p, settings) if is_short else None


@source.register(Poly)
def _source(p: Poly, writer: Writer) -> str:
    return entries_source(p.entries, p.variable, writer)


def entries_source(entries: Array, variable: str, writer: Writer, named: bool = True) -> str:
    """If `named`, the text mentions the variable even where every entry is a constant."""
    named = named and all(len(c) == 1 for c in entries.flat)
    return matrix_source(entries, lambda c: _entry_source(c, variable, writer, named))


def _entry_source(c: Array, variable: str, writer: Writer, named: bool) -> str:
    symbol = _PREDEFINED.get(variable)
    is_plain = np.isfinite(c).all() and (c.dtype.kind == "f" or c.imag.any())
    is_sum = symbol and writer.has_percent_names and is_plain and len(c) <= LONGEST_SUM
    if writer.exact and not is_sum and variable != "$":
        return f'poly({writer.array(c.reshape(1, -1))},{writer.string(variable)},"coeff")'
    symbol = symbol or variable
    text = expression(c, symbol, writer.real)
    if len(c) > 1 or (c[0] and not (named and writer.exact)):
        return text
    return f"{text}+0*{symbol}" if c[0] else f"0*{symbol}"
