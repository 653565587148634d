"""Values as LaTeX. Numbers have the digits of the display, and intervals round outward."""

import math
import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.printer.kinds import is_intval, is_polynom, is_rational
from polyrepl.printer.numbers import number_string
from polyrepl.printer.terms import nonzero_terms
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.cells import Cell
from polyrepl.values.grid import elements, is_matrix
from polyrepl.values.plain import as_array, describe, object_array, shape_of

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
    if shape_of(value) == (1, 1) and not isinstance(value, Cell):
        return _scalar(value, settings)
    entries = latex_entries(value, settings)
    environment = ENVIRONMENTS[delimiter]
    body = "".join("&".join(row) + r"\cr " for row in entries)
    return rf"{{\begin{{{environment}}}{body}\end{{{environment}}}}}"


def latex_entries(value: Value, settings: Settings) -> Array:
    """The formula of each element."""
    shape = shape_of(value)
    if not (is_matrix(value) or is_polynom(value)) or len(shape) > 2:
        raise PolyreplError(f"there is no LaTeX for {describe(value)}")
    if isinstance(value, Cell):
        return object_array((latex(x, settings) for x in value.items.ravel(order="F")), shape)
    items = [value] if shape == (1, 1) else elements(value)
    return object_array((_scalar(item, settings) for item in items), shape)


def _scalar(value: Value, settings: Settings) -> str:
    if not isinstance(value, Compound):
        return _plain(as_array(value).item(), settings)
    if isinstance(value, Poly):
        return _dense(value.coefficients, value.variable, settings)
    if is_rational(value):
        top, bottom = (_dense(plane.item(), value.variable, settings) for plane in value.planes)
        return rf"{{\frac{{{top}}}{{{bottom}}}}}"
    if is_intval(value):
        return _enclosure(value.planes[0].item(), value.planes[1].item(), settings)
    if not is_polynom(value):
        raise PolyreplError(f"there is no LaTeX for {value.describe()}")
    c = value.coefficients
    if isinstance(c, np.ndarray):
        coefficients = [_coefficient(z, settings) for z in c.tolist()]
    else:
        pairs = zip(*(plane.tolist() for plane in c.planes), strict=True)
        coefficients = [_enclosure(a, b, settings) for a, b in pairs]
    monomials = [
        " ".join(filter(None, map(_power, value.variables, row))) for row in value.exponents
    ]
    return _sum(zip(coefficients, monomials, strict=True))


def _plain(item: complex | str, settings: Settings) -> str:
    if isinstance(item, str):
        return rf"\mathsf{{\text{{{item.translate(_ESCAPES)}}}}}"
    if isinstance(item, int):
        return "FT"[item] if isinstance(item, bool) else str(item)
    parts = [(_real(x, settings), unit) for x, unit in ((item.real, ""), (item.imag, "i")) if x]
    return _sum(parts)


def _real(x: float, settings: Settings) -> str:
    return _typeset(number_string(x, settings))


def _typeset(number: str) -> str:
    number = re.sub(r"[DE]\+?(-?)0*([0-9]+)", r"\\!\\times\\!10^{\1\2}", number)
    return number.replace("Inf", r"\infty ").replace("Nan", r"\mathrm{NaN}")


def _coefficient(z: complex, settings: Settings) -> str:
    text = _plain(z, settings)
    return rf"\left({text}\right)" if z.real and z.imag else text


def _power(variable: str, exponent: int) -> str:
    name = variable.translate(_ESCAPES)
    name = rf"\mathit{{{name}}}" if len(variable) > 1 else name
    return f"{name}^{{{exponent}}}" if exponent > 1 else name * int(exponent)


def _dense(coefficients: Array, variable: str, settings: Settings) -> str:
    terms = nonzero_terms(coefficients, settings.descending)
    return _sum((_coefficient(c, settings), _power(variable, power)) for power, c in terms)


def _sum(terms: Iterable[tuple[str, str]]) -> str:
    """Of coefficients and the letters they multiply."""
    texts = []
    for coefficient, letters in terms:
        is_unit = letters and coefficient in ("1", "-1")
        text = (coefficient[:-1] if is_unit else coefficient) + letters
        texts.append(text if text.startswith("-") else "+" + text)
    return "".join(texts).removeprefix("+") or "0"


def _enclosure(first: complex, second: float, settings: Settings) -> str:
    """Bounds in brackets, or a disc's midpoint and a radius that covers its rounding."""
    digits = max(settings.digits - 2, 1)
    down, up = (Context(digits, rounding) for rounding in (ROUND_FLOOR, ROUND_CEILING))
    if not isinstance(first, complex):
        lower, upper = down.create_decimal_from_float(first), up.create_decimal_from_float(second)
        return rf"\left[{_decimal(lower)},{_decimal(upper)}\right]"
    radius, parts = Decimal(second), []
    for x, unit in ((first.real, ""), (first.imag, "i")):
        shown = Context(digits).create_decimal_from_float(x)
        if math.isfinite(x):
            error = up.subtract(max(shown, Decimal(x)), min(shown, Decimal(x)))
            radius = up.add(radius, error)
        if x:
            parts.append((_decimal(shown), unit))
    return rf"\left\langle {_sum(parts)},{_decimal(up.plus(radius))}\right\rangle "


def _decimal(x: Decimal) -> str:
    if not x.is_finite():
        return _typeset("Nan" if x.is_nan() else "-Inf" if x < 0 else "Inf")
    if not x:
        return "0"
    digits = len(x.as_tuple().digits)
    x = x.normalize(Context(digits))
    return _typeset(f"{x:f}" if -5 < x.adjusted() < digits else f"{x:E}")
