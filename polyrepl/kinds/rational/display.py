"""A rational matrix as text, as LaTeX and as an expression."""

from polyrepl.kinds.poly.display import entries_source, terms_in
from polyrepl.kinds.rational.value import Rational
from polyrepl.printer import latex
from polyrepl.printer.interface import display, formula, headed, strings, summary
from polyrepl.printer.polynomials import rational_lines, rational_strings
from polyrepl.printer.source import Writer, source
from polyrepl.settings import Settings
from polyrepl.values.base import Value


@display.register(Rational)
def _display(r: Rational, name: str, settings: Settings) -> list[str]:
    return headed(name, rational_lines(*r.matrix, terms_in(r.variable, settings), settings))


@strings.register(Rational)
def _strings(r: Rational, settings: Settings) -> Value:
    if len(r.shape) > 2:
        return strings.dispatch(object)(r, settings)
    return rational_strings(*r.matrix, terms_in(r.variable, settings), settings)


@formula.register(Rational)
def _formula(r: Rational, settings: Settings) -> str:
    return latex.fraction(*(latex.polynomial(c, r.variable, settings) for c in r.ratio))


@summary.register(Rational)
def _summary(r: Rational) -> str:
    return f"{summary.dispatch(object)(r)} of {r.variable}"


@source.register(Rational)
def _source(r: Rational, writer: Writer) -> str:
    is_constant = all(len(c) == 1 for c in r.denominators.flat)
    parts = [
        entries_source(r.numerators, r.variable, writer, named=is_constant),
        entries_source(r.denominators, r.variable, writer, named=False),
    ]
    if r.domain is not None:
        parts.append(writer.value(r.domain))
    return f"rlist({','.join(parts)})"
