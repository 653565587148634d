from fractions import Fraction

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyfromroots

from polyrepl.engine.algebra.ratio_matrices import collect
from polyrepl.engine.control.characteristic import lowest_terms
from polyrepl.engine.control.model import Model
from polyrepl.engine.control.realisation import realised
from polyrepl.engine.control.uncertain import rounded


def ratio_of(a, b, c):
    model = Model(
        np.array(a, float), np.array(b, float)[:, None], np.array([c], float), np.zeros((1, 1))
    )
    return [rounded(part) for part in lowest_terms(model)]


def exact_product(roots):
    return polyfromroots(np.array([Fraction(r) for r in roots], object))


def test_each_coefficient_is_the_exact_one_rounded():
    generator = np.random.default_rng(1)
    for _ in range(30):
        poles = -(10.0 ** generator.uniform(-4, 6, generator.integers(2, 8)))
        weights = generator.uniform(0.5, 2, poles.size)
        top, bottom = ratio_of(np.diag(poles), weights, np.ones(poles.size))
        terms = (Fraction(w) * exact_product(np.delete(poles, k)) for k, w in enumerate(weights))
        assert top.tolist() == [float(x) for x in sum(terms)]
        assert bottom.tolist() == [float(x) for x in exact_product(poles)]


def test_rounding_makes_no_zero():
    assert len(ratio_of(np.diag([-1, -2, -3]), [0.1, 0.2, -0.3], [1, 1, 1])[0]) == 2


def test_a_small_coefficient_of_whole_numbers_stays():
    assert ratio_of(np.diag([-1, -2]), [2**52 + 1, -(2**52)], [1, 1])[0][1] == 1


def test_a_state_in_small_units_keeps_its_pole():
    assert ratio_of(np.diag([-1.1, -2]), [1, 1e-15], [1, 1e15])[0] == pytest.approx([3.1, 2])


def test_a_rotation_changes_neither_degree_nor_integrator():
    generator = np.random.default_rng(2)
    for _ in range(30):
        poles, hidden = np.r_[0, -generator.uniform(0.5, 5, 3)], -generator.uniform(6, 7)
        a = np.diag([*poles, hidden]) + np.diag([1, 1, 1, 0], 1)
        turn = np.linalg.qr(generator.normal(size=(5, 5)))[0]
        top, bottom = ratio_of(turn.T @ a @ turn, turn[3], turn[0] + turn[4])
        assert top == pytest.approx([1]) and bottom == pytest.approx(
            polyfromroots(poles), abs=0, rel=1e-9
        )


def test_a_realisation_leads_back_to_its_transfer_function():
    generator = np.random.default_rng(3)
    for _ in range(50):
        order, decades = generator.integers(1, 7), generator.choice([1, 3, 6])
        zeros, poles = (
            -(10.0 ** generator.uniform(-1, decades, n)) for n in (generator.integers(order), order)
        )
        poles[: generator.integers(0, 3)] = 0
        given = 3 * polyfromroots(zeros), polyfromroots(poles)
        found = lowest_terms(realised(collect([given], (1, 1)))[0])
        for part, expected in zip(found, given, strict=True):
            assert rounded(part) == pytest.approx(expected, rel=1e-8, abs=0)
