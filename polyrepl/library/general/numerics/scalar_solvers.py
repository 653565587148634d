"""A zero, a minimum and the integral of a function of one real number, by scipy."""

import math
from collections.abc import Callable
from typing import Annotated

from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Converter, Real, RealVector, to_real
from polyrepl.library.declare import builtin
from polyrepl.values.base import Compound, Function, Value
from polyrepl.values.plain import describe

_LONGEST_SEARCH = 2200  # steps, enough to cross all the doubles


def _to_curve(f: Value) -> Callable[[float], float] | None:
    if not isinstance(f, Function | Poly | Polynom):
        return None
    given: Compound = f

    def curve(x: float) -> float:
        result = f.call([float(x)]) if isinstance(f, Function) else given.braces([float(x)])
        y = None if isinstance(result, tuple) else to_real(result)
        if y is None or math.isnan(y):
            raise PolyreplError(f"the function must give one real number, and at {x:g} does not")
        return y

    return curve


Curve = Annotated[Callable[[float], float], Converter("a function or a polynomial", _to_curve)]


@builtin("[x, y] = fzero(f, [a b])", "[x, y] = fzero(f, guess)", see=["fsolve", "roots"])
def fzero(f: Curve, start: RealVector) -> tuple[float, float]:
    """A point where a function changes sign, between a and b or near a guess.

    --> fzero(cos, [0 2])
    """
    from scipy.optimize import brentq

    ends = start.tolist()
    if len(ends) not in (1, 2) or not all(map(math.isfinite, ends)):
        raise PolyreplError("wanted one finite guess or two finite ends", argument=2)
    a, b = ends if len(ends) == 2 else _bracket(f, ends[0])
    if not _changes_sign(first := f(a), second := f(b)):
        raise PolyreplError(f"the function has one sign at {describe(a)} and at {describe(b)}")
    x = brentq(f, a, b, xtol=5e-324, maxiter=_LONGEST_SEARCH, disp=False)
    if abs(y := f(x)) > max(abs(first), abs(second)):
        warn(f"fzero: Warning: the sign changes at a pole, not a zero: the function is {y:.3g}.")
    return x, y


def _changes_sign(first: float, second: float) -> bool:
    return min(first, second) <= 0 <= max(first, second)


def _bracket(f: Callable[[float], float], guess: float) -> tuple[float, float]:
    y, reach = f(guess), abs(guess) / 50 or 1 / 50
    while math.isfinite(abs(guess) + reach):
        for x in (guess - reach, guess + reach):
            if _changes_sign(y, f(x)):
                return guess, x
        reach *= 1.5
    raise PolyreplError(f"found no change of sign on either side of {describe(guess)}")


@builtin("[x, y] = fminbnd(f, a, b)", see=["polyrange"])
def fminbnd(f: Curve, a: Real, b: Real) -> tuple[float, float]:
    """A local minimum of a function between a and b.

    --> fminbnd(cos, 0, 5)
    """
    from scipy.optimize import minimize_scalar

    if not -math.inf < a <= b < math.inf:
        raise PolyreplError(f"wanted finite ends a <= b, not {describe(a)} and {describe(b)}")
    found = minimize_scalar(f, bounds=(a, b), method="bounded", options={"xatol": 1e-10})
    return float(found.x), float(found.fun)


@builtin("integral(f, a, b)", see=["intg", "polyint"], aliases=["quad", "quadgk"])
def integral(f: Curve, a: Real, b: Real) -> float:
    """The integral of a real function from a to b, which may be infinite, to about ten digits.

    --> integral(sin, 0, %pi)
    """
    from scipy.integrate import quad

    if math.isnan(a) or math.isnan(b):
        raise PolyreplError("the ends must be numbers, not NaN")
    value, error, _, *complaint = quad(f, a, b, epsabs=1e-12, epsrel=1e-10, full_output=True)
    if complaint:
        warn(f"Warning: integral: it did not converge, and the error may be {error:.1e} or more")
    return float(value)
