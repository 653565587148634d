"""Balls as text and as LaTeX, with only their proved digits."""

from collections.abc import Callable
from typing import Any

from flint import acb, acb_poly

from polyrepl.engine.arrays import Array
from polyrepl.engine.digits import balls
from polyrepl.engine.exact.entries import each
from polyrepl.engine.sparse.terms import to_grid
from polyrepl.kinds.exact.display import numbers_display
from polyrepl.kinds.vpa.polynom import VpaPolynom, as_polynom
from polyrepl.kinds.vpa.value import Vpa, VpaMatrix, VpaPoly
from polyrepl.printer import latex
from polyrepl.printer.interface import display, formula, headed, strings
from polyrepl.printer.matlab import table
from polyrepl.printer.matlab.intlab import term_lines
from polyrepl.printer.polynomials import polynomial_lines
from polyrepl.printer.source import Writer, source
from polyrepl.printer.terms import INTLAB_STYLES, Term, one_line, power_term, signed
from polyrepl.settings import Settings
from polyrepl.values.base import Value


def _text(z: acb, digits: int, blank: str = "") -> str:
    real, imag = balls.part_texts(z, digits)
    if balls.is_real(z):
        return real
    sign = "-" if imag.startswith("-") else "+"
    return f"{real}{blank}{sign}{blank}{imag.removeprefix('-')}i"


def _texts(x: Vpa, blank: str = "") -> Array:
    with x.working():
        return each(lambda z: _text(z, x.digits, blank), x.entries)


def _terms(p: acb_poly, settings: Settings) -> list[tuple[int, acb]]:
    terms = [(power, z) for power, z in enumerate(p.coeffs()) if not z.is_zero()]
    return terms[::-1] if settings.descending else terms


def _terms_in(p: VpaPoly, settings: Settings) -> Callable[[acb_poly], list[Term]]:
    def coefficient(z: acb, power: int) -> str:
        text = _text(z, p.digits)
        if power and text in ("1", "-1"):
            return text[:-1]
        return text if balls.is_real(z) else f"({text})"

    return lambda q: signed(
        power_term(coefficient(z, k), p.variable, k) for k, z in _terms(q, settings)
    )


display.register(Vpa, lambda x, name, settings: numbers_display(_texts(x, " "), name, settings))
strings.register(Vpa, lambda x, settings: _texts(x))


@display.register(VpaPoly)
def _display(p: VpaPoly, name: str, settings: Settings) -> list[str]:
    if settings.polynomials in INTLAB_STYLES and p.shape == (1, 1):
        return display(as_polynom(p), name, settings)
    with p.working():
        return headed(name, polynomial_lines(p.entries, _terms_in(p, settings), settings))


@display.register(VpaPolynom)
def _display_polynom(p: VpaPolynom, name: str, settings: Settings) -> list[str]:
    if len(p.variables) == 1 and settings.polynomials not in ("native", *INTLAB_STYLES):
        return display(p.to_poly(), name, settings)
    title = f"vpa polynom {name}[{','.join(p.variables)}] = "
    if len(p.variables) == 1 and settings.polynomials == "upolyvector":
        row = Vpa([each(acb, to_grid(p.terms))[None, ::-1]], p.digits)
        return table.headed(name, title, display(row, "", settings), settings)
    texts = [f"    {text}" for text in _texts(Vpa([p.coefficients], p.digits), " ")]
    body = term_lines(table.Entries(texts, []), p.terms.exponents, p.variables, settings)
    return table.headed(name, title, body, settings)


@strings.register(VpaPoly)
def _strings(p: VpaPoly, settings: Settings) -> Value:
    with p.working():
        return each(lambda q: one_line(_terms_in(p, settings)(q), settings), p.entries)


@strings.register(VpaPolynom)
def _strings_of_polynom(p: VpaPolynom, settings: Settings) -> Value:
    if len(p.variables) == 1:
        return strings(p.to_poly(), settings)
    return strings.dispatch(object)(p, settings)


def _formula(z: acb, digits: int) -> str:
    return latex.typeset(_text(z, digits)).replace("+/-", r"\pm ")


formula.register(Vpa, lambda x, settings: _formula(x.item, x.digits))


def _coefficient_formula(z: acb, digits: int) -> str:
    return _formula(z, digits) if balls.is_real(z) else rf"\left({_formula(z, digits)}\right)"


@formula.register(VpaPoly)
def _formula_of_poly(p: VpaPoly, settings: Settings) -> str:
    terms = _terms(p.item, settings)
    return latex.sum_of(
        (_coefficient_formula(z, p.digits), latex.power(p.variable, k)) for k, z in terms
    )


@formula.register(VpaPolynom)
def _formula_of_polynom(p: VpaPolynom, settings: Settings) -> str:
    return latex.sum_of(
        (_coefficient_formula(z, p.digits), latex.monomial(p.variables, powers))
        for powers, z in zip(*p.terms, strict=True)
    )


source.register(VpaPolynom, lambda p, writer: f"vpa({writer.value(p.as_shown())},{p.digits})")


@source.register(VpaMatrix)
def _source(x: VpaMatrix, writer: Writer) -> str:
    """The digits that are shown, which is less than the balls hold."""

    def made(part: Callable[[acb], Any]) -> str:
        return f"vpa({writer.value(x.each_ball(lambda z: acb(part(z))).as_shown())},{x.digits})"

    entries = x.entries.flat if isinstance(x, Vpa) else (z for p in x.entries.flat for z in p)
    real = made(lambda z: z.real)
    return real if all(map(balls.is_real, entries)) else f"({real}+1i*{made(lambda z: z.imag)})"
