"""Common divisors and multiples, of polynomials and integers."""

import math
from collections.abc import Callable, Iterable
from typing import Annotated

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import divisors, integer_divisors
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.algebra.ratios import is_zero
from polyrepl.engine.algebra.triangular import triangularise
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Converter, Numeric
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import (
    OnePoly,
    Polys,
    listed,
    one_poly,
    poly_value,
    poly_values,
    variable_of,
)
from polyrepl.values.base import Shape, Value
from polyrepl.values.joining import joined
from polyrepl.values.numeric import common_shape
from polyrepl.values.plain import EMPTY, describe, from_array


def _to_encoded(value: Value) -> Array | None:
    return value if isinstance(value, np.ndarray) and value.dtype.kind in "iu" else None


Encoded = Annotated[Array, Converter("integers", _to_encoded)]


def _row_of(a: Array | Poly, b: Array | Poly) -> Poly:
    row = joined([a, b], 1)
    if not isinstance(row, Poly) or row.shape != (1, 2):
        raise PolyreplError(f"wants two single polynomials, not {describe(a)} and {describe(b)}")
    return row


@builtin("g = gcd(p)", "[g, U] = gcd(p)", "g = gcd(a, b)", see=["lcm", "bezout", "simp"])
def gcd(
    call: Call, p: Numeric | Polys, b: Numeric | Polys | None = None
) -> Value | tuple[Value, Value]:
    """The greatest common divisor of all the entries, which are integers or polynomials.

    U is unimodular, and p(:).'*U is [0 ... 0 g]. Polynomials share a factor if it is common exactly
    or up to the rounding of their coefficients, and their gcd is monic. Two arguments are two
    polynomials, or as in MATLAB integers that are taken entry by entry. In several variables,
    doubles are read as exact reads them, and a factor must be common exactly.

    --> gcd([12 18 27])
    --> gcd([%s^2 - 1, %s^2 + 2*%s + 1])
    """
    if b is not None:
        if isinstance(p, Poly) or isinstance(b, Poly):
            return gcd(call, _row_of(p, b))
        return _of_pairs(math.gcd, p, b)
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


@builtin("m = lcm(p)", "[m, factors] = lcm(p)", "m = lcm(a, b)", see=["gcd", "cmndred"])
def lcm(p: Numeric | Polys, b: Numeric | Polys | None = None) -> Value | tuple[Value, Value]:
    """The least common multiple of all the entries, which are integers or polynomials.

    The factors are m./p. Integers of any type give real numbers. Two arguments are two
    polynomials, or as in MATLAB integers that are taken entry by entry.

    --> lcm([4 6 10])
    --> [m, factors] = lcm([%s, %s*(%s+1), %s^2 - 1])
    """
    if b is not None:
        if isinstance(p, Poly) or isinstance(b, Poly):
            return lcm(_row_of(p, b))
        return _of_pairs(math.lcm, p, b)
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


def _of_pairs(combine: Callable[[int, int], int], a: Array, b: Array) -> Value:
    shape = common_shape("and", a.shape, b.shape)
    dtype = next((x.dtype for x in (a, b) if x.dtype.kind in "iu"), np.dtype(float))
    sides = (_whole_numbers(np.broadcast_to(x, shape)) for x in (a, b))
    return _integers(map(combine, *sides), shape, dtype)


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
