"""Random ratios with short decimal roots, each in doubles and in exact rational arithmetic."""

from fractions import Fraction
from functools import reduce

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl.engine import dense

# Each gives distinct numbers.
ROOTS = {
    "decimal": lambda random, n: [Fraction(k, 10) for k in _distinct(random, -99, 100, n)],
    "whole": lambda random, n: [Fraction(k) for k in _distinct(random, -30, 30, n)],
    "sampled": lambda random, n: [Fraction(k, 1000) for k in _distinct(random, 900, 1000, n)],
    "badly scaled": lambda random, n: [
        Fraction(k, 100) * Fraction(10) ** int(random.integers(-4, 5))
        for k in _distinct(random, 101, 1000, n)
    ],
}


def _distinct(random, low, high, count):
    return random.choice(np.arange(low, high), count, replace=False).tolist()


def rational(x):
    return fmpq(x.numerator, x.denominator)


def multiplied_out(roots, gain=1):
    """As a script would form it, rounded at each step."""
    factors = (np.array([-float(x), 1]) for x in roots)
    return reduce(dense.multiply, factors, np.array([float(gain)]))


def exact_product(roots, gain=1):
    return reduce(lambda p, x: p * fmpq_poly([-rational(x), 1]), roots, fmpq_poly([rational(gain)]))


def random_ratios(kind, random, count, degree=3):
    """Pairs (in doubles, exact). No two roots are equal."""
    roots, pairs = ROOTS[kind](random, 2 * degree * count), []
    for _ in range(count):
        poles = [roots.pop() for _ in range(random.integers(1, degree + 1))]
        zeros = [roots.pop() for _ in range(random.integers(0, len(poles) + 1))]
        gain = Fraction(int(random.integers(1, 100)), 1 if kind == "whole" else 10)
        pairs.append(
            tuple((form(zeros, gain), form(poles)) for form in (multiplied_out, exact_product))
        )
    return pairs


def assert_same(ratio, exact, tolerance=1e-6):
    """The degrees are those of the exact ratio in lowest terms, and so are the values."""
    common = exact[0].gcd(exact[1])
    assert [len(c) - 1 for c in ratio] == [max((p // common).degree(), 0) for p in exact]
    for x in (0.37 + 0.59j, -40j):
        top, bottom = (dense.horner(np.array([0.0, *map(float, p.coeffs())]), x) for p in exact)
        value = dense.horner(ratio[0], x) / dense.horner(ratio[1], x)
        assert abs(value - top / bottom) <= tolerance * abs(top / bottom)
