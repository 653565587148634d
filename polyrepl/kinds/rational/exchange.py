"""A rational as an object of SymPy or scipy, and back from scipy."""

from typing import Any

import numpy as np

from polyrepl.kinds.poly.exchange import doubles
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Domain, Rational
from polyrepl.values.base import Value
from polyrepl.values.exchange import adopts, to_python, to_scipy, to_sympy
from polyrepl.values.joining import joined


@to_python.register(Rational)
def _to_python(r: Rational) -> Any:
    return tuple(c.tolist() for c in r.ratio)


@to_sympy.register(Rational)
def _to_sympy(r: Rational) -> Any:
    top, bottom = (to_sympy(Poly.scalar(c, r.variable)) for c in r.ratio)
    return top / bottom


to_scipy.register(Poly, lambda p: to_scipy(Rational.of(p)))


@to_scipy.register(Rational)
def _to_scipy(r: Rational) -> Any:
    from scipy.signal import TransferFunction

    if r.shape != (1, 1):
        raise TypeError(f"scipy has no transfer function like {r.describe()}: use tf2ss first")
    is_discrete = r.domain != "c" and (r.domain is not None or r.variable == "z")
    period = {"dt": r.domain if isinstance(r.domain, float) else True} if is_discrete else {}
    system = TransferFunction([1], [1], **period)
    # The constructor would drop leading coefficients that are merely small.
    system.num, system.den = (c[::-1] / r.ratio[1][-1] for c in r.ratio)
    return system


@adopts("scipy", "TransferFunction")
def _from_scipy(system: Any) -> Value:
    domain: Domain
    if system.dt is None:
        variable, domain = "s", "c"
    else:
        variable, domain = "z", "d" if system.dt is True else float(system.dt)
    bottom = doubles(system.den[::-1])
    tops = np.atleast_2d(system.num)
    return joined(
        [Rational.scalar(doubles(top[::-1]), bottom, variable, domain) for top in tops], 0
    )
