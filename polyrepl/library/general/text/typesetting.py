"""Polynomials in LaTeX, and as products of factors."""

import copy
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import to_number
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import strings_of
from polyrepl.printer.latex import latex, latex_entries
from polyrepl.printer.numbers import number_string
from polyrepl.printer.polynomials import fractions
from polyrepl.printer.terms import Notation, Term, inline, notation_of, terms_of
from polyrepl.settings import Settings
from polyrepl.values.base import Shape, Value
from polyrepl.values.plain import describe, from_array, object_array, shape_of

# A part of a root that is this small beside the other is the rounding of the coefficients.
_NEGLIGIBLE = 1e-14


@builtin(
    "prettyprint(x)",
    'prettyprint(x, "latex", delimiter, by_element, wrapped)',
    see=["factored", "string", "format"],
)
def prettyprint(
    call: Call,
    x: Value,
    language: Literal["latex"] = "latex",
    delimiter: Literal["(", "[", "{", "|", "||", ""] = "(",
    by_element: bool = False,
    wrapped: bool = True,
) -> Value:
    """LaTeX for a number, polynomial, rational or interval, or a matrix of them.

    `by_element` gives a formula for each element, and `wrapped` puts it between dollars.

    --> prettyprint((1 + %s) / (2 + %s^2))
    """
    dollar = "$" * wrapped
    if by_element:
        formulas = latex_entries(x, call.settings)
        return from_array(strings_of(formulas, lambda text: dollar + text + dollar))
    return dollar + latex(x, call.settings, delimiter) + dollar


@builtin("factored(x)", "text = factored(x)", see=["factors", "roots", "prettyprint"])
def factored(call: Call, x: Value) -> Value | None:
    """Show a polynomial or a rational as its gain and its real factors; or give that as a string.

    Roots that coincide up to the rounding of the coefficients make one factor with a power.
    Complex coefficients give factors of degree 1. An exact value is factored over the rationals.

    --> factored(2 * (%s + 1)^2 * (%s^2 + 4))
    --> factored(10 * (%s + 2) / (%s * (%s + 1) * (%s + 5)))
    """
    settings = copy.copy(call.settings)
    settings.descending = True
    if isinstance(x, Polynom):
        x = x.to_poly()
    elif (number := to_number(x)) is not None:
        x = Poly.scalar(np.array([number]), "s")
    if isinstance(x, Poly):
        pairs = [(c, np.ones(1)) for c in x.entries.ravel(order="F")]
    elif isinstance(x, Rational):
        pairs = list(zip(*(plane.ravel(order="F") for plane in x.planes), strict=True))
    else:
        raise PolyreplError(f"wanted a polynomial or a rational, not {describe(x)}", argument=1)
    parts = [_over_and_under(top, bottom, x.variable, settings) for top, bottom in pairs]
    return shown_or_given(call, parts, shape_of(x))


def shown_or_given(call: Call, parts: list[tuple[str, list[str]]], shape: Shape) -> Value | None:
    """Each part is the text over the bar, and the factors under it."""
    if call.nargout or len(parts) > 1:
        return from_array(object_array((_with_slash(*part) for part in parts), shape))
    over, under = parts[0]
    lines = fractions([[over]], [["".join(under)]])[0] if under else [over]
    call.runtime.write_lines(["", *(f"  {line}".rstrip() for line in lines), ""])
    return None


def _with_slash(over: str, under: list[str]) -> str:
    if not under:
        return over
    return f"{over}/{under[0]}" if len(under) == 1 else f"{over}/({''.join(under)})"


def _over_and_under(
    top: Array, bottom: Array, variable: str, settings: Settings
) -> tuple[str, list[str]]:
    """The gain with the factors of the numerator, and the factors of the denominator."""
    factors = _factors(top, variable, settings)
    gain = _rounded(top[-1:] / bottom[-1], settings)
    text = _text(gain, variable, settings)
    if factors and text in ("1", "-1"):
        text = text[:-1]
    elif gain.real.any() and gain.imag.any():
        text = f"({text})"
    return text + "".join(factors), _factors(bottom, variable, settings)


def _factors(c: Array, variable: str, settings: Settings) -> list[str]:
    """The linear ones and then the quadratic ones, each by the size of its roots."""
    from polyrepl.engine.algebra.partial_fractions import poles_of

    is_real = not c.imag.any()
    found = []
    for root in poles_of(c.real if is_real else c):
        z = complex(root.value)
        z = complex(*(x * (abs(x) > _NEGLIGIBLE * abs(z)) for x in (z.real, z.imag)))
        if not (is_real and root.value.imag):
            found.append((1, abs(z), -z.real, [-z, 1], root.multiplicity))
        elif root.value.imag > 0:
            found.append((2, abs(z), -z.real, [abs(z) * abs(z), -2 * z.real, 1], root.multiplicity))
    texts = []
    for _, size, _, factor, power in sorted(found, key=lambda entry: entry[:3]):
        text = _text(_rounded(np.array(factor), settings), variable, settings)
        term = Term(f"({text})" if size else variable, str(power) if power > 1 else "")
        texts.append(inline(term, line_notation(settings)))
    return texts


def _rounded(c: Array, settings: Settings) -> Array:
    """To the digits shown, so that a coefficient which prints as 1 is left out like one."""

    def shown(x: float) -> float:
        return float(number_string(x, settings).replace("D", "e"))

    return np.array([complex(shown(z.real), shown(z.imag)) for z in c.tolist()])


def line_notation(settings: Settings) -> Notation:
    return "unicode" if notation_of(settings) == "unicode" else "ascii"


def _text(c: Array, variable: str, settings: Settings) -> str:
    return "".join(
        inline(term, line_notation(settings)) for term in terms_of(c, variable, settings)
    )
