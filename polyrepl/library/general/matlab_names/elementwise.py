"""MATLAB's and INTLAB's functions of each element that Scilab names otherwise, or lacks."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Reals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.values.numeric import common_shape


def _neighbour(name: str, direction: float, summary: str) -> Declaration:
    def applied(x: Reals) -> Array:
        return np.asarray(np.nextafter(x, direction))

    return declare(applied, f"{name}(x)", doc=f"{summary}\n\n--> {name}(1) - 1", see=["eps"])


DECLARED = (
    _neighbour("pred", -np.inf, "The next double below."),
    _neighbour("succ", np.inf, "The next double above."),
)


def _remainder(name: str, x: Array, y: Array, function: Callable[[Array, Array], Array]) -> Array:
    """As in MATLAB, a multiple of a fraction up to rounding leaves nothing: mod(0.3, 0.1) is 0."""
    common_shape(name, x.shape, y.shape)
    quotient = x / y
    is_multiple = np.abs(quotient - np.round(quotient)) < np.spacing(1.0) * np.abs(quotient)
    return np.where(is_multiple & (y != np.round(y)), 0.0, function(x, y)) + 0.0


@builtin("mod(x, y)", see=["rem", "pmodulo"])
def mod(x: Reals, y: Reals) -> Array:
    """The remainder with the sign of y. mod(x, 0) is x.

    --> mod([-7 7], 3)
    """
    remainders = _remainder("mod", x, y, np.mod)
    return np.where(y == 0, x, remainders)


@builtin("rem(x, y)", see=["mod", "modulo"])
def rem(x: Reals, y: Reals) -> Array:
    """The remainder with the sign of x.

    --> rem([-7 7], 3)
    """
    return _remainder("rem", x, y, np.fmod)


@builtin("pow2(e)", "pow2(x, e)", see=["eps"])
def pow2(x: Reals, exponents: Reals | None = None) -> Array:
    """2^e, or x*2^e for a whole e, which rounds only if it underflows.

    --> pow2(3, 4)
    """
    if exponents is None:
        return np.asarray(np.exp2(x))
    common_shape("pow2", x.shape, exponents.shape)
    whole = np.nan_to_num(exponents).clip(-4096, 4096).astype(int)
    return np.where(np.isnan(exponents), np.nan, np.ldexp(x, whole))
