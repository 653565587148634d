"""A sum as a run of terms, on one line or with its exponents raised.

`terms_of` makes the terms of a polynomial in doubles. For other coefficients or another basis,
make each `Term` and pass them through `signed`.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, NamedTuple

from polyrepl.engine.arrays import Array
from polyrepl.printer.numbers import complex_string, number_string
from polyrepl.settings import Settings

Notation = Literal["twoline", "unicode", "ascii"]

INTLAB_STYLES = ("upolysparse", "upolyvector")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Term(NamedTuple):
    """A signed coefficient with its variable, and the exponent that follows it, if any."""

    base: str
    exponent: str


def notation_of(settings: Settings) -> Notation:
    if settings.polynomials == "unicode":
        return "unicode" if settings.unicode else "ascii"
    return "ascii" if settings.polynomials == "ascii" else "twoline"


def nonzero_terms(coefficients: Array, descending: bool) -> list[tuple[int, Any]]:
    """Each power with its coefficient, in the order of printing."""
    terms = [(power, c) for power, c in enumerate(coefficients.tolist()) if c != 0]
    return terms[::-1] if descending else terms


def power_term(coefficient: str, variable: str, power: int) -> Term:
    return Term(coefficient + (variable if power else ""), str(power) if power > 1 else "")


def signed(terms: Iterable[Term], zero: str = "0") -> list[Term]:
    """The terms to print: at least one, and all but the first with a sign."""
    return [
        Term("+" + term.base, term.exponent) if k and not term.base.startswith("-") else term
        for k, term in enumerate(terms)
    ] or [Term(zero, "")]


def signed_sum(texts: Iterable[str]) -> str:
    return "".join(t if t.startswith("-") else "+" + t for t in texts).removeprefix("+") or "0"


def terms_of(coefficients: Array, variable: str, settings: Settings) -> list[Term]:
    terms = (
        power_term(_coefficient(c, power, not k, settings), variable, power)
        for k, (power, c) in enumerate(nonzero_terms(coefficients, settings.descending))
    )
    return signed(terms, number_string(0.0, settings))


def _coefficient(c: complex, power: int, leads: bool, settings: Settings) -> str:
    if c.imag == 0:
        return _factor(c.real, settings) if power else number_string(c.real, settings)
    if c.real == 0:
        return _factor(c.imag, settings) + "i"
    if c.real < 0 and not leads:
        return "-" + _coefficient(-c, power, leads, settings)
    sign = "-" if c.imag < 0 else "+"
    text = f"{number_string(c.real, settings)}{sign}{_factor(abs(c.imag), settings)}i"
    return text if leads and not power else f"({text})"


def _factor(x: float, settings: Settings) -> str:
    """A number in front of a letter, where an exact 1 goes without saying."""
    if abs(x) == 1 and not settings.exponential:
        return "-" if x < 0 else ""
    return number_string(x, settings)


def inline(term: Term, notation: Notation) -> str:
    """The term as it stands on the main line."""
    if not term.exponent:
        return term.base
    if notation == "twoline":
        return term.base + " " * len(term.exponent)
    if notation == "unicode":
        return term.base + term.exponent.translate(_SUPERSCRIPTS)
    return f"{term.base}^{term.exponent}"


def one_line(terms: list[Term], settings: Settings) -> str:
    """The polynomial as `string` gives it: `1 -s +2s³`, or with `^` under format ascii."""
    is_ascii = settings.polynomials == "ascii" or not settings.unicode
    return " ".join(inline(term, "ascii" if is_ascii else "unicode") for term in terms)


def wrapped(terms: list[Term], notation: Notation, width: int) -> list[str]:
    """Lines of at most `width` characters, broken between terms; the last is a main line."""
    lines: list[str] = []
    for run in _runs(terms, notation, width):
        indent = " " if lines else ""
        if notation == "twoline" and any(term.exponent for term in run):
            lines.append(indent + " ".join(" " * len(base) + exponent for base, exponent in run))
        lines.append(indent + " ".join(inline(term, notation) for term in run))
    return lines


def _runs(terms: list[Term], notation: Notation, width: int) -> Iterator[list[Term]]:
    first, used = 0, -1
    for k, term in enumerate(terms):
        length = 1 + len(inline(term, notation))
        if used + length > width and k > first:
            yield terms[first:k]
            first, used = k, 0
        used += length
    yield terms[first:]


def expression(
    coefficients: Array, variable: str, real_text: Callable[[float], str], descending: bool = False
) -> str:
    """The polynomial as it is typed: `1-s+2*s^3`."""
    texts = []
    for power, c in nonzero_terms(coefficients, descending):
        text = complex_string(c, real_text)
        if power:
            monomial = variable if power == 1 else f"{variable}^{power}"
            if c in (1, -1):
                text = monomial if c == 1 else "-" + monomial
            else:
                text = f"({text})*{monomial}" if c.real and c.imag else f"{text}*{monomial}"
        texts.append(text)
    return signed_sum(texts)
