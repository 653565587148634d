"""A factor that arithmetic itself put in cancels again."""

import numpy as np
import pytest
from flint import fmpq_poly

from polyrepl.engine.algebra import ratio_matrices
from polyrepl.engine.algebra.ratios import add, divide, feedback, multiply, subtract
from tests.engine.algebra.exact_ratios import ROOTS, assert_same, multiplied_out, random_ratios

ONE = np.ones(1), np.ones(1)


def closed_and_opened(g, _):
    closed = divide(g, add(ONE, g))
    return divide(closed, subtract(ONE, closed))


ROUND_TRIPS = {
    "(G+H)-H": lambda g, h: subtract(add(g, h), h),
    "H-(H-G)": lambda g, h: subtract(h, subtract(h, g)),
    "G*H/H": lambda g, h: divide(multiply(g, h), h),
    "T/(1-T)": closed_and_opened,
    "1/(1/(G/.H)-H)": lambda g, h: divide(ONE, subtract(divide(ONE, feedback(g, h)), h)),
}


# Sampled poles give G/.H so high a loop gain that it may have a pole within rounding of a zero.
CASES = [(k, trip) for k in ROOTS for trip in ROUND_TRIPS if not (k == "sampled" and "/." in trip)]


@pytest.mark.parametrize(("kind", "trip"), CASES)
def test_a_round_trip_gives_the_ratio_back(kind, trip):
    random = np.random.default_rng(1)
    for _ in range(12):
        (g, exact), (h, _) = random_ratios(kind, random, 2)
        # Adding a far larger H takes digits from G for good.
        assert_same(ROUND_TRIPS[trip](g, h), exact, 1e-3 if kind == "badly scaled" else 1e-8)


def test_a_pole_at_zero_that_was_put_in_cancels():
    g = multiplied_out([0.77], 0.3), multiplied_out([0, 8.6])
    h = multiplied_out([8.8], 1.7), multiplied_out([0, 0, 0.7])
    assert [len(c) for c in subtract(add(g, h), h)] == [2, 3]


@pytest.mark.parametrize("share", [1e-6, 1e-9, 1e-12])
def test_a_pole_that_is_only_nearly_taken_out_stays(share):
    g = multiplied_out([0.77]), multiplied_out([8.6, 7.8])
    h = multiplied_out([8.8]), multiplied_out([0.7])
    nearly = h[0] * (1 - share), h[1]
    assert len(subtract(add(g, h), nearly)[1]) == 4
    assert subtract(h, nearly)[0] == pytest.approx(h[0] * share, rel=1e-3, abs=0)


def entries(matrix):
    return list(zip(matrix[0].flat, matrix[1].flat, strict=True))


def random_matrix(kind, random, size, *, rational):
    """The matrix in doubles, and its exact entries."""
    pairs = random_ratios(kind, random, size**2, 2 if size == 2 else 1)
    if not rational:
        pairs = [((g[1], ONE[1]), (exact[1], fmpq_poly([1]))) for g, exact in pairs]
    return ratio_matrices.collect((g for g, _ in pairs), (size, size)), [e for _, e in pairs]


@pytest.mark.parametrize("kind", ROOTS)
@pytest.mark.parametrize(("size", "rational"), [(2, False), (3, False), (2, True)])
def test_the_inverse_times_the_matrix_is_the_identity(kind, size, rational):
    random = np.random.default_rng(2)
    for _ in range(3):
        matrix, _ = random_matrix(kind, random, size, rational=rational)
        inverse = ratio_matrices.inverse(matrix)
        for pair in ((inverse, matrix), (matrix, inverse)):
            found = [(n.tolist(), d.tolist()) for n, d in entries(ratio_matrices.product(*pair))]
            assert found == [([x], [1]) for x in np.eye(size).flat]


@pytest.mark.parametrize("kind", ["decimal", "whole"])
@pytest.mark.parametrize(("size", "rational"), [(3, False), (2, True), (3, True)])
def test_the_inverse_of_the_inverse_is_the_matrix(kind, size, rational):
    matrix, exact = random_matrix(kind, np.random.default_rng(3), size, rational=rational)
    found = entries(ratio_matrices.inverse(ratio_matrices.inverse(matrix)))
    for ratio, expected in zip(found, exact, strict=True):
        assert_same(ratio, expected)


def test_the_determinant_of_a_resolvent_has_each_pole_once(run, value):
    run("d = det(inv(%s*eye() - [-0.1 0.2 0.3; 0.4 -0.5 0.6; 0.7 0.8 -1.9]));")
    assert value("degree([d.num d.den])") == [[0, 3]]
