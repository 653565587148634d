"""Counting, primes, permutations and continued fractions."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Count, Real, Reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import Counts, require_alike
from polyrepl.library.general.matrices.sorting import ranks
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped, planes_of
from polyrepl.values.layout import require_size
from polyrepl.values.plain import as_array, describe, size_of

_FACTORIALS = np.array([*(float(math.factorial(n)) for n in range(171)), math.inf])


@builtin("factorial(n)", see=["gamma", "nchoosek"])
def factorial(n: Counts) -> Array:
    """n!, which is Inf beyond 170.

    --> factorial([0 5 10])
    """
    return np.asarray(_FACTORIALS[np.minimum(n, 171).astype(int)])


def choices(n: float, k: float) -> float:
    ways = 1
    for i in range(int(min(k, n - k))):
        ways = ways * (int(n) - i) // (i + 1)
        if ways.bit_length() > 1023:
            return math.inf
    return float(ways)


@builtin("nchoosek(n, k)", see=["factorial", "binomial", "perms"])
def nchoosek(n: Counts, k: Counts) -> Any:
    """The number of ways to choose k things out of n.

    --> nchoosek(5, 0:5)
    """
    require_size(require_alike(n, k), object)
    if (k > n).any():
        raise PolyreplError("k must not be greater than n", argument=2)
    return np.vectorize(choices, [float])(n, k)


@builtin("primes(n)", see=["factor", "isprime"])
def primes(n: Real) -> Array:
    """The primes up to n.

    --> primes(30)
    """
    if not n >= 2:
        return np.zeros((1, 0))
    limits.require("elements", n)
    sieve = np.ones(int(n) + 1, bool)
    sieve[:2] = False
    for p in range(2, math.isqrt(int(n)) + 1):
        if sieve[p]:
            sieve[p * p :: p] = False
    return np.flatnonzero(sieve) + 0.0


@builtin("isprime(n)", see=["primes", "factor"])
def isprime(n: Counts) -> Any:
    """Which elements are prime.

    --> isprime([7 9 11])
    """
    from flint import fmpz

    require_size(n.shape, object)
    return np.vectorize(lambda x: fmpz(int(x)).is_prime(), [bool])(n)


@builtin("factor(n)", "f = factor(p)", "[f, m, c] = factor(p)", see=["primes", "factors", "exact"])
def factor(n: Count) -> Any:
    """The prime factors of a whole number, or the irreducible factors of a polynomial.

    A polynomial is factored over the rationals, with doubles read as exact reads them: it is
    c*prod(f.^m). Each factor has whole coefficients without a common divisor. In several variables
    f is a cell. With one result, each factor comes as often as it divides, and c is left out.

    --> factor(360)
    --> [f, m, c] = factor(2*%s^5 + 8*%s)
    """
    if n < 2:
        return n
    from flint import fmpz

    return np.array(sorted(float(int(p)) for p, times in fmpz(n).factor() for _ in range(times)))


def _arrangements(counts: Array) -> Array:
    """Each order of a multiset that has `counts` of its elements, lexicographically."""
    rows, left = np.empty((1, 0), np.int32), counts[None].astype(np.int32)
    for _ in range(counts.sum()):
        parents, choices = np.nonzero(left)
        rows, left = np.column_stack([rows[parents], choices.astype(np.int32)]), left[parents]
        left[np.arange(len(left)), choices] -= 1
    return rows


@builtin("perms(x)", 'perms(x, "unique")', see=["nchoosek", "grand"])
def perms(x: AnyMatrix, option: Literal["unique"] | None = None) -> Value:
    """All orders of the elements, one a row. "unique" leaves out repeats, and sorts the rows.

    --> perms([1 2 3])
    """
    count = size_of(x)
    keys = ranks(as_array(x)).ravel(order="F") if option else np.arange(count)[::-1]
    _, firsts, repeats = np.unique(keys, return_index=True, return_counts=True)
    log_rows = math.lgamma(count + 1) - sum(math.lgamma(n + 1) for n in repeats[repeats > 1])
    rows = float(np.exp(log_rows))
    require_size((rows, count), planes_of(x)[0].dtype)
    limits.require("work", 50 * rows * count**2)
    places = firsts[_arrangements(repeats)]
    return mapped(x, lambda plane: plane.ravel(order="F")[places])


def _convergent(x: float, tolerance: float) -> tuple[float, float]:
    """The first convergent of x's continued fraction that is within the tolerance."""
    if not math.isfinite(x):
        return float(np.nan_to_num(np.sign(x))), 0
    rest = abs(x)
    (p, q), before = (1.0, 0.0), (0.0, 1.0)
    while math.isfinite(rest) and q < 2**53 and not (q and abs(p / q - abs(x)) <= tolerance):
        term, fraction = divmod(rest, 1)
        (p, q), before = (term * p + before[0], term * q + before[1]), (p, q)
        rest = 1 / fraction if fraction else math.inf
    return math.copysign(p, x) + 0.0, q


@builtin("[N, D] = rat(x)", "[N, D] = rat(x, tolerance)", "y = rat(x)", see=["round"])
def rat(call: Call, x: Reals, tolerance: Real = 1e-6) -> Any:
    """Fractions N./D within tolerance*norm(x, 1) of x. One result is their value.

    --> [n, d] = rat(%pi)
    """
    if not tolerance >= 0:
        raise PolyreplError(f"the tolerance cannot be {describe(tolerance)}", argument=2)
    require_size(x.shape, object)
    sizes = np.where(np.isfinite(x), abs(x), 0)
    scale = sizes.sum(None if 1 in x.shape else 0).max(initial=0)
    top, bottom = np.vectorize(_convergent, [float, float])(x, tolerance * scale)
    return (top, bottom) if call.nargout > 1 else top / bottom
