"""Values as LaTeX. Numbers have the digits of the display."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.printer.interface import formula
from polyrepl.printer.numbers import number_string
from polyrepl.printer.terms import nonzero_terms, signed_sum
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.cells import Cell
from polyrepl.values.grid import elements, is_matrix
from polyrepl.values.plain import as_array, boxed, describe, object_array, shape_of

ENVIRONMENTS = {
    "(": "pmatrix",
    "[": "bmatrix",
    "{": "Bmatrix",
    "|": "vmatrix",
    "||": "Vmatrix",
    "": "matrix",
}
_ESCAPES = str.maketrans(
    {c: "\\" + c for c in "#$%&_{}"} | {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}
)


def latex(value: Value, settings: Settings, delimiter: str = "(") -> str:
    """The formula, without the dollars around it."""
    if not is_matrix(value) or (shape_of(value) == (1, 1) and not isinstance(value, Cell)):
        return _element(value, settings)
    return matrix(latex_entries(value, settings), delimiter)


def latex_entries(value: Value, settings: Settings) -> Array:
    """The formula of each element."""
    shape = shape_of(value)
    if not is_matrix(value):
        return boxed(formula(value, settings))
    if len(shape) > 2:
        raise PolyreplError(f"there is no LaTeX for {describe(value)}")
    if isinstance(value, Cell):
        return object_array((latex(x, settings) for x in value.items.ravel(order="F")), shape)
    return object_array((_element(item, settings) for item in elements(value)), shape)


def _element(value: Value, settings: Settings) -> str:
    if isinstance(value, Compound) and not value.stands_for:
        return formula(value, settings)
    return _plain(as_array(value).item(), settings)


def matrix(rows: Iterable[Iterable[str]], delimiter: str = "(") -> str:
    environment = ENVIRONMENTS[delimiter]
    body = "".join("&".join(row) + r"\cr " for row in rows)
    return rf"{{\begin{{{environment}}}{body}\end{{{environment}}}}}"


def fraction(top: str, bottom: str) -> str:
    return rf"{{\frac{{{top}}}{{{bottom}}}}}"


def _plain(item: complex | str, settings: Settings) -> str:
    if isinstance(item, str):
        return rf"\mathsf{{\text{{{item.translate(_ESCAPES)}}}}}"
    if isinstance(item, int):
        return "FT"[item] if isinstance(item, bool) else str(item)
    parts = [(_real(x, settings), unit) for x, unit in ((item.real, ""), (item.imag, "i")) if x]
    return sum_of(parts)


def _real(x: float, settings: Settings) -> str:
    return typeset(number_string(x, settings))


def typeset(number: str) -> str:
    """A decimal number's text, with its exponent as a power of ten."""
    number = re.sub(r"[DEe]\+?(-?)0*([0-9]+)", r"\\!\\times\\!10^{\1\2}", number)
    return number.replace("Inf", r"\infty ").replace("Nan", r"\mathrm{NaN}")


def coefficient(z: complex, settings: Settings) -> str:
    text = _plain(z, settings)
    return rf"\left({text}\right)" if z.real and z.imag else text


def power(variable: str, exponent: int) -> str:
    name = variable.translate(_ESCAPES)
    name = rf"\mathit{{{name}}}" if len(variable) > 1 else name
    return f"{name}^{{{exponent}}}" if exponent > 1 else name * int(exponent)


def monomial(variables: Iterable[str], exponents: Iterable[int]) -> str:
    return " ".join(filter(None, map(power, variables, exponents)))


def polynomial(
    coefficients: Array,
    variable: str,
    settings: Settings,
    spell: Callable[[Any, Settings], str] = coefficient,
) -> str:
    """`coefficients` start at the constant term, and are of any type that `spell` writes."""
    terms = nonzero_terms(coefficients, settings.descending)
    return sum_of((spell(c, settings), power(variable, k)) for k, c in terms)


def sum_of(terms: Iterable[tuple[str, str]]) -> str:
    """Of coefficients and the letters they multiply."""
    return signed_sum((c[:-1] if x and c in ("1", "-1") else c) + x for c, x in terms)
