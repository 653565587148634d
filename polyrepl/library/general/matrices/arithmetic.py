"""Remainders, real roots, the floating-point format, and making complex numbers."""

import math
import sys
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Numbers, Numeric, Real, Reals
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import Operand, RealOperand, require_alike
from polyrepl.library.general.matrices.elementary import widened
from polyrepl.values.numeric import common_shape
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, describe


def _has_integer_type(x: Any) -> bool:
    return isinstance(x, np.ndarray) and x.dtype.kind in "iu"


@builtin("modulo(n, m)", see=["pmodulo", "pdiv"])
def modulo(n: RealOperand, m: RealOperand) -> Any:
    """The remainder of n/m, which has the sign of n.

    --> modulo([7 -7], 3)
    """
    if 0 in require_alike(n, m):
        return EMPTY
    if _has_integer_type(n) or _has_integer_type(m):
        return operate("-", n, operate(".*", operate("./", n, m), m))
    return n - np.trunc(np.divide(n, m)) * m


@builtin("pmodulo(n, m)", see=["modulo"])
def pmodulo(n: RealOperand, m: RealOperand) -> Any:
    """The remainder of n/m that is not negative.

    --> pmodulo([7 -7], 3)
    """
    if type(n) is float and type(m) is float and m and math.isfinite(n / m):
        return n - math.floor(n / abs(m)) * abs(m)
    if 0 in require_alike(n, m):
        return EMPTY
    if _has_integer_type(n) or _has_integer_type(m):
        rest = modulo(n, m)
        return np.where(rest < 0, operate("+", rest, abs(m)), rest)  # type: ignore[arg-type]
    return n - np.floor(np.divide(n, abs(m))) * abs(m)


@builtin("nthroot(x, n)", see=["sqrt"])
def nthroot(x: Reals, n: Reals) -> Any:
    """The real n-th root. For a negative x, n must be odd.

    --> nthroot([-27 32], [3 5])
    """
    require_alike(x, n)
    if ((x < 0) & (n % 2 != 1)).any():
        raise PolyreplError("a negative number has a real root only if n is odd", argument=2)
    root = abs(x) ** (1 / n)
    polished = root - (root**n - abs(x)) / (n * root ** (n - 1))  # exact roots come out exact
    return np.copysign(np.where(np.isfinite(polished), polished, root), x)


@builtin("log2(x)", "[fraction, exponent] = log2(x)", see=["log", "frexp"])
def log2(call: Call, x: Numbers) -> Any:
    """The logarithm to base 2. With two results it is frexp.

    --> log2(1024)
    """
    if call.nargout < 2:
        return widened(np.log2, 0)(x)
    if x.imag.any():
        raise PolyreplError(f"two results need real numbers, not {describe(x)}", argument=1)
    return frexp(x.real)


@builtin("[fraction, exponent] = frexp(x)", see=["log2", "nextpow2"])
def frexp(x: Reals) -> Any:
    """Split x into fraction .* 2.^exponent, with abs(fraction) from 0.5 up to 1.

    --> [f, e] = frexp(12)
    """
    fraction, exponent = np.frexp(x)
    return fraction, exponent + 0.0


@builtin("nextpow2(x)", see=["frexp"])
def nextpow2(x: Numbers) -> Any:
    """The least whole n with 2^n >= abs(x).

    --> nextpow2(1000)
    """
    fraction, exponent = frexp(abs(x))
    return np.where(np.isfinite(x), exponent - (fraction == 0.5), abs(x))


@builtin("complex(a)", "complex(a, b)", see=["real", "imag", "imult"])
def make_complex(a: RealOperand, b: RealOperand | None = None) -> Any:
    """The complex number a + b*%i.

    --> complex(3, [4 -4])
    """
    if b is None:
        return a
    require_alike(a, b)
    return complex_from(a, b)


@builtin("isreal(x)", "isreal(x, tolerance)", see=["real", "imag"])
def isreal(x: Numeric, tolerance: Real | None = None) -> bool:
    """Whether x is stored without an imaginary part, or has none above the tolerance.

    --> isreal(complex(1, 0))
    --> isreal(complex(1, 0), 0)
    """
    if tolerance is None:
        return x.dtype.kind != "c"
    return bool((abs(x.imag) <= tolerance).all())


@builtin("hypot(x, y)", see=["abs", "norm"])
def hypot(x: Operand, y: Operand) -> Any:
    """sqrt(abs(x).^2 + abs(y).^2), without overflow on the way.

    --> hypot(3, 4)
    """
    require_alike(x, y)
    return np.hypot(abs(x), abs(y))


_PROPERTIES = {
    "radix": 2,
    "digits": sys.float_info.mant_dig,
    "huge": sys.float_info.max,
    "tiny": sys.float_info.min,
    "tiniest": math.ulp(0),
    "denorm": True,
    "eps": sys.float_info.epsilon / 2,
    "minexp": sys.float_info.min_exp,
    "maxexp": sys.float_info.max_exp,
}


@builtin("number_properties(name)", see=["nearfloat", "frexp"])
def number_properties(name: str) -> float:
    """A property of the floating-point numbers.

    The names are radix, digits, huge, tiny, tiniest, denorm, eps, minexp and maxexp.

    --> number_properties("huge")
    """
    if name not in _PROPERTIES:
        raise PolyreplError(f"the name must be one of {', '.join(_PROPERTIES)}", argument=1)
    return _PROPERTIES[name]


@builtin('nearfloat("succ", x)', 'nearfloat("pred", x)', see=["number_properties"])
def nearfloat(side: Literal["succ", "pred"], x: Reals) -> Any:
    """The next floating-point number above or below x.

    --> nearfloat("succ", 1) - 1
    """
    return np.nextafter(x, math.inf if side == "succ" else -math.inf)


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
