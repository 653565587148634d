"""gsort."""

from typing import Annotated, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Wanted
from polyrepl.library.declare import builtin
from polyrepl.values.base import Compound, Value
from polyrepl.values.plain import as_array


def to_plain(value: Value) -> Array | None:
    return None if isinstance(value, Compound) else as_array(value)


Plain = Annotated[Array, Wanted("numbers, booleans or strings", to_plain)]


def ranks(x: Array) -> Array:
    """Whole numbers in the order of the elements: complex ones by modulus, NaN above all."""
    keys = abs(x) if x.dtype.kind == "c" else x
    return np.unique(keys, return_inverse=True)[1].reshape(x.shape)


@builtin("[sorted, k] = gsort(A)", "gsort(A, method, order)", see=["unique", "max"])
def gsort(
    x: Plain,
    method: Literal["g", "r", "c", "lr", "lc", ""] = "g",
    order: Literal["d", "i", ""] = "d",
) -> tuple[Array, Array]:
    """Sort, in decreasing order ("d") unless the order is "i". k tells where each came from.

    The method "g" sorts all elements, "r" each column, "c" each row, "lr" whole rows and "lc"
    whole columns. Equal elements keep their order. Complex numbers go by modulus.

    --> [s, k] = gsort([3 9 1])
    --> gsort([3 9 1], "g", "i")
    """
    if x.size == 0:
        return x, x
    keys = ranks(x) if order == "i" else -ranks(x)
    if method in ("g", ""):
        places = keys.ravel(order="F").argsort(kind="stable").reshape(x.shape, order="F")
        return x.ravel(order="F")[places], places + 1.0
    axis = int(method[-1] == "c")
    if method in ("r", "c"):
        places = keys.argsort(axis, kind="stable")
    else:
        lines = np.moveaxis(keys, axis, -1).reshape(-1, x.shape[axis], order="F")
        places = np.lexsort(lines[::-1]).reshape([-1 if k == axis else 1 for k in range(x.ndim)])
    return np.take_along_axis(x, places, axis), places + 1.0
