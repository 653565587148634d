"""A zero and a minimum of a function of one real number, by scipy."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Real, RealVector, to_real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.options import amount, function_of, refuse_options
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import describe

_LONGEST_SEARCH = 2200  # steps, enough to cross all the doubles
_POLE = -5  # fzero's flag

Formula = Function | Poly | Polynom | str


def evaluator(call: Call, f: Formula, extras: Sequence[Value] = ()) -> Callable[..., Results]:
    if isinstance(f, Poly | Polynom):
        return lambda *x: f.braces(x)
    function = function_of(call, f)
    return lambda *x: function.call([*x, *extras])


def _curve(call: Call, f: Formula, extras: Sequence[Value]) -> Callable[[float], float]:
    evaluate = evaluator(call, f, extras)

    def curve(x: float) -> float:
        result = evaluate(float(x))
        y = None if isinstance(result, tuple) else to_real(result)
        if y is None or math.isnan(y):
            raise PolyreplError(f"the function must give one real number, and at {x:g} does not")
        return y

    return curve


def report(steps: int, calls: int) -> Struct:
    """A solver's last result."""
    return Struct.record({"iterations": float(steps), "funcCount": float(calls)})


@builtin(
    "[x, y, flag, output] = fzero(f, [a b])", "fzero(f, guess, options)", see=["fsolve", "roots"]
)
def fzero(
    call: Call, formula: Formula, start: RealVector, options: Value | None = None, *extras: Value
) -> tuple[Any, ...]:
    """A point where a function changes sign, between a and b or near a guess.

    flag is 1, or -5 if the point looks like a pole. The option TolX allows an error in x.

    --> fzero(cos, [0 2])
    """
    from scipy.optimize import brentq

    refuse_options(options, "OutputFcn", "PlotFcns")
    f, ends = _curve(call, formula, extras), start.tolist()
    if len(ends) not in (1, 2) or not all(map(math.isfinite, ends)):
        raise PolyreplError("wanted one finite guess or two finite ends", argument=2)
    a, b = ends if len(ends) == 2 else _bracket(f, ends[0])
    if not _changes_sign(at_a := f(a), at_b := f(b)):
        raise PolyreplError(f"the function has one sign at {describe(a)} and at {describe(b)}")
    tolerance = amount(options, "TolX", 0) or 5e-324
    x, found = brentq(
        f, a, b, xtol=tolerance, maxiter=_LONGEST_SEARCH, disp=False, full_output=True
    )
    flag = 1 if abs(y := f(x)) <= max(abs(at_a), abs(at_b)) else _POLE
    if flag == _POLE:
        warn(f"fzero: Warning: the sign changes at a pole, not a zero: the function is {y:.3g}.")
    return x, y, flag, report(found.iterations, found.function_calls)


def _changes_sign(first: float, second: float) -> bool:
    return min(first, second) <= 0 <= max(first, second)


def _bracket(f: Callable[[float], float], guess: float) -> tuple[float, float]:
    """The search goes on along one side where the function has no real value on the other."""
    y, reach, sides = f(guess), abs(guess) / 50 or 1 / 50, [-1, 1]
    while sides and math.isfinite(abs(guess) + reach):
        for side in sides.copy():
            try:
                if _changes_sign(y, f(guess + side * reach)):
                    return guess, guess + side * reach
            except PolyreplError:
                sides.remove(side)
        reach *= 1.5
    raise PolyreplError(f"found no change of sign on either side of {describe(guess)}")


@builtin("[x, y, flag, output] = fminbnd(f, a, b, options)", see=["polyrange", "fminsearch"])
def fminbnd(
    call: Call, formula: Formula, a: Real, b: Real, options: Value | None = None, *extras: Value
) -> tuple[Any, ...]:
    """A local minimum of a function between a and b. flag is 0 if MaxIter ended the search.

    --> fminbnd(cos, 0, 5)
    """
    from scipy.optimize import minimize_scalar

    refuse_options(options, "OutputFcn", "PlotFcns")
    if not -math.inf < a <= b < math.inf:
        raise PolyreplError(f"wanted finite ends a <= b, not {describe(a)} and {describe(b)}")
    chosen = {"xatol": amount(options, "TolX", 1e-10), "maxiter": amount(options, "MaxIter", 500)}
    f = _curve(call, formula, extras)
    found = minimize_scalar(f, bounds=(a, b), method="bounded", options=chosen)
    return float(found.x), float(found.fun), int(found.success), report(found.nit, found.nfev)
