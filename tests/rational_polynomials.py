"""An exact oracle for polynomials: a dict from exponents to fractions, and random inputs for it."""

import itertools
import math
from collections import defaultdict
from fractions import Fraction

import numpy as np

from polyrepl.engine.intervals import Interval
from polyrepl.engine.sparse.terms import collect


def total(pairs):
    sums = defaultdict(Fraction)
    for exponents, coefficient in pairs:
        sums[tuple(exponents)] += coefficient
    return {exponents: value for exponents, value in sums.items() if value}


def product(p, q):
    return total(
        (map(sum, zip(e, f, strict=True)), a * b) for e, a in p.items() for f, b in q.items()
    )


def value(p, point):
    return sum(c * math.prod(map(pow, point, e)) for e, c in p.items())


def derivative(p, column):
    return total((_changed(e, column, e[column] - 1), c * e[column]) for e, c in p.items())


def affine(p, column, a, b):
    """p(a*x + b) in one variable."""
    return total(
        (_changed(e, column, k), c * math.comb(e[column], k) * a**k * b ** (e[column] - k))
        for e, c in p.items()
        for k in range(e[column] + 1)
    )


def bernstein(p, degrees):
    return {
        index: sum(
            c * Fraction(math.prod(map(math.comb, index, e)), math.prod(map(math.comb, degrees, e)))
            for e, c in p.items()
        )
        for index in itertools.product(*(range(n + 1) for n in degrees))
    }


def _changed(exponents, column, exponent):
    return (*exponents[:column], exponent, *exponents[column + 1 :])


def as_terms(p):
    return collect(np.array(list(p), np.int64), np.array([float(c) for c in p.values()]))


def of_terms(terms):
    return total(zip(terms.exponents.tolist(), map(Fraction, terms.coefficients), strict=True))


def random_integer_polynomial(rng, width, count, degree):
    return total(
        ([rng.randint(0, degree) for _ in range(width)], rng.choice([-3, -2, -1, 1, 2, 5]))
        for _ in range(count)
    ) or {(0,) * width: Fraction(1)}


def random_bounds(rng, decades):
    """A point, a narrow or a wide interval, of a magnitude within so many decades of 1."""
    first = rng.uniform(-1, 1) * 10.0 ** rng.randint(-decades, decades)
    second = rng.choice([first, first * (1 - 1e-9), first * rng.uniform(-1, 1)])
    return min(first, second), max(first, second)


def rational_inside(rng, lo, hi):
    share = rng.choice([0, 1, Fraction(rng.randint(1, 96), 97)])
    return Fraction(lo) + share * (Fraction(hi) - Fraction(lo))


def random_interval_polynomial(rng, width, decades):
    """Interval terms, and one exact polynomial from inside them."""
    rows = list(random_integer_polynomial(rng, width, rng.randint(1, 6), 3))
    bounds = [random_bounds(rng, decades) for _ in rows]
    inside = {row: rational_inside(rng, *ends) for row, ends in zip(rows, bounds, strict=True)}
    return collect(np.array(rows, np.int64), Interval(*np.transpose(bounds))), inside


def holds(terms, p):
    """Whether every coefficient of p lies in the matching interval, an absent one being 0."""
    ends = zip(terms.coefficients.lo.tolist(), terms.coefficients.hi.tolist(), strict=True)
    stored = dict(zip(map(tuple, terms.exponents.tolist()), ends, strict=True))
    return all(
        stored.get(e, (0, 0))[0] <= p.get(e, 0) <= stored.get(e, (0, 0))[1] for e in {*stored, *p}
    )
