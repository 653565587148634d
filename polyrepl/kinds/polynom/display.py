"""A polynom as text, as LaTeX and as an expression."""

import numpy as np

from polyrepl.kinds.interval.display import enclosure_formula
from polyrepl.kinds.polynom.subscripts import from_coefficients
from polyrepl.kinds.polynom.value import BlankPolynom, Polynom
from polyrepl.printer import latex
from polyrepl.printer.interface import display, formula, strings
from polyrepl.printer.matlab.intlab import terms_display
from polyrepl.printer.matlab.table import headed
from polyrepl.printer.source import LONGEST_SUM, Writer, source
from polyrepl.printer.terms import INTLAB_STYLES
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array


def _fits_poly(p: Polynom) -> bool:
    return p.is_univariate and not p.is_interval


@display.register(Polynom)
def _display(p: Polynom, name: str, settings: Settings) -> list[str]:
    if settings.polynomials not in ("native", *INTLAB_STYLES) and _fits_poly(p):
        return display(p.to_poly(), name, settings)
    if isinstance(p, BlankPolynom):
        blank = " " * (settings.polynomials == "upolyvector")
        return headed(name, f"polynom {name}[]{blank} = ", ["     []"], settings)
    return terms_display(p.terms, p.variables, name, settings)


@strings.register(Polynom)
def _strings(p: Polynom, settings: Settings) -> Value:
    if _fits_poly(p):
        return strings(p.to_poly(), settings)
    return strings.dispatch(object)(p, settings)


@formula.register(Polynom)
def _formula(p: Polynom, settings: Settings) -> str:
    c = p.coefficients
    if isinstance(c, np.ndarray):
        coefficients = [latex.coefficient(z, settings) for z in c.tolist()]
    else:
        pairs = zip(*(plane.tolist() for plane in c.planes), strict=True)
        coefficients = [enclosure_formula(a, b, settings) for a, b in pairs]
    monomials = [latex.monomial(p.variables, row) for row in p.exponents]
    return latex.sum_of(zip(coefficients, monomials, strict=True))


@source.register(Polynom)
def _source(p: Polynom, writer: Writer) -> str:
    if isinstance(p, BlankPolynom):
        return "polynom()"
    names = ",".join(map(writer.string, p.variables))
    if p.is_univariate and p.exponents[0, 0] < LONGEST_SUM:
        return f"polynom({writer.value(p.field('c'))},{names})"
    c = writer.value(from_coefficients(p.coefficients[:, None]))
    return f"polynom({c},{writer.value(from_array(p.exponents + 0.0))},{{{names}}})"
