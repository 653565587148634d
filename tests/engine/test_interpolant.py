"""Interpolants, Padé approximants and the condition of roots, against Python's fractions."""

from fractions import Fraction
from math import factorial, prod

import numpy as np
import pytest
from flint import fmpq, fmpq_poly

from polyrepl.engine.algebra.exact import ExactPoly
from polyrepl.engine.conditioning import root_conditions
from polyrepl.engine.interpolant import rounded_interpolant
from polyrepl.engine.pade import approximant


def lagrange(x, y):
    x, total = [Fraction(node) for node in x], 0
    for node, value in zip(x, y, strict=True):
        others = [other for other in x if other != node]
        c = np.array([Fraction(value) / prod(node - other for other in others)], object)
        for other in others:
            c = np.append(0, c) - other * np.append(c, 0)
        total = total + c
    return total


@pytest.mark.parametrize("count", [1, 2, 5, 12, 25])
def test_each_coefficient_is_correctly_rounded(count):
    rng = np.random.default_rng(count)
    x, y = rng.uniform(1990, 2020, count), rng.normal(size=count)
    c, table = rounded_interpolant(x, y, None, with_table=True)
    assert c.tolist() == [float(term) for term in lagrange(x, y)]
    assert table[0].tolist() == [float(lagrange(x[:k], y[:k])[-1]) for k in range(1, count + 1)]


def test_a_coefficient_that_vanishes_is_zero():
    x = np.linspace(0.1, 1, 7)
    x = np.append(-x, x)
    assert not rounded_interpolant(x, np.cosh(x), None, with_table=False)[0][1::2].any()


def test_slopes_and_complex_data():
    c = np.array([1, -2j, 0, 3, 1 + 1j, 2])
    x = np.array([1j, 2, -1])
    values, slopes = np.polyval(c[::-1], x), np.polyval(np.polyder(c[::-1]), x)
    assert rounded_interpolant(x, values, slopes, with_table=False)[0].tolist() == c.tolist()


@pytest.mark.parametrize(("m", "n"), [(0, 0), (3, 0), (0, 3), (2, 2), (4, 7), (20, 20)])
def test_the_approximants_of_exp_have_their_closed_form(m, n):
    def side(m, n, sign):
        return fmpq_poly(
            [
                fmpq(sign**k * factorial(m + n - k) * factorial(m))
                / (factorial(m + n) * factorial(k) * factorial(m - k))
                for k in range(m + 1)
            ]
        )

    found = approximant(ExactPoly(fmpq_poly([fmpq(1, factorial(k)) for k in range(50)])), m, n)
    assert (found.numerator.real, found.denominator.real) == (side(m, n, 1), side(n, m, -1))
    assert found.order == m + n


def test_a_degenerate_approximant_is_reduced_and_gives_its_order():
    cosine = ExactPoly(fmpq_poly([1, 0, fmpq(-1, 2)]))
    top, bottom, order = approximant(cosine, 1, 1)
    assert (top.real, bottom.real, order) == (1, 1, 1)
    top, bottom, order = approximant(ExactPoly(fmpq_poly([1] * 9)), 4, 4)
    assert (top.real, bottom.real, order) == (1, fmpq_poly([1, -1]), 8)


def test_the_conditions_of_wilkinsons_roots():
    zeros = np.arange(1.0, 16)
    expected = [factorial(r + 15) / factorial(r) ** 2 / factorial(15 - r) for r in range(1, 16)]
    assert root_conditions(np.poly(zeros)[::-1], zeros) == pytest.approx(expected, rel=1e-14)


def test_conditions_at_any_scale_and_of_special_roots():
    assert root_conditions(np.array([1, -1e200, 1]), np.array([1e200, 1e-200])) == pytest.approx(2)
    found = root_conditions(np.array([0, 1.0, -2, 1]), np.array([1.0, 1, 0]))
    assert found.tolist() == [np.inf, np.inf, 0]
