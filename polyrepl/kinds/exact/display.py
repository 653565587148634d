"""Exact values as text, as LaTeX and as expressions. A fraction before a letter is in brackets."""

from collections.abc import Callable
from functools import partial
from typing import Any

from flint import fmpq, fmpq_poly

from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import numbers, polynomials
from polyrepl.engine.exact.entries import each
from polyrepl.engine.sparse.terms import Terms
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.exact.value import Exact, ExactPoly, ExactRational
from polyrepl.printer import latex
from polyrepl.printer.columns import usable_width
from polyrepl.printer.interface import brief, display, formula, headed, strings
from polyrepl.printer.matlab import table
from polyrepl.printer.matlab.intlab import term_lines
from polyrepl.printer.matrices import text_lines
from polyrepl.printer.polynomials import polynomial_lines, rational_lines, rational_strings
from polyrepl.printer.source import Writer, matrix_source, source
from polyrepl.printer.terms import (
    INTLAB_STYLES,
    Term,
    nonzero_terms,
    one_line,
    power_term,
    signed,
    signed_sum,
)
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array


def numbers_display(texts: Array, name: str, settings: Settings) -> list[str]:
    """A matrix of numbers that are text already, in the layout of the session's own."""
    if settings.number_style == "scilab":
        return headed(name, text_lines(texts, settings))

    def page_lines(page: Array) -> list[str]:
        entries = table.Entries([f"    {text}" for text in page.flat], [])
        return table.table(entries, page.shape[1], settings)

    if texts.ndim > 2:
        return table.spaced(table.paged(name, texts, page_lines, settings), settings)
    return table.headed(name, f"{name} =", page_lines(texts), settings)


def before_letter(c: fmpq) -> str:
    """A coefficient as it stands before a letter."""
    size = "" if abs(c) == 1 else numbers.text(abs(c))
    return "-" * (c < 0) + (size if c.q == 1 else f"({size})")


def terms_in(variable: str, settings: Settings) -> Callable[[fmpq_poly], list[Term]]:
    def terms_of(p: fmpq_poly) -> list[Term]:
        terms = nonzero_terms(polynomials.coefficients(p), settings.descending)
        return signed(
            power_term((before_letter if k else numbers.text)(c), variable, k) for k, c in terms
        )

    return terms_of


@display.register(Exact)
def _display(x: Exact, name: str, settings: Settings) -> list[str]:
    return numbers_display(each(numbers.text, x.entries), name, settings)


@display.register(ExactPoly)
def _display_poly(p: ExactPoly, name: str, settings: Settings) -> list[str]:
    if settings.polynomials in INTLAB_STYLES and p.shape == (1, 1):
        return display(ExactPolynom.of_dense(p.item, p.variable), name, settings)
    return headed(name, polynomial_lines(p.entries, terms_in(p.variable, settings), settings))


@display.register(ExactRational)
def _display_rational(r: ExactRational, name: str, settings: Settings) -> list[str]:
    parts = r.part("num").entries, r.part("den").entries
    return headed(name, rational_lines(*parts, terms_in(r.variable, settings), settings))


@display.register(ExactPolynom)
def _display_polynom(p: ExactPolynom, name: str, settings: Settings) -> list[str]:
    if p.is_univariate and settings.polynomials not in ("native", *INTLAB_STYLES):
        return display(p.to_poly(), name, settings)
    title = f"exact polynom {name}[{','.join(p.variables)}] = "
    if p.is_univariate and settings.polynomials == "upolyvector":
        return table.headed(name, title, display(p.field("c"), "", settings), settings)
    exponents, c = p.terms
    texts = [
        f"    {before_letter(x) if x.q != 1 and powers.any() else numbers.text(x)}"
        for x, powers in zip(c, exponents, strict=True)
    ]
    body = term_lines(table.Entries(texts, []), exponents, p.variables, settings)
    return table.headed(name, title, body, settings)


strings.register(Exact, lambda x, settings: each(numbers.text, x.entries))


@strings.register(ExactPoly)
def _strings_of_poly(p: ExactPoly, settings: Settings) -> Value:
    terms_of = terms_in(p.variable, settings)
    return each(lambda entry: one_line(terms_of(entry), settings), p.entries)


@strings.register(ExactRational)
def _strings_of_rational(r: ExactRational, settings: Settings) -> Value:
    if len(r.shape) > 2:
        return strings.dispatch(object)(r, settings)
    parts = r.part("num").entries, r.part("den").entries
    return rational_strings(*parts, terms_in(r.variable, settings), settings)


@strings.register(ExactPolynom)
def _strings_of_polynom(p: ExactPolynom, settings: Settings) -> Value:
    return strings(p.to_poly(), settings) if p.is_univariate else expression(p.terms, p.variables)


def expression(terms: Terms, variables: Any) -> str:
    """As it is typed: `(1/3)*x^2*y-2`."""
    texts = []
    for powers, c in zip(terms.exponents.tolist(), terms.coefficients, strict=True):
        pairs = zip(variables, powers, strict=True)
        letters = "*".join(f"{name}^{k}" if k > 1 else name for name, k in pairs if k)
        texts.append(
            before_letter(c) + "*" * (abs(c) != 1) + letters if letters else numbers.text(c)
        )
    return signed_sum(texts)


@brief.register(Exact)
@brief.register(ExactPoly)
def _brief(x: Exact | ExactPoly, settings: Settings) -> str | None:
    width = usable_width(settings)
    if x.entries.size > width or sum(1 + c.height_bits() // 4 for c in x.fractions()) > width:
        return None
    return matrix_source(strings(x, settings), str)  # type: ignore[arg-type]


def fraction_formula(x: fmpq, settings: Settings | None = None) -> str:
    top, _, bottom = numbers.text(abs(x)).partition("/")
    return "-" * (x < 0) + (latex.fraction(top, bottom) if bottom else top)


def polynomial_formula(p: fmpq_poly, variable: str, settings: Settings) -> str:
    return latex.polynomial(polynomials.coefficients(p), variable, settings, fraction_formula)


formula.register(Exact, lambda x, settings: fraction_formula(x.item))
formula.register(ExactPoly, lambda p, settings: polynomial_formula(p.item, p.variable, settings))


@formula.register(ExactRational)
def _formula_of_rational(r: ExactRational, settings: Settings) -> str:
    return latex.fraction(formula(r.part("num"), settings), formula(r.part("den"), settings))


@formula.register(ExactPolynom)
def _formula_of_polynom(p: ExactPolynom, settings: Settings) -> str:
    monomials = map(partial(latex.monomial, p.variables), p.terms.exponents)
    return latex.sum_of(zip(map(fraction_formula, p.terms.coefficients), monomials, strict=True))


@source.register(Exact)
def _source(x: Exact, writer: Writer) -> str:
    return f"exact({writer.array(each(numbers.text, x.entries))})"


@source.register(ExactPoly)
def _source_of_poly(p: ExactPoly, writer: Writer) -> str:
    def entry(q: fmpq_poly) -> str:
        c = _source(Exact(polynomials.coefficients(q)[None]), writer)
        return f'poly({c},{writer.string(p.variable)},"coeff")'

    return matrix_source(p.entries, entry)


@source.register(ExactRational)
def _source_of_rational(r: ExactRational, writer: Writer) -> str:
    fields = r.field_names()[: 2 if r.domain is None else 3]
    return f"rlist({','.join(writer.value(r.field(name)) for name in fields)})"


@source.register(ExactPolynom)
def _source_of_polynom(p: ExactPolynom, writer: Writer) -> str:
    exponents, c = p.terms
    names = ",".join(map(writer.string, p.variables))
    table = writer.value(from_array(exponents + 0.0))
    return f"polynom({_source(Exact(c[:, None]), writer)},{table},{{{names}}})"
