"""The matrix operators on object arrays, for any entries that know their own arithmetic."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact.matrices import identity
from polyrepl.engine.squaring import by_squaring_downward
from polyrepl.errors import PolyreplError
from polyrepl.values import numeric

OnPair = Callable[[Array, Array], Any]


class Arithmetic(NamedTuple):
    """`elementwise` has `+`, `-`, `.*`, `./` and `.^`. None from any of these declines."""

    elementwise: dict[str, OnPair]
    product: OnPair
    solve: OnPair
    power: OnPair  # of a square matrix, to a 1x1 exponent

    def operate(self, operator: str, a: Array, b: Array) -> Any:
        form = numeric.elementwise_form(operator, a.shape, b.shape)
        if form == ".\\":
            form, a, b = "./", b, a
        if form in self.elementwise:
            shape = numeric.common_shape(operator, a.shape, b.shape)
            result = self.elementwise[form](a, b)
            return None if result is None else result.reshape(shape)
        if form not in ("*", "\\", "/", "^", ".*.", "/."):
            return None
        if a.ndim > 2 or b.ndim > 2:
            raise numeric.misfit(form, a.shape, b.shape)
        return self._on_matrices(form, a, b)

    def _on_matrices(self, form: str, a: Array, b: Array) -> Any:
        if form == "*":
            numeric.product_shape(a.shape, b.shape)
            return self.product(a, b)
        if form == ".*.":
            limits.require("items", a.size * b.size)
            blocks = self.elementwise[".*"](a[:, None, :, None], b[None, :, None, :])
            return blocks.reshape(len(a) * len(b), -1)
        if form == "^":
            if a.size > 1 and b.size > 1:
                raise numeric.misfit(form, a.shape, b.shape)
            return self.power(a, b) if b.size == 1 else None
        if form == "/.":
            if a.shape != b.shape[::-1]:
                raise numeric.misfit(form, a.shape, b.shape)
            loop = self.product(b, a)
            return self.operate("/", a, self.elementwise["+"](identity(loop), loop))
        axis = int(form == "/")
        if a.shape[axis] != b.shape[axis]:
            raise numeric.misfit(form, a.shape, b.shape)
        return self.solve(a, b) if form == "\\" else self.solve(b.T, a.T).T

    def whole_power(self, a: Array, n: int) -> Array:
        if n == 0:
            return identity(a)
        base = a if n > 0 else self.solve(a, identity(a))
        return by_squaring_downward(base, abs(n), self.product)


def compared(operator: str, a: Array, b: Array, test: OnPair) -> Array:
    """`==` or an order. Matrices of different sizes are simply not equal."""
    is_equality = operator in ("==", "<>")
    if is_equality and a.shape != b.shape and (1, 1) not in (a.shape, b.shape):
        return np.array(operator == "<>")
    shape = numeric.common_shape(operator, a.shape, b.shape)
    return np.asarray(test(a, b), bool).reshape(shape)


def require_square(a: Array) -> Array:
    if a.ndim != 2 or len(a) != a.shape[1]:
        raise PolyreplError(f"the matrix must be square, not {'x'.join(map(str, a.shape))}")
    return a
