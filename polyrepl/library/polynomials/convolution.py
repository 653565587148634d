"""Products of polynomials that are given as vectors of coefficients."""

from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Numbers, Vector
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.values.base import Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, describe


@builtin("c = conv(a, b)", "c = conv(a, b, part)", see=["convol", "deconv"])
def conv(a: Numbers, b: Numbers, part: Literal["full", "same", "valid"] = "full") -> Array:
    """The convolution of two vectors, which is the product of the polynomials they stand for.

    "same" keeps the middle, as long as a; "valid" keeps the terms that use all of b.

    --> conv([1 2], [1 3])
    --> conv(1:5, [1 -1], "valid")
    """
    for position, v in enumerate((a, b), 1):
        if v.size not in v.shape:
            raise PolyreplError(
                f"argument {position} must be a vector, not {describe(v)}", argument=position
            )
    if a.size == 0 or b.size == 0:
        return EMPTY
    full = dense.convolve(a.ravel(), b.ravel())
    kept = {
        "full": full,
        "same": full[b.size // 2 :][: a.size],
        "valid": full[b.size - 1 : a.size],
    }[part]
    model = a if part != "full" or a.size > b.size else b
    return kept[:, None] if len(model) > 1 else kept[None]


@extends("conv", Poly)
def conv_of_polys(a: Poly, b: Poly) -> Value:
    return operate(".*", a, b)


@builtin(
    "y = convol(h, x)", "[y, tail] = convol(h, x)", "[y, tail] = convol(h, x, tail)", see=["conv"]
)
def convol(
    call: Call, h: Vector, x: Vector, tail: Vector | None = None
) -> Array | tuple[Array, Array]:
    """The convolution of two vectors, as a row.

    A long x can go in pieces: with two results, y is as long as the piece, and the rest is the tail
    to add to the next one.

    --> convol([1 2 3], [1 1])
    --> [y, tail] = convol([1 1], [1 2 3])
    """
    y = dense.convolve(h, x) if len(h) and len(x) else np.zeros(0)
    if tail is not None:
        if len(tail) > len(y):
            raise PolyreplError(
                f"the tail has {len(tail)} terms, and the result only {len(y)}", argument=3
            )
        y = y + np.pad(tail, (0, len(y) - len(tail)))
    return (y[: len(x)], y[len(x) :]) if call.nargout > 1 else y
