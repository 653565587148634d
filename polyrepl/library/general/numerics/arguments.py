"""Annotations for what LAPACK and the solvers take: finite matrices, samples and functions."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from polyrepl import limits, stack
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, to_numbers, to_reals
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.lists import List
from polyrepl.values.plain import describe, to_value


def _finite(array: Array | None) -> Array | None:
    return array if array is not None and np.isfinite(array).all() else None


def _to_dense(value: Value) -> Array | None:
    array = _finite(to_numbers(value))
    if array is None or array.ndim > 2:
        return None
    limits.require("work", 10 * array.size * min(array.shape))
    return array


def _to_dense_square(value: Value) -> Array | None:
    array = _to_dense(value)
    return array if array is not None and len(array) == array.shape[1] else None


def _to_samples(value: Value) -> Array | None:
    array = _finite(to_reals(value))
    return array if array is not None and array.size in array.shape and array.size else None


# Small enough to factor within the limit on work.
Dense = Annotated[Array, Converter("a matrix of finite numbers", _to_dense)]
DenseSquare = Annotated[Array, Converter("a square matrix of finite numbers", _to_dense_square)]

FiniteReals = Annotated[Array, Converter("finite real numbers", lambda x: _finite(to_reals(x)))]
# A row or a column that is not empty. It keeps its two dimensions.
Samples = Annotated[Array, Converter("a vector of finite real numbers", _to_samples)]


def require_same_length(*vectors: Array) -> None:
    if len({vector.size for vector in vectors}) > 1:
        lengths = " and ".join(str(vector.size) for vector in vectors)
        raise PolyreplError(f"wants vectors of one length, not of {lengths}")


def real_if_possible(x: Array, tolerance: float = 0.0) -> Array:
    """The real part, if no imaginary part is above `tolerance` times the largest element."""
    bound = tolerance * abs(x).max(initial=0) if tolerance else 0
    return x.real if (abs(x.imag) <= bound).all() else x


class Callback(NamedTuple):
    """What Scilab calls an external: a function, with any arguments that follow the solver's."""

    function: Function
    extras: Sequence[Value] = ()

    def results(self, arguments: Sequence[object], count: int = 1) -> Results:
        # Solvers reuse their arrays, and the function may keep what it is given.
        values = [to_value(x.copy() if isinstance(x, np.ndarray) else x) for x in arguments]
        return self.function.call([*values, *self.extras], count)

    def numbers(self, result: Results, size: int | None = None) -> Array:
        """A result as a flat array, column by column, which must have `size` elements."""
        array = None if isinstance(result, tuple) else to_numbers(result)
        if array is None or array.size == 0 or size not in (None, array.size):
            wanted = {None: "numbers", 1: "one number"}.get(size, f"{size} numbers")
            came = "nothing" if isinstance(result, tuple) else describe(result)
            raise PolyreplError(f"{self.function.name} must give {wanted}, not {came}")
        return array.ravel(order="F")

    def reals(self, *arguments: object, size: int | None = None) -> Array:
        return self._real_part(self.numbers(self.results(arguments), size))

    def real(self, *arguments: object) -> float:
        result = self.results(arguments)
        return result if type(result) is float else self._real_part(self.numbers(result, 1)).item()

    def _real_part(self, numbers: Array) -> Array:
        if numbers.dtype.kind == "c" and abs(numbers.imag).max() > EPSILON * abs(numbers).max():
            raise PolyreplError(f"{self.function.name} must give real numbers, not complex ones")
        return numbers.real


def to_callback(value: Value) -> Callback | None:
    stack.require_room_for_solver()
    if isinstance(value, List) and value.items and isinstance(value.items[0], Function):
        return Callback(value.items[0], value.items[1:])
    return Callback(value) if isinstance(value, Function) else None


External = Annotated[Callback, Converter("a function", to_callback)]
