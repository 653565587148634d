"""Bernstein polynomials and coefficients, and the ranges that they prove."""

import math

import numpy as np

from polyrepl import limits
from polyrepl.engine.intervals import Interval
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.subscripts import as_exponents, points_of, storable
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Real, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.intervals.arguments import RealEnclosed
from polyrepl.library.polynomials.operands_polynom import Names, Polynomial, named_or_numbered
from polyrepl.values.base import Value
from polyrepl.values.plain import describe, from_array

_TOLERANCE = 1e-10
_WORK = 2e9  # a few seconds' worth


@builtin("bernstein(n, i)", "bernstein(n, i, variables)", see=["bernsteincoeff"])
def bernstein(degrees: RealVector, indices: RealVector, names: Names | None = None) -> Polynom:
    """The Bernstein polynomial C(n,i) x^i (1-x)^(n-i).

    Vectors n and i give the product of such factors in x1, x2 and so on.

    --> bernstein(3, 1)
    --> bernstein([1 2], [0 2], {'s' 't'})
    """
    from polyrepl.engine.bernstein.conversion import basis_product

    n, i = (storable(as_exponents(from_array(x)).ravel()).tolist() for x in (degrees, indices))
    if len(n) != len(i) or not n:
        raise PolyreplError(f"wanted an index for each degree, not {len(i)} for {len(n)}")
    for degree, index in zip(n, i, strict=True):
        if index > degree:
            raise PolyreplError(f"the index must be from 0 to {degree}, not {index}", argument=2)
    variables = named_or_numbered("x" if names is None and len(n) == 1 else names, len(n))
    return Polynom(basis_product(n, i), variables)


@builtin("B = bernsteincoeff(p)", see=["polyrange", "ptrans", "plotbernstein", "bernstein"])
def bernsteincoeff(p: Polynomial) -> Polynom:
    """The Bernstein coefficients for [0, 1], or for the unit box, stored in a polynom.

    B(i) is coefficient i, and zeros are kept. Their hull contains the range of p. For [a, b] pass
    ptrans(p, a, b, 0, 1). They are correctly rounded, or for intervals the tightest enclosures.

    --> bernsteincoeff(polynom([4 -4 1]))
    """
    from polyrepl.engine.bernstein.conversion import bernstein_coefficients

    return p.with_terms(bernstein_coefficients(p.terms))


@builtin(
    "Y = polyrange(p, X)",
    "Y = polyrange(p, X, tolerance)",
    "[Y, sharp] = polyrange(p, X, tolerance, work)",
    see=["bernsteincoeff", "polyval"],
)
def polyrange(
    call: Call, p: Polynomial, x: RealEnclosed, tolerance: Real = _TOLERANCE, work: Real = _WORK
) -> tuple[Value, Value]:
    """A proved enclosure of the range of a real polynomial over an interval or a box.

    X has an interval for each variable; several rows are several boxes. Each end of Y lies within
    the tolerance (1e-10) of the true one, apart from its rounding to a double. With interval
    coefficients it is the range of all the polynomials they allow. If `work` operations (2e9) do
    not suffice, Y is wider but still true: then `sharp` is false, or there is a warning.

    --> polyrange(polynom([2 -3 0 3 1 -2]), infsup(-1, 1))
    --> polyrange(%s^2 + %s*%z, [infsup(-1, 1) infsup(0, 1)])
    """
    from polyrepl.engine.bernstein.ranges import polynomial_range

    _require_range_input(p, x, tolerance, work)
    sides, shape = points_of([Intval(x)], p.variables)
    boxes = np.stack(sides, axis=1)
    found = [polynomial_range(p.terms, box, tolerance, work) for box in boxes]
    sharp = np.reshape([one.is_sharp for one in found], shape)
    if not sharp.all() and call.nargout < 2:
        warn("Warning: polyrange: the work limit came first, so the enclosure is true but wider")
    enclosures = Interval.joined([one.enclosure.reshape(1) for one in found])
    return Intval(enclosures.reshape(shape)), from_array(sharp)


def _require_range_input(p: Polynom, x: Interval, tolerance: float, work: float) -> None:
    if np.iscomplexobj(p.coefficients) or not np.isfinite(p.coefficients).all():
        came = "complex" if np.iscomplexobj(p.coefficients) else "NaN or Inf"
        raise PolyreplError(f"the coefficients must be real and finite, not {came}", argument=1)
    if not x.size or not x.isfinite().all():
        came = "NaN or Inf" if x.size else "[]"
        raise PolyreplError(f"the intervals must have finite bounds, not {came}", argument=2)
    for position, (name, number) in enumerate({"tolerance": tolerance, "work": work}.items(), 3):
        if not 0 < number < math.inf:
            message = f"the {name} must be positive and finite, not {describe(number)}"
            raise PolyreplError(message, argument=position)
    limits.require("work", work)
