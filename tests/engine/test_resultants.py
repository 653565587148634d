import itertools
import math
import random

import numpy as np
import pytest

from polyrepl.engine.intervals import Interval
from polyrepl.engine.resultants import bezout_matrix, discriminant, resultant, sylvester_matrix


def with_roots(roots, lead=1):
    return lead * np.atleast_1d(np.poly(roots))[::-1]


def random_roots(rng, count, imaginary):
    return [rng.randint(-2, 2) + imaginary * rng.randint(-1, 1) for _ in range(count)]


def test_sylvester_rows_hold_the_highest_power_first():
    matrix = sylvester_matrix(np.array([2.0, -3, 1]), np.array([5.0, 4]))
    assert matrix.tolist() == [[1, -3, 2], [4, 5, 0], [0, 4, 5]]


@pytest.mark.parametrize("imaginary", [0, 1j])
def test_resultant_and_discriminant_are_products_of_differences_of_roots(imaginary):
    rng = random.Random(1)
    for _ in range(60):
        xs, ys = (random_roots(rng, rng.randint(least, 4), imaginary) for least in (1, 0))
        p, q = with_roots(xs, 2), with_roots(ys, -3)
        scale = 2 ** len(ys) * (-3) ** len(xs)
        assert resultant(p, q) == scale * math.prod(x - y for x in xs for y in ys)
        squares = math.prod((x - y) ** 2 for x, y in itertools.combinations(xs, 2))
        assert discriminant(p) == 2 ** (2 * len(xs) - 2) * squares


def test_the_bezout_matrix_satisfies_its_definition():
    p, q = np.array([3.0, -1, 0, 2, 1]), np.array([1.0, 4, -2])
    matrix = bezout_matrix(p, q)
    for x, y in itertools.permutations(range(-2, 4), 2):
        px, py, qx, qy = (np.polyval(c[::-1], t) for c in (p, q) for t in (x, y))
        assert x ** np.arange(4) @ matrix @ y ** np.arange(4) * (x - y) == px * qy - py * qx


def test_point_intervals_give_an_exact_discriminant():
    assert discriminant(Interval.of(with_roots([1, 1, 3]))) == Interval(0, 0)


def test_wide_intervals_enclose_the_discriminant_of_every_member():
    found = discriminant(Interval([1, 5, 1], [1.5, 5.5, 1.25]))
    assert 10 < found.lo <= 25 - 4 * 1.5 * 1.25
    assert 5.5**2 - 4 <= found.hi < 35
