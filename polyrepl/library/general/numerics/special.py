"""Special functions: gamma, error, Bessel and elliptic."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.special import special
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numbers, Real, Reals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import require_alike
from polyrepl.library.general.matrices.elementary import elementwise
from polyrepl.values.layout import require_size


def _of_reals(name: str) -> Callable[[Array], Any]:
    def on_arrays(x: Array) -> Any:
        if x.imag.any():
            raise PolyreplError("argument 1 must be real, not complex", argument=1)
        return special(name)(x.real)

    return on_arrays


def _bessel_operands(order: Array, x: Array) -> tuple[Array, Array]:
    """Element by element, or a table for a row of orders and a column of points."""
    if len(order) == 1 and order.ndim == 2 and x.shape[1:] == (1,):
        require_size((x.size, order.size))
    else:
        require_alike(order, x)
    return order, x


def _bessel(name: str, kind: str, scipy_name: str, scale: str) -> Declaration:
    def bessel(order: Reals, x: Numbers, is_scaled: bool = False) -> Any:
        order, x = _bessel_operands(order, x)
        has_cut = (order % 1 != 0) | (scipy_name in ("yv", "kv"))
        if (has_cut & (x.real < 0)).any():
            x = x + 0j
        return special(scipy_name + "e" * is_scaled)(order, x)

    doc = f"""The {kind}.

    A row of orders and a column of points give a table. If the third argument is 1, the result
    is scaled by {scale}.

    --> {name}([0 1], 2)
    """
    others = [f"bessel{letter}" for letter in "jyikh" if letter != name[-1]]
    return declare(bessel, f"{name}(order, x)", f"{name}(order, x, 1)", doc=doc, see=others)


DECLARED = (
    elementwise(
        "gamma",
        "The gamma function: gamma(n+1) is n!.",
        "[0.5 5]",
        special("gamma"),
        math.gamma,
        see="gammaln beta factorial",
    ),
    elementwise(
        "gammaln", "log(abs(gamma(x))), without overflow.", "200", _of_reals("gammaln"), math.lgamma
    ),
    elementwise("dlgamma", "The digamma function, the derivative of gammaln.", "1", special("psi")),
    elementwise(
        "erf", "The error function.", "1", special("erf"), math.erf, see="erfc erfinv cdfnor"
    ),
    elementwise("erfc", "1 - erf(x), accurate for large x.", "5", special("erfc"), math.erfc),
    elementwise("erfcx", "exp(x^2)*erfc(x), without overflow.", "30", special("erfcx")),
    elementwise("erfi", "The imaginary error function, erf(%i*x)/%i.", "1", special("erfi")),
    elementwise("erfinv", "The inverse of erf.", "0.5", _of_reals("erfinv"), see="erf"),
    elementwise("erfcinv", "The inverse of erfc.", "1e-9", _of_reals("erfcinv"), see="erfc"),
    elementwise("dawson", "Dawson's integral.", "1", special("dawsn"), see="erfi"),
    elementwise(
        "%k",
        "The complete elliptic integral of parameter x.",
        "0.5",
        _of_reals("ellipk"),
        see="delip",
    ),
    _bessel("besselj", "Bessel function of the first kind", "jv", "exp(-abs(imag(x)))"),
    _bessel("bessely", "Bessel function of the second kind", "yv", "exp(-abs(imag(x)))"),
    _bessel("besseli", "modified Bessel function of the first kind", "iv", "exp(-abs(real(x)))"),
    _bessel("besselk", "modified Bessel function of the second kind", "kv", "exp(x)"),
)


@builtin("besselh(order, x)", "besselh(order, kind, x)", see=["besselj", "bessely"])
def besselh(order: Reals, second: Numbers, x: Numbers | None = None) -> Any:
    """The Hankel function of kind 1, the default, or 2.

    --> besselh(0, 2)
    """
    kind = 1 if x is None else second.item() if second.size == 1 else None
    if kind not in (1, 2):
        raise PolyreplError("the kind must be 1 or 2", argument=2)
    operands = _bessel_operands(order, second if x is None else x)
    return special("hankel1" if kind == 1 else "hankel2")(*operands)


@builtin("beta(x, y)", see=["gamma", "cdfbet"])
def beta(x: Reals, y: Reals) -> Any:
    """The beta function, gamma(x)*gamma(y)/gamma(x+y).

    --> beta(2, 3)
    """
    require_alike(x, y)
    return special("beta")(x, y)


@builtin("gammainc(x, a)", see=["gamma", "cdfgam"])
def gammainc(x: Reals, a: Reals) -> Any:
    """The lower incomplete gamma function, divided by gamma(a).

    --> gammainc(1, 2)
    """
    require_alike(x, a)
    return special("gammainc")(a, x)


@builtin("calerf(x, kind)", see=["erf", "erfc", "erfcx"])
def calerf(x: Reals, kind: Count) -> Any:
    """erf, erfc or erfcx, for the kind 0, 1 or 2.

    --> calerf(1, 1)
    """
    if kind > 2:
        raise PolyreplError(f"the kind must be 0, 1 or 2, not {kind}", argument=2)
    return special(("erf", "erfc", "erfcx")[kind])(x)


@builtin("delip(x, k)", see=["%k", "ellipj"])
def delip(x: Reals, k: Real) -> Any:
    """The elliptic integral of 1/sqrt((1-t^2)*(1-k^2*t^2)) from 0 to x, for x from 0 to 1.

    --> delip(1, 0.5)
    """
    if ((x < 0) | (x > 1)).any() or abs(k) > 1:
        raise PolyreplError("wants x from 0 to 1 and k from -1 to 1")
    return special("ellipkinc")(np.arcsin(x), k * k)


@builtin("[sn, cn, dn] = ellipj(x, m)", see=["delip"], aliases=["%sn"])
def ellipj(x: Reals, m: Real) -> Any:
    """Jacobi's elliptic functions of parameter m, which is from 0 to 1.

    --> ellipj(0.5, 0.3)
    """
    if not 0 <= m <= 1:
        raise PolyreplError("the parameter must be from 0 to 1", argument=2)
    return special("ellipj")(x, m)[:3]
