"""Division with remainder, and common divisors and multiples, of polynomials and integers."""

import math
from collections.abc import Iterable
from typing import Annotated

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import divisors, integer_divisors
from polyrepl.engine.algebra.convolution import series_quotient, sylvester_matrix
from polyrepl.engine.algebra.doubles import narrowed, nearest_double
from polyrepl.engine.algebra.ratios import is_zero
from polyrepl.engine.algebra.rounding import require_finite
from polyrepl.engine.algebra.triangular import triangularise
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numeric, Wanted
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    OnePoly,
    PolyMatrix,
    Polys,
    listed,
    one_poly,
    poly_value,
    poly_values,
    variable_of,
)
from polyrepl.values.base import Shape, Value
from polyrepl.values.numeric import common_shape
from polyrepl.values.plain import EMPTY, describe, from_array
from polyrepl.values.poly import Poly


def _to_encoded(value: Value) -> Array | None:
    return value if isinstance(value, np.ndarray) and value.dtype.kind in "iu" else None


Encoded = Annotated[Array, Wanted("integers", _to_encoded)]


@builtin("q = pdiv(p1, p2)", "[r, q] = pdiv(p1, p2)", see=["ldiv", "deconv", "modulo"])
def pdiv(call: Call, p1: Polys, p2: Polys) -> Value | tuple[Value, Value]:
    """Long division, entry by entry: p1 = q.*p2 + r.

    Quotients or remainders that are all constant come back as numbers.

    --> [r, q] = pdiv(%s^2 + 1, %s - 1)
    """
    remainder, quotient = divided(p1, p2)
    return (remainder, quotient) if call.nargout > 1 else quotient


@extends("modulo", Poly)
@extends("pmodulo", Poly)
def remainders(p1: Polys, p2: Polys) -> Value:
    return divided(p1, p2)[0]


def divided(p1: Poly, p2: Poly) -> tuple[Value, Value]:
    """Remainders and quotients."""
    if 0 in p1.shape + p2.shape:
        return EMPTY, EMPTY
    shape, (dividends, by) = _entrywise(p1, p2)
    if any(map(is_zero, by)):
        raise PolyreplError("division by the zero polynomial", argument=2)

    def value(parts: tuple[Array, ...]) -> Value:
        is_constant = all(len(c) == 1 for c in parts)
        return poly_values(parts, shape, NO_VARIABLE if is_constant else name)

    name = variable_of(p1, p2)
    quotients, rests = zip(*map(dense.divide, dividends, by), strict=True)
    return value(rests), value(quotients)


def _entrywise(*polys: Poly) -> tuple[Shape, list[list[Array]]]:
    """Their common shape, and the entries of each, with a 1x1 one repeated to fit."""
    shape: Shape = (1, 1)
    for p in polys:
        shape = common_shape("and", shape, p.shape)
    return shape, [listed(p) * (1 if p.shape == shape else math.prod(shape)) for p in polys]


@builtin("x = ldiv(n, d, k)", see=["pdiv"])
def ldiv(n: PolyMatrix, d: PolyMatrix, k: Count) -> Array:
    """The first k coefficients of n/d in falling powers, from its leading term on.

    They make a column; for matrices, each entry gives k rows.

    --> ldiv(%z, %z - 0.5, 4)
    """
    variable_of(n, d)
    (rows, columns), (tops, bottoms) = _entrywise(n, d)
    if any(map(is_zero, bottoms)):
        raise PolyreplError("division by the zero polynomial", argument=2)
    limits.require("elements", k * rows * columns)
    series = [series_quotient(a[::-1], b[::-1], k) for a, b in zip(tops, bottoms, strict=True)]
    return np.concatenate(series).reshape(rows * k, columns, order="F")


@builtin("v = residu(p, q1, q2)", see=["residue", "pfss"])
def residu(p: PolyMatrix, q1: PolyMatrix, q2: PolyMatrix) -> Array:
    """The sum of the residues of p/(q1*q2) at the roots of q1, entry by entry.

    q1 and q2 must have no common root. The sum is computed exactly and rounded once.

    --> residu(%s, %s + 1, %s + 2)
    """
    from polyrepl.engine.algebra.exact import residue_sum

    variable_of(p, q1, q2)
    shape, entries = _entrywise(p, q1, q2)
    return narrowed(np.reshape(list(map(residue_sum, *entries)), shape, order="F"))


@builtin("S = sylm(a, b)", see=["bezout", "sylvester", "resultant"])
def sylm(a: OnePoly, b: OnePoly) -> Array:
    """The Sylvester matrix: it takes the coefficients of x, then of y, to those of a*x + b*y.

    --> sylm(%s, 1 + 2*%s + 3*%s^2)
    """
    variable_of(a, b)
    return sylvester_matrix(a.coefficients, b.coefficients)


@builtin("g = gcd(p)", "[g, U] = gcd(p)", see=["lcm", "bezout", "simp"])
def gcd(call: Call, p: Numeric | Polys) -> Value | tuple[Value, Value]:
    """The greatest common divisor of all the entries, which are integers or polynomials.

    U is unimodular, and p(:).'*U is [0 ... 0 g]. Polynomials share a factor if it is common exactly
    or up to the rounding of their coefficients, and their gcd is monic.

    --> gcd([12 18 27])
    --> gcd([%s^2 - 1, %s^2 + 2*%s + 1])
    """
    if isinstance(p, Poly):
        return hrmt(call, p)
    if p.size == 0:
        return EMPTY, 1.0
    numbers = _whole_numbers(p)
    dtype = p.dtype if p.dtype.kind in "iu" else np.dtype(float)
    if call.nargout < 2:
        return _integers([math.gcd(*numbers)], (1, 1), dtype)
    limits.require("items", p.size**2)
    divisor, columns = integer_divisors.gcd_transform(numbers)
    transform = _integers((x for c in columns for x in c), (p.size, p.size), _signed(dtype))
    return _integers([divisor], (1, 1), dtype), transform


@builtin("[g, U] = hrmt(p)", see=["gcd", "htrianr"])
def hrmt(call: Call, p: Polys) -> Value | tuple[Value, Value]:
    """The gcd of a row of polynomials, and a unimodular U with p*U = [0 ... 0 g].

    --> [g, U] = hrmt([%s*(%s+1), %s^2 - 1])
    """
    if p.entries.size == 0:
        return EMPTY, EMPTY
    require_finite(*p.entries.flat)
    if call.nargout < 2:
        return one_poly(divisors.gcd(listed(p)), p.variable)
    row, transform, _ = triangularise(p.entries.reshape(1, -1, order="F"))
    return one_poly(row[0, -1], p.variable), poly_value(transform, p.variable)


@builtin("m = lcm(p)", "[m, factors] = lcm(p)", see=["gcd", "cmndred"])
def lcm(p: Numeric | Polys) -> tuple[Value, Value]:
    """The least common multiple of all the entries, which are integers or polynomials.

    The factors are m./p. Integers of any type give real numbers.

    --> lcm([4 6 10])
    --> [m, factors] = lcm([%s, %s*(%s+1), %s^2 - 1])
    """
    if isinstance(p, Poly):
        require_finite(*p.entries.flat)
        if any(map(is_zero, p.entries.flat)):
            raise PolyreplError("the zero polynomial has no multiple but itself", argument=1)
        common, quotients = divisors.lcm(listed(p))
        return one_poly(common, p.variable), poly_values(quotients, p.shape, p.variable)
    if p.size == 0:
        return EMPTY, EMPTY
    numbers, multiple = _whole_numbers(p), 1
    for n in numbers:
        multiple = math.lcm(multiple, n)
        if multiple.bit_length() > 2048 and all(numbers):  # even its quotients overflow
            return math.inf, from_array(np.copysign(np.inf, p.real))
    factors = (multiple // n if n else 1 for n in numbers)
    return nearest_double(multiple, 1), _integers(factors, p.shape, np.dtype(float))


@builtin("g = bezout(a, b)", "[g, U] = bezout(a, b)", see=["gcd", "diophant"])
def bezout(a: Encoded | OnePoly, b: Encoded | OnePoly) -> tuple[Value, Value]:
    """The gcd of two polynomials or two integers, and a unimodular U with [a b]*U = [g 0].

    Real numbers count as polynomials of degree 0; int32 and the like count as integers.
    With a polynom, the result is INTLAB's Bezout matrix.

    --> [g, U] = bezout(%s^2 - 1, %s^2 + 3*%s + 2)
    --> [g, U] = bezout(int32(12), int32(18))
    """
    if isinstance(a, Poly) and isinstance(b, Poly):
        name = variable_of(a, b) or "s"
        require_finite(a.coefficients, b.coefficients)
        divisor, keep, annul = divisors.bezout(a.coefficients, b.coefficients)
        return one_poly(divisor, name), poly_values((*keep, *annul), (2, 2), name)
    dtype = next(x.dtype for x in (a, b) if not isinstance(x, Poly))
    whole, first, second = integer_divisors.bezout(_one_integer(a), _one_integer(b))
    return _integers([whole], (1, 1), dtype), _integers(first + second, (2, 2), _signed(dtype))


@builtin("[x, err] = diophant([p1 p2], b)", see=["bezout", "sylm"])
def diophant(pair: Encoded | Polys, b: OnePoly) -> tuple[Value, float]:
    """A solution [x1 x2] of p1*x1 + p2*x2 = b, in polynomials or in integers.

    err is 0, or -Inf where constants leave x free. If there is no solution, x is [] and err is the
    relative size of what gcd(p1, p2) leaves of b, or Nan if p1 and p2 are zero.

    --> diophant([%s + 1, %s + 2], %s)
    --> diophant(int32([4 7]), 5)
    """
    if math.prod(pair.shape) != 2:
        came = describe(poly_value(pair.entries, pair.variable) if isinstance(pair, Poly) else pair)
        raise PolyreplError(
            f"argument 1 must hold two polynomials or integers, not {came}", argument=1
        )
    if not isinstance(pair, Poly):
        return _integer_solution(pair, _one_integer(b))
    p1, p2, target = *listed(pair), b.coefficients
    require_finite(p1, p2, target)
    name = variable_of(pair, b)
    if is_zero(p1) and is_zero(p2):
        return (
            (poly_values([np.ones(1)] * 2, pair.shape, name), -math.inf)
            if is_zero(target)
            else (EMPTY, math.nan)
        )
    divisor, weights, _ = divisors.bezout(p1, p2)
    quotient = divisors.exact_quotient(target, divisor)
    if quotient is None:
        return EMPTY, float(
            np.linalg.norm(dense.divide(target, divisor)[1]) / np.linalg.norm(target)
        )
    is_free = len(p1) == 1 == len(p2) or is_zero(p1) or is_zero(p2)
    solution = (0 + dense.multiply(weight, quotient) for weight in weights)
    return poly_values(solution, pair.shape, name), -math.inf if is_free else 0.0


def _integer_solution(pair: Array, target: int) -> tuple[Value, float]:
    divisor, weights, _ = integer_divisors.bezout(*_whole_numbers(pair))
    if divisor == 0:
        return (EMPTY, math.nan) if target else (np.ones_like(pair), -math.inf)
    if target % divisor:
        return EMPTY, abs(target) % abs(divisor) / abs(target)
    return _integers((x * target // divisor for x in weights), pair.shape, pair.dtype), 0.0


def _whole_numbers(array: Array) -> list[int]:
    numbers = array.ravel(order="F").tolist()
    for x in numbers:
        if x.imag or not float(x.real).is_integer():
            raise PolyreplError(f"the numbers must be whole, and one is {describe(x)}")
    return [int(x.real) for x in numbers]


def _one_integer(x: Array | Poly) -> int:
    array = x.coefficients if isinstance(x, Poly) else x
    if array.size != 1:
        raise PolyreplError(f"wanted one integer, not {describe(x)}")
    return _whole_numbers(array)[0]


def _signed(dtype: np.dtype) -> np.dtype:
    return np.dtype(f"i{dtype.itemsize}") if dtype.kind == "u" else dtype


def _integers(numbers: Iterable[int], shape: Shape, dtype: np.dtype) -> Value:
    """Given column by column. An integer type wraps around, as its arithmetic does."""
    if dtype.kind == "f":
        array = np.array([nearest_double(n, 1) for n in numbers])
    else:
        array = np.array([n % 2**64 for n in numbers], np.uint64).astype(dtype)
    return from_array(array.reshape(shape, order="F"))
