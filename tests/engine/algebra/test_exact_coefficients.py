"""Coefficients from roots and from matrices, against exact rational arithmetic."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

from polyrepl.engine import dense
from polyrepl.engine.algebra.determinant import adjugate, characteristic_polynomial, determinant
from polyrepl.engine.algebra.from_roots import from_roots


def exact(c):
    return np.array([Fraction(x) for x in c], object)


def leibniz(entries):
    total = exact([0] * 40)
    for order in permutations(range(len(entries))):
        term = exact([round(np.linalg.det(np.eye(len(order))[list(order)]))])
        for row, column in enumerate(order):
            term = np.convolve(term, exact(entries[row, column]))
        total[: len(term)] += term
    return dense.trim(total.astype(float)).tolist()


def matrix_of(polynomials, size):
    return np.fromiter((np.array(c) + 0.0 for c in polynomials), object).reshape(size, size)


def test_the_product_of_roots_is_correctly_rounded():
    roots = np.random.default_rng(1).normal(size=25) * np.logspace(-8, 8, 25)
    product = exact([1])
    for root in roots:
        product = np.convolve(product, exact([-root, 1]))
    assert from_roots(roots).tolist() == product.astype(float).tolist()


@pytest.mark.parametrize("count", [80, 1000])
def test_roots_of_unity_in_their_natural_order_lose_nothing(count):
    c = from_roots(np.exp(2j * np.pi * np.arange(count) / count))
    assert abs(c[1:-1]).max() < count * 1e-14


@pytest.mark.parametrize("pairs", [1, 400])
def test_conjugate_pairs_give_real_coefficients(pairs):
    upper = np.exp(1j * np.linspace(0.1, 3, pairs))
    assert from_roots(np.concatenate([upper, [0.3], upper.conj()])).dtype == float


@pytest.mark.parametrize("size", [2, 3, 4])
def test_each_coefficient_of_a_determinant_is_right_at_any_scale(size):
    random = np.random.default_rng(size)
    lengths = random.integers(1, 4, size**2)
    entries = matrix_of(
        (random.normal(size=n) * 10.0 ** random.integers(-30, 30, n) for n in lengths), size
    )
    assert determinant(entries).tolist() == leibniz(entries)


@pytest.mark.parametrize("last_row", [[[1], [0, 3], [2, 1]], [[0, 1], [2], [1, 1]]])
def test_the_adjugate_holds_the_cofactors_even_of_a_singular_matrix(last_row):
    entries = matrix_of([[0, 1], [2], [1, 1], [3], [1, 0, 1], [0.1], *last_row], 3)
    cofactors, det = adjugate(entries)
    assert det.tolist() == leibniz(entries)
    for (i, j), c in np.ndenumerate(cofactors):
        assert (c * (-1) ** (i + j)).tolist() == leibniz(np.delete(np.delete(entries, j, 0), i, 1))


def test_a_nilpotent_matrix_has_exactly_a_power_for_its_polynomial():
    nilpotent = np.array([[5.0, -3, 2], [15, -9, 6], [10, -6, 4]])
    assert characteristic_polynomial(nilpotent).tolist() == [0, 0, 0, 1]
    assert characteristic_polynomial(nilpotent * (1 + 0.5j)).tolist() == [0, 0, 0, 1]


def test_a_large_matrix_goes_by_its_eigenvalues():
    shift = np.roll(np.eye(40), 1, axis=0) * 1j
    np.testing.assert_allclose(characteristic_polynomial(shift), [-1, *[0] * 39, 1], atol=1e-12)


@pytest.mark.parametrize("lengths", [(3, 3), (9, 9), (5, 70), (70, 5)])
def test_products_are_summed_in_schoolbook_order(lengths):
    a, b = (np.random.default_rng(n).random(n) for n in lengths)
    expected = [0.0] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            expected[i + j] += x * y
    assert dense.multiply(a, b).tolist() == expected


@pytest.mark.parametrize("seed", range(20))
def test_a_small_determinant_is_the_exact_one_rounded(seed):
    generator = np.random.default_rng(seed)
    entries = [generator.normal(size=2) * 10.0 ** generator.integers(-30, 30) for _ in range(4)]
    a, b, c, d = ([Fraction(x) for x in entry] for entry in entries)
    exact = np.convolve(a, d) - np.convolve(b, c)
    assert determinant(np.fromiter(entries, object).reshape(2, 2)).tolist() == [*map(float, exact)]
