"""Operators on plain arrays: numbers, integer types, booleans and strings."""

import operator as python
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine import linear
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.settings import active_settings
from polyrepl.values.base import Shape, size_text
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY, holds_strings
from polyrepl.values.saturation import saturated_result

ORDERINGS = {"<": python.lt, "<=": python.le, ">": python.gt, ">=": python.ge}


def common_shape(operator: str, left: Shape, right: Shape) -> Shape:
    """The shape of an element-wise result: the operands' own, or a scalar against any."""
    if left == right or right == (1, 1):
        return left
    if left == (1, 1):
        return right
    if _expands(left, right):
        shape = np.broadcast_shapes(left, right)
        require_size(shape)
        return shape
    raise misfit(operator, left, right)


def _expands(left: Shape, right: Shape) -> bool:
    """MATLAB repeats a row or a column to fit."""
    return (
        active_settings().dialect.expands_sizes
        and len(left) == len(right)
        and all(m == n or 1 in (m, n) for m, n in zip(left, right, strict=True))
    )


def misfit(operator: str, left: Shape, right: Shape) -> PolyreplError:
    return PolyreplError(f"the sizes do not fit: {size_text(left)} {operator} {size_text(right)}")


def product_shape(left: Shape, right: Shape) -> Shape:
    """The shape of a matrix product, which must exist and be within the limits."""
    if len(left) > 2 or len(right) > 2 or left[1] != right[0]:
        error = misfit("*", left, right)
        error.hint = ".* multiplies element by element" if left == right else None
        raise error
    require_size((left[0], right[1]))
    limits.require("work", left[0] * left[1] * right[1])
    return left[0], right[1]


def empty_result(operator: str) -> Array:
    """What arithmetic with `[]` gives."""
    if operator in ("+", "-") and not active_settings().dialect.quiet_empty_sums:
        warn(
            f"operation {operator}: Warning adding a matrix with the empty matrix "
            "will give an empty matrix result."
        )
    return EMPTY


def operate(operator: str, a: Array, b: Array) -> Array | None:
    """`a operator b`, or None if it has no meaning for these types."""
    dialect = active_settings().dialect
    if a.ndim != b.ndim and dialect.expands_sizes and 1 not in (a.size, b.size):
        a, b = aligned(a, b)
    if not (a.size and b.size) and dialect.shaped_empties:
        with suppress(PolyreplError):  # sizes that do not fit keep Scilab's meaning
            if (result := _with_empty(operator, a, b)) is not None:
                return result
    if operator in ("==", "<>"):
        same = _equal(a, b)
        return same if operator == "==" else ~same
    if operator in ("&", "|"):
        return _logical(operator, a, b)
    if a.size == 0 or b.size == 0:
        return empty_result(operator) if a.size or b.size else EMPTY
    if holds_strings(a) or holds_strings(b):
        return _joined_strings(a, b) if operator == "+" and a.dtype == b.dtype else None
    return _on_numbers(operator, a, b)


def aligned(a: Array, b: Array) -> tuple[Array, Array]:
    """Both with the same number of dimensions, since numpy would match the last ones."""
    count = max(a.ndim, b.ndim)
    a, b = (x.reshape(x.shape + (1,) * (count - x.ndim)) for x in (a, b))
    return a, b


def _with_empty(operator: str, a: Array, b: Array) -> Array | None:
    if holds_strings(a) or holds_strings(b):
        return None
    if operator in ("==", "<>", "&", "|"):
        return np.zeros(common_shape(operator, a.shape, b.shape), bool)
    form = elementwise_form(operator, a.shape, b.shape)
    if form in ("\\", "/") and a.ndim == 2 == b.ndim:
        return _on_numbers("*", *((a.T, b) if form == "\\" else (a, b.T)))
    return None if form in ("^", "/.") else _on_numbers(operator, a, b)


def _on_numbers(operator: str, a: Array, b: Array) -> Array | None:
    kinds = a.dtype.kind + b.dtype.kind
    if operator in ORDERINGS:
        common_shape(operator, a.shape, b.shape)
        return np.asarray(ORDERINGS[operator](_ordered(a), _ordered(b)))
    if "i" in kinds or "u" in kinds:
        saturates = active_settings().dialect.saturating_integers
        arithmetic = _saturating_arithmetic if saturates else _integer_arithmetic
        return None if "c" in kinds else arithmetic(operator, a, b)
    if "b" in kinds:
        a, b = a + 0.0, b + 0.0
    return _arithmetic(operator, a, b)


def _equal(a: Array, b: Array) -> Array:
    if a.size == 0 or b.size == 0:
        return np.array(a.size == b.size)
    if a.dtype is not b.dtype:
        is_mixed = (a.dtype.kind == "b") != (b.dtype.kind == "b")
        is_apart = is_mixed and not active_settings().dialect.booleans_equal_numbers
        if is_apart or holds_strings(a) != holds_strings(b):
            return np.array(False)
    if not (a.shape == b.shape or (1, 1) in (a.shape, b.shape)):
        if not _expands(a.shape, b.shape):
            return np.array(False)
        common_shape("==", a.shape, b.shape)
    return np.asarray(a == b)


def _ordered(a: Array) -> Array:
    if a.dtype.kind == "c" and not active_settings().dialect.orders_complex and a.imag.any():
        raise PolyreplError("complex numbers have no order", hint="compare abs(z) or real(z)")
    return a.real


def _logical(operator: str, a: Array, b: Array) -> Array | None:
    kinds = {a.dtype.kind, b.dtype.kind}
    if holds_strings(a) or holds_strings(b):
        return None
    if a.size == 0 or b.size == 0:
        return (a if a.size else b).astype(bool)
    common_shape(operator, a.shape, b.shape)
    by_bits = kinds <= {"i", "u"} and not active_settings().dialect.logical_integers
    a, b = _as_integers(a, b) if by_bits else (a != 0, b != 0)
    return np.asarray(a & b if operator == "&" else a | b)


def require_characters(*strings: Array) -> None:
    """Refuse to join these strings if they are too long together."""
    limits.require("characters", sum(len(text) for array in strings for text in array.flat))


def _joined_strings(a: Array, b: Array) -> Array:
    common_shape("+", a.shape, b.shape)
    require_characters(*np.broadcast_arrays(a, b))
    return np.asarray(a + b)


def divide(a: Array, b: Array) -> Array:
    """Element-wise, with both parts of a complex number divided exactly by a real one."""
    if a.dtype.kind != "c" or b.dtype.kind == "c":
        return np.asarray(a / b)
    quotient = np.asarray(a.real / b, complex)
    quotient.imag = a.imag / b
    return quotient


def power(a: Array, b: Array) -> Array:
    """Element-wise; complex where a negative number meets a fractional exponent."""
    result = np.asarray(a**b)
    is_real = a.dtype.kind == b.dtype.kind == "f"
    if is_real and np.count_nonzero(a < 0) and np.count_nonzero(fractional := np.floor(b) < b):
        is_complex = (a < 0) & fractional
        return np.where(is_complex, (a + 0j) ** b, result) if is_complex.any() else result
    return result


_ELEMENTWISE: dict[str, Callable[[Any, Any], Any]] = {
    "+": python.add,
    "-": python.sub,
    ".*": python.mul,
    "./": divide,
    ".\\": lambda a, b: divide(b, a),
    ".^": power,
}


def elementwise_form(operator: str, left: Shape, right: Shape) -> str:
    """The element-wise operator that `*`, `/`, `\\` or `^` means for these shapes, if any."""
    scalar = (1, 1)
    spread = {
        "*": scalar in (left, right),
        "/": right == scalar,
        "\\": left == scalar,
        "^": (right == scalar and not _is_square(left))
        or (left == scalar and not _is_square(right)),
    }
    return "." + operator if spread.get(operator) else operator


def _is_square(shape: Shape) -> bool:
    return len(shape) == 2 and shape[0] == shape[1] > 1


def _arithmetic(operator: str, a: Array, b: Array) -> Array | None:
    form = operator if operator in _ELEMENTWISE else elementwise_form(operator, a.shape, b.shape)
    if form in _ELEMENTWISE:
        common_shape(operator, a.shape, b.shape)
        return np.asarray(_ELEMENTWISE[form](a, b))
    if form == "*":
        product_shape(a.shape, b.shape)
        return np.asarray(a @ b)
    if form in ("\\", "/"):
        axis = int(form == "/")
        if a.ndim > 2 or b.ndim > 2 or a.shape[axis] != b.shape[axis]:
            raise misfit(form, a.shape, b.shape)
        return linear.solve(a, b) if form == "\\" else linear.solve(b.T, a.T).T
    if form == "^":
        return _matrix_power(a, b)
    if form in (".*.", "./.", ".\\."):
        require_size((a.size, b.size))
        a, b = aligned(a, b)
        if form != ".*." and (factor := _kronecker_factor(a, b, form == ".\\.")) is not None:
            return factor
        return np.kron(1 / a if form == ".\\." else a, 1 / b if form == "./." else b)
    if form == "/.":
        if a.ndim > 2 or a.shape != b.shape[::-1]:
            raise misfit(form, a.shape, b.shape)
        product_shape(b.shape, a.shape)
        return _arithmetic("/", a, np.eye(len(b)) + b @ a)
    return None


def _kronecker_factor(a: Array, b: Array, is_right: bool) -> Array | None:
    """The x for which x .*. b is nearest to a, or a .*. x to b; None if the sizes allow none."""
    product, known = (b, a) if is_right else (a, b)
    if known.size < 2 or any(n % m for n, m in zip(product.shape, known.shape, strict=True)):
        return None
    pairs = ((n // m, m) for n, m in zip(product.shape, known.shape, strict=True))
    blocks = product.reshape([n for pair in pairs for n in (pair[::-1] if is_right else pair)])
    axes = list(range(not is_right, blocks.ndim, 2))
    return np.asarray(
        np.tensordot(blocks, known.conj(), (axes, range(known.ndim))) / np.vdot(known, known)
    )


def _matrix_power(a: Array, b: Array) -> Array:
    if b.size == 1:
        return linear.matrix_power(a, b.item())
    if a.size == 1:
        return linear.scalar_to_matrix_power(a.item(), b)
    error = misfit("^", a.shape, b.shape)
    error.hint = ".^ works element by element"
    raise error


def to_integers(a: Array, dtype: Any) -> Array:
    """Scilab's conversion: cut toward zero and wrap around; NaN is 0 and Inf the extreme."""
    if a.dtype.kind != "f":
        return a.astype(dtype)
    wrapped = np.fmod(np.where(np.isfinite(a), a, 0), 2.0**64)
    magnitude = abs(wrapped).astype(np.uint64)
    result = np.where(wrapped < 0, -magnitude, magnitude).astype(dtype)
    result[a == np.inf] = np.iinfo(dtype).max
    result[a == -np.inf] = np.iinfo(dtype).min
    return result


def _integer_type(a: Array, b: Array) -> np.dtype[Any]:
    """The wider one, which is unsigned if either is."""
    dtypes = [x.dtype for x in (a, b) if x.dtype.kind in "iu"]
    kind = "u" if any(dtype.kind == "u" for dtype in dtypes) else "i"
    return np.dtype(f"{kind}{max(dtype.itemsize for dtype in dtypes)}")


def _as_integers(a: Array, b: Array) -> tuple[Array, Array]:
    dtype = _integer_type(a, b)
    return to_integers(a, dtype), to_integers(b, dtype)


def _saturating_arithmetic(operator: str, a: Array, b: Array) -> Array | None:
    if (estimate := _arithmetic(operator, a + 0.0, b + 0.0)) is None:
        return None
    if estimate.dtype.kind == "c":  # a negative number to a fractional power
        estimate = np.where(estimate.imag == 0, estimate.real, np.nan)
    form = elementwise_form(operator, a.shape, b.shape)
    return saturated_result(form, a, b, estimate, _integer_type(a, b))


def _integer_arithmetic(operator: str, a: Array, b: Array) -> Array | None:
    a, b = _as_integers(a, b)
    form = elementwise_form(operator, a.shape, b.shape)
    if form in ("+", "-", ".*", "*", ".*."):
        return _arithmetic(operator, a, b)
    if form == "^" and b.size == 1 and b.item() >= 0:
        return linear.matrix_power(a, b.item())
    if form not in _ELEMENTWISE:
        return None
    common_shape(operator, a.shape, b.shape)
    if form == ".^":
        return np.where(b < 0, to_integers((a + 0.0) ** b, a.dtype), a ** np.maximum(b, 0))
    a, b = (a, b) if form == "./" else (b, a)
    return np.where(b == 0, to_integers(a / b, a.dtype), (a - np.fmod(a, b)) // b)
