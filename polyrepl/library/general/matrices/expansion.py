"""MATLAB's functions of each element that Scilab lacks. A row and a column expand to a matrix."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.special import special
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Numbers, Numeric, Reals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import oriented_like, with_axis
from polyrepl.library.general.matrices.dimensions import in_class_of
from polyrepl.library.general.matrices.elementary import elementwise, nearest_whole
from polyrepl.values.base import size_text
from polyrepl.values.layout import require_size


def expanded(*arrays: Array) -> tuple[Array, ...]:
    """Views of one shape, in which each dimension of length 1 is repeated."""
    aligned = [with_axis(x, max(y.ndim for y in arrays) - 1) for x in arrays]
    try:
        require_size(np.broadcast_shapes(*(x.shape for x in aligned)))
    except ValueError:
        sizes = " and ".join(size_text(x.shape) for x in arrays)
        raise PolyreplError(f"the sizes {sizes} do not fit") from None
    return tuple(np.broadcast_arrays(*aligned))


def _of_reals(form: str, summary: str, function: Callable[..., Any]) -> Declaration:
    name, _, parameters = form.rpartition(" = ")[2].partition("(")
    count = parameters.count(",") + 1

    def applied(*operands: Reals) -> Any:
        if len(operands) != count:
            raise PolyreplError(f"takes ({parameters}, not {len(operands)} arguments")
        return function(*expanded(*operands))

    return declare(applied, form, doc=f"{summary}\n\n--> {name}({', '.join(['0.5'] * count)})")


def _from_zero(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    def checked(x: Array) -> Array:
        if (x < 0).any():
            raise PolyreplError("the result would be complex", argument=1)
        return function(x)

    return checked


def _exponential_integral(x: Array) -> Any:
    return special("exp1")(x + 0j if (x.real < 0).any() else x)


DECLARED = (
    elementwise("deg2rad", "Degrees in radians.", "180", lambda x: x * (np.pi / 180)),
    elementwise("rad2deg", "Radians in degrees.", "1", lambda x: x * (180 / np.pi)),
    elementwise("arg", "Octave's name for angle.", "-1", np.angle),
    elementwise("expint", "The integral of exp(-t)/t from x on.", "1", _exponential_integral),
    _of_reals("cbrt(x)", "The real cube root.", np.cbrt),
    _of_reals("realsqrt(x)", "The square root, which must be real.", _from_zero(np.sqrt)),
    _of_reals("reallog(x)", "The logarithm, which must be real.", _from_zero(np.log)),
    _of_reals("heaviside(x)", "0 below 0, 1/2 at 0 and 1 above.", lambda x: np.heaviside(x, 0.5)),
    _of_reals("lgamma(x)", "Octave's name for gammaln.", lambda x: special("gammaln")(x)),
    _of_reals("betaln(x, y)", "The logarithm of beta(x, y).", lambda *xy: special("betaln")(*xy)),
    _of_reals("atan2d(y, x)", "atan2 in degrees.", lambda y, x: np.degrees(np.arctan2(y, x))),
    _of_reals(
        "[K, E] = ellipke(m)",
        "The complete elliptic integrals of the first and second kind.",
        lambda m: (special("ellipk")(m), special("ellipe")(m)),
    ),
    _of_reals(
        "[theta, r] = cart2pol(x, y)",
        "The polar coordinates of points.",
        lambda x, y: (np.arctan2(y, x), np.hypot(x, y)),
    ),
    _of_reals(
        "[x, y] = pol2cart(theta, r)",
        "The points with these polar coordinates.",
        lambda theta, r: (r * np.cos(theta), r * np.sin(theta)),
    ),
)


@builtin("psi(x)", "psi(k, x)", see=["gamma", "dlgamma"])
def psi(first: Reals, x: Reals | None = None) -> Any:
    """The logarithmic derivative of the gamma function, or its k-th derivative.

    --> psi(1)
    """
    if x is not None and not (first.size == 1 and first.item() in range(101)):
        raise PolyreplError("k must be a whole number from 0 to 100", argument=1)
    return special("psi")(first) if x is None else special("polygamma")(int(first.item()), x)


@builtin("betainc(x, a, b)", 'betainc(x, a, b, "upper")', see=["beta", "gammainc"])
def betainc(x: Reals, a: Reals, b: Reals, tail: Literal["lower", "upper"] = "lower") -> Any:
    """The incomplete beta function, divided by beta(a, b).

    --> betainc(0.5, 2, 3)
    """
    return special("betainc" if tail == "lower" else "betaincc")(*expanded(a, b, x))


@builtin("airy(x)", "airy(k, x)", see=["besselj"])
def airy(first: Numbers, x: Numbers | None = None) -> Any:
    """Airy's function Ai, or for k from 0 to 3: Ai, its derivative, Bi and its derivative.

    --> airy(1)
    """
    if x is not None and not (first.size == 1 and first.item() in range(4)):
        raise PolyreplError("k must be 0, 1, 2 or 3", argument=1)
    return special("airy")(first)[0] if x is None else special("airy")(x)[int(first.item().real)]


@builtin("idivide(a, b)", "idivide(a, b, rounding)", see=["fix", "mod"])
def idivide(
    a: Numeric, b: Numeric, rounding: Literal["fix", "floor", "ceil", "round"] = "fix"
) -> Array:
    """The quotient of integers, by default rounded toward zero.

    --> idivide(int32(7), int32(2))
    """
    model = a if a.dtype.kind in "iu" else b
    if model.dtype.kind not in "iu" or "c" in a.dtype.kind + b.dtype.kind:
        raise PolyreplError("wants real numbers, of which one is of an integer type")
    whole: Any = nearest_whole if rounding == "round" else getattr(np, rounding)
    return in_class_of(model, whole(np.divide(*expanded(a, b))))


@builtin("cplxpair(z)", see=["sort", "roots"])
def cplxpair(z: Numbers) -> Array:
    """A vector in conjugate pairs, by ascending real part, and then its real elements.

    --> cplxpair([3, complex(1, [1 -1])])
    """
    if z.size not in z.shape:
        raise PolyreplError("wants a vector", argument=1)
    flat = z.ravel()
    is_real = abs(flat.imag) <= 100 * np.spacing(abs(flat))
    upper, pairs = list(flat[~is_real & (flat.imag > 0)]), []
    for lower in np.sort(flat[~is_real & (flat.imag < 0)]):
        gaps = abs(np.conj(upper) - lower)
        if gaps.min(initial=np.inf) <= 100 * np.spacing(abs(lower)):
            pairs += [lower, upper.pop(gaps.argmin())]
    if len(pairs) < (~is_real).sum():
        raise PolyreplError("some complex numbers have no conjugate", argument=1)
    return oriented_like(np.append(pairs, np.sort(flat[is_real].real)), z.shape)


@builtin("merge(condition, a, b)", aliases=["ifelse"])
def merge(condition: Numeric, a: Numeric, b: Numeric) -> Array:
    """Octave's choice of a where the condition holds, and of b elsewhere.

    --> merge([1 0], [1 2], [3 4])
    """
    if condition.size == 1:
        return a if condition.item() else b
    return np.where(*expanded(condition, a, b))
