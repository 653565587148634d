"""Proved enclosures of roots, and their spread. The proofs load python-flint on first use."""

import cmath
from typing import Annotated

from polyrepl.engine import roots as engine
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.coefficients import require_nonzero
from polyrepl.engine.roots.located import Located
from polyrepl.engine.roots.measures import least_separation, root_bound
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.interval.value import Intervals, Intval, from_intervals
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Converter, Count, Number
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import PointCoefficients, to_point_coefficients
from polyrepl.values.base import Value


def _to_coefficients(value: Value) -> Array | Intervals | None:
    if isinstance(value, Polynom):
        return value.dense() if value.is_univariate else None
    if isinstance(value, Intval):
        return value.enclosure.rearranged(lambda plane: plane.ravel("F")[::-1])
    return to_point_coefficients(value)


# With the constant term first.
Coefficients = Annotated[
    Array | Intervals | Located,
    Converter("one polynomial in one variable, or its coefficients", _to_coefficients),
]


@builtin(
    "[X, k, exact] = verifypoly(p, xs)",
    "[X, k, exact] = verifypoly(p, xs, k)",
    see=["verifyroots", "realroots"],
)
def verifypoly(p: Coefficients, xs: Number, k: Count | None = None) -> tuple[Value, int, int]:
    """An enclosure of the root or cluster of roots nearest xs, proved to hold exactly k roots.

    Roots that rounding the coefficients could have split count as a cluster. Given k, X takes the
    k nearest roots, and more, with a warning, if they cannot be kept out. X is a real interval if
    its roots are proved real, and otherwise a disc. With interval coefficients the count holds
    for every polynomial within them. exact is always 1.

    --> verifypoly(polynom(poly(1:7)), 4.1)
    --> [X, k] = verifypoly(poly([0.1 0.1 0.1 5], "x"), 0.1)
    """
    from polyrepl.engine.roots.verification import verify_near

    if not cmath.isfinite(xs):
        raise PolyreplError("argument 2 must be a finite number, not NaN or Inf", argument=2)
    region, count = verify_near(p, xs, k)
    if k is not None and count != k:
        warn(f"verifypoly: the enclosure holds {count} roots, not {k}")
    return from_intervals(region), count, 1


@builtin("[X, k] = verifyroots(p)", see=["verifypoly", "realroots", "roots"])
def verifyroots(p: Coefficients) -> tuple[Value, Array]:
    """Disjoint enclosures of all the roots, and the proved number of roots in each.

    They are ordered by real part, then imaginary part. X holds real intervals if all roots are
    proved real, and otherwise discs. With interval coefficients the counts hold for every
    polynomial within them.

    --> [X, k] = verifyroots((%s - 1)^3 * (%s^2 + 2))
    """
    from polyrepl.engine.roots.verification import verify_roots

    region, counts = verify_roots(p)
    return from_intervals(region.reshape((len(counts), 1))), counts[:, None].astype(float)


@builtin("X = realroots(p)", "[X, k] = realroots(p)", see=["verifyroots", "roots"])
def realroots(call: Call, p: Coefficients) -> Value | tuple[Value, Array]:
    """Enclosures of all the real roots, ascending, with proof that there are no others.

    k counts the roots in each. With interval coefficients there is no count, and X is the set of
    all the real numbers that are a root of some polynomial within them.

    --> realroots((%s^2 - 2) * (%s^2 + 1))
    --> realroots(polynom([1 0 infsup(-9, -4)]))
    """
    from polyrepl.engine.roots.verification import real_roots

    region, counts = real_roots(p)
    column = from_intervals(region.reshape((len(region), 1)))
    if counts is not None:
        return column, counts[:, None].astype(float)
    if call.nargout > 1:
        raise PolyreplError(
            "the number of real roots may vary within interval coefficients, so there is no k",
            hint="verifyroots(p) gives counts that hold for all of them",
        )
    return column


@builtin("rootbound(p)", see=["rootsep", "verifyroots"])
def rootbound(p: Coefficients) -> float:
    """A number that the modulus of no root exceeds: Cauchy's bound, rounded up.

    It is NaN if the leading coefficient is an interval that contains 0.

    --> rootbound(%s^2 + %s - 6)
    """
    assert not isinstance(p, Located)
    return root_bound(p)


@builtin("rootsep(p)", "rootsep(p, real_only)", see=["roots", "rootbound"])
def rootsep(p: PointCoefficients, real_only: bool = False) -> float:
    """The least distance between two different roots; Inf if there are no two.

    The distance is that of the roots as roots(p) rounds them, and is not proved.

    --> rootsep((%s - 1)^2 * (%s - 4) * (%s^2 + 1))
    --> rootsep((%s - 1)^2 * (%s - 4) * (%s^2 + 1), %t)
    """
    require_nonzero(p)
    found = engine.roots(p)
    return least_separation(found[found.imag == 0] if real_only else found)
