import random
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq, fmpq_mat

from polyrepl.engine.intervals import Interval, enclose
from polyrepl.engine.intervals.linear import determinant, solve, spectral_norm, vector_norm
from polyrepl.engine.intervals.sets import is_inside
from polyrepl.errors import PolyreplError
from tests.engine.intervals.samples import holds, is_tightest, point_in


def member(x: Interval, rng: random.Random) -> fmpq_mat:
    return fmpq_mat(*x.shape, [fmpq(*point_in(e, rng).as_integer_ratio()) for e in x.ravel()])


def fraction(x: fmpq) -> Fraction:
    return Fraction(int(x.p), int(x.q))


@pytest.mark.parametrize(("side", "radius"), [(2, 1e-2), (4, 1e-4), (7, 1e-9), (5, 0), (26, 0)])
def test_solutions_and_determinants_of_members_are_enclosed(side, radius):
    rng = random.Random(0)
    numbers = np.random.default_rng(side).normal(size=(side, side + 1))
    a, b = Interval.around(numbers[:, 1:], radius), Interval.around(numbers[:, :1], radius)
    x, det = solve(a, b), determinant(a)
    assert x.rad.max() < 1e3 * radius + 1e-10
    for _ in range(4):
        exact = member(a, rng)
        assert all(map(holds, x.ravel(), map(fraction, exact.solve(member(b, rng)).entries())))
        assert holds(det, fraction(exact.det()))


def test_small_systems_of_points_are_tightest_whatever_their_condition():
    hilbert = enclose(1 / (np.arange(14) + np.arange(1, 15)[:, None]))
    exact = member(hilbert, random.Random(0)).inv().entries()
    for x, value in zip(solve(hilbert, np.eye(14)).ravel(), map(fraction, exact), strict=True):
        assert is_tightest(x, value, value)


def test_complex_and_rectangular_systems():
    a, x = np.array([[2, 1j], [1, 3 - 1j]]), np.array([[1 + 1j], [-2]])
    assert is_inside(x, solve(enclose(a), a @ x)).all()
    assert solve(enclose(np.ones((3, 1))), np.array([[1.0], [2], [6]])) == 3
    assert (solve(enclose(np.ones((1, 2))), np.array([[4.0]])) == 2).all()


@pytest.mark.parametrize("a", [enclose(np.ones((2, 2))), Interval.around(np.eye(2), 0.5)])
def test_a_matrix_that_holds_a_singular_one_is_refused(a):
    with pytest.raises(PolyreplError, match="cannot prove"):
        solve(a, np.ones((2, 1)))


def test_norms_enclose_without_overflow():
    assert vector_norm(enclose(np.array([3.0, 4]) * 2.0**900), 2) == 5 * 2.0**900
    assert is_inside(6, vector_norm(enclose(np.array([3.0, 4, 5])), 3))
    rank_one = spectral_norm(enclose(np.outer([3.0, 4], [2, 3, 6])))
    assert is_inside(35, rank_one) and rank_one.rad < 1e-13
