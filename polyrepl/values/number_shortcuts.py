"""The operators where Python or numpy already means what the language does."""

import math
import operator as python
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.engine import linear
from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.values.dispatch import Operation
from polyrepl.values.numeric import ORDERINGS, divide, power
from polyrepl.values.operators import BINARY, UNARY
from polyrepl.values.plain import COMPLEX, REAL, as_array, from_array, narrowed

Number = float | complex
_Operator = Callable[[Any, Any], Any]
_RING: dict[str, _Operator] = {"+": python.add, "-": python.sub, ".*": python.mul, "*": python.mul}
_EQUALITIES: dict[str, _Operator] = {"==": python.eq, "<>": python.ne}
_DIVISIONS: dict[str, _Operator] = {"/": python.truediv, "./": python.truediv}


def _on_numbers(operator: str, direct: _Operator) -> None:
    general = BINARY[operator].general

    @BINARY[operator].shortcut(Number, Number)
    def unless_it_raises(a: complex, b: complex) -> Any:
        try:
            z = direct(a, b)
        except ArithmeticError:  # 1/0, and overflow
            return general(a, b)
        return z if type(z) is float or z.imag else narrowed(z)


def _with_complex(operator: str) -> None:
    """Written out, since a call of `operator.add` would cost more than the test of the result."""
    routine = {
        "+": lambda a, b: z if (z := a + b).imag else narrowed(z),
        "-": lambda a, b: z if (z := a - b).imag else narrowed(z),
    }.get(operator, lambda a, b: z if (z := a * b).imag else narrowed(z))
    BINARY[operator].shortcut(complex, Number)(routine)
    BINARY[operator].shortcut(float, complex)(routine)


def _by_engine(operator: str, elementwise: _Operator) -> _Operator:
    """For real or complex operands of one size, or an array and a number."""

    def direct(x: Any, y: Any) -> Any:
        a, b = as_array(x), as_array(y)
        fits = a is not x or b is not y or a.shape == b.shape
        if fits and a.size and b.size and a.dtype.char in "dD" and b.dtype.char in "dD":
            return narrowed(elementwise(a, b))
        return BINARY[operator].general(x, y)

    return direct


def _on_arrays(
    operator: str, direct: _Operator, other: np.dtype[Any], otherwise: _Operator | None = None
) -> None:
    """For real arrays, and those of the `other` type."""
    operation, general = BINARY[operator], otherwise or BINARY[operator].general
    scalar = Number if other is COMPLEX else float

    @operation.shortcut(ndarray, scalar)
    def with_scalar(a: Array, b: complex) -> Any:
        if a.dtype is REAL and type(b) is float and a.size:
            return direct(a, b)
        if (a.dtype is REAL or a.dtype is other) and a.size:
            z = direct(a, b)
            return z if z.dtype is not COMPLEX or z.item(0).imag else narrowed(z)
        return general(a, b)

    def of_scalar(a: complex, b: Array) -> Any:
        if b.dtype is REAL and type(a) is float and b.size:
            return direct(a, b)
        if (b.dtype is REAL or b.dtype is other) and b.size:
            z = direct(a, b)
            return z if z.dtype is not COMPLEX or z.item(0).imag else narrowed(z)
        return general(a, b)

    def alike(a: Array, b: Array) -> Any:
        if a.shape == b.shape and a.size:
            if a.dtype is REAL is b.dtype:
                return direct(a, b)
            if (a.dtype is REAL or a.dtype is other) and (b.dtype is REAL or b.dtype is other):
                return narrowed(direct(a, b))
        return general(a, b)

    if operator != "/":
        operation.shortcut(scalar, ndarray)(of_scalar)
    if operator not in ("*", "/"):
        operation.shortcut(ndarray, ndarray)(alike)


for _operator, _direct in _RING.items():
    BINARY[_operator].shortcut(float, float)(_direct)
    _with_complex(_operator)
    _on_arrays(_operator, _direct, COMPLEX)
for _operator, _direct in _EQUALITIES.items():
    BINARY[_operator].shortcut(Number, Number)(_direct)
    _on_arrays(_operator, _direct, COMPLEX)
for _operator, _direct in ORDERINGS.items():
    BINARY[_operator].shortcut(float, float)(_direct)
    _on_arrays(_operator, _direct, REAL)
for _operator, _direct in _DIVISIONS.items():
    _on_numbers(_operator, _direct)
    _on_arrays(_operator, _direct, REAL, _by_engine(_operator, divide))
for _operator in ("^", ".^"):
    _on_numbers(_operator, python.pow)
for _operator, _direct in (_EQUALITIES | {"&": python.and_, "|": python.or_}).items():
    BINARY[_operator].shortcut(bool, bool)(_direct)
for _operator, _direct in _EQUALITIES.items():
    BINARY[_operator].shortcut(str, str)(
        lambda a, b, direct=_direct, general=BINARY[_operator].general: (
            direct(a, b)
            if not active_settings().dialect.character_strings or len(a) == 1 == len(b)
            else general(a, b)
        )
    )
for _operator, _direct in _RING.items():
    BINARY[_operator].shortcut(bool, float)(_direct)
    BINARY[_operator].shortcut(float, bool)(_direct)
UNARY["-"].shortcut(Number)(python.neg)
UNARY["~"].shortcut(bool | float)(python.not_)
UNARY["'"].shortcut(float)(python.pos)


@BINARY["+"].shortcut(str, str)
def _joined_strings(a: str, b: str) -> Any:
    if active_settings().dialect.character_strings:
        return BINARY["+"].general(a, b)
    limits.require("characters", len(a) + len(b))
    return a + b


@BINARY["*"].shortcut(ndarray, ndarray)
def _small_product(a: Array, b: Array) -> Any:
    if a.ndim == 2 == b.ndim and a.shape[1] == len(b) and 0 < a.size * b.size < 10_000:
        if a.dtype is b.dtype is REAL:
            product = a.dot(b) if len(b) > 1 else a @ b
            return product if product.size > 1 else product.item()
        if a.dtype.char in "dD" and b.dtype.char in "dD":
            return from_array(narrowed(a @ b))
    return BINARY["*"].general(a, b)


@BINARY["\\"].shortcut(ndarray, ndarray)
def _solution(a: Array, b: Array) -> Any:
    is_real = a.dtype is b.dtype is REAL
    if is_real and a.ndim == 2 == b.ndim and len(a) == len(b) > 1 and a.size and b.size:
        return from_array(linear.solve(a, b))
    return BINARY["\\"].general(a, b)


def _powers(operator: str, is_elementwise: Callable[[Array], bool]) -> None:
    operation, by_engine = BINARY[operator], _by_engine(operator, power)

    @operation.shortcut(ndarray, Number)
    def of_array(a: Array, b: complex) -> Any:
        if not is_elementwise(a):
            is_square = a.dtype is REAL and a.size <= 100 and a.shape == (len(a), len(a)) > (1, 1)
            return (
                linear.matrix_power(a, b)
                if is_square and b in (2, 3, 4)
                else operation.general(a, b)
            )
        is_plain = a.dtype is REAL and type(b) is float and b.is_integer()
        return np.power(a, b) if is_plain else by_engine(a, b)

    @operation.shortcut(Number, ndarray)
    def of_number(a: complex, b: Array) -> Any:
        if not is_elementwise(b):
            return operation.general(a, b)
        if b.dtype is REAL and type(a) is float and math.isfinite(a):
            result = np.array(a, ndmin=2) ** b
            if a > 0 or not math.isnan(np.vdot(result, result)):  # as a fractional exponent gives
                return result
        return by_engine(a, b)


_powers(".^", lambda x: x.size > 0)
_powers("^", lambda x: x.size > 0 and x.ndim == 2 and 1 in x.shape)
BINARY[".^"].shortcut(ndarray, ndarray)(_by_engine(".^", power))
BINARY["./"].shortcut(complex, ndarray)(_by_engine("./", divide))


def _on_masks(operation: Operation, direct: _Operator) -> None:
    @operation.shortcut(ndarray, ndarray)
    def alike(a: Array, b: Array) -> Any:
        is_plain = a.dtype.kind == b.dtype.kind == "b" and a.shape == b.shape and a.size
        return direct(a, b) if is_plain else operation.general(a, b)


_on_masks(BINARY["&"], python.and_)
_on_masks(BINARY["|"], python.or_)


@UNARY["-"].shortcut(ndarray)
def _negated(a: Array) -> Any:
    return -a if (a.dtype is REAL or a.dtype is COMPLEX) and a.size else UNARY["-"].general(a)


@UNARY["~"].shortcut(ndarray)
def _inverted(a: Array) -> Any:
    return ~a if a.dtype.kind == "b" and a.size else UNARY["~"].general(a)


@UNARY["'"].shortcut(ndarray)
def _adjoint(a: Array) -> Any:
    if a.dtype is REAL and a.ndim == 2 and a.size:
        return a.T
    return a.T.conj() if a.dtype is COMPLEX and a.ndim == 2 else UNARY["'"].general(a)


@UNARY[".'"].shortcut(ndarray)
def _transposed(a: Array) -> Any:
    return a.T if a.ndim == 2 and a.size else UNARY[".'"].general(a)
