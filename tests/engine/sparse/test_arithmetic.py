import math
import random
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.sparse import transforms
from polyrepl.engine.sparse.evaluation import evaluate, substitute
from polyrepl.engine.sparse.product import multiply, power
from polyrepl.engine.sparse.terms import Terms, add, overwrite
from polyrepl.errors import PolyreplError
from tests import rational_polynomials as exact

SCHEMES = ["horner", "power"]


@pytest.mark.parametrize(
    ("width", "degree"), [(1, 6), (1, 100_000), (2, 3), (3, 1000), (40, 2)], ids=str
)
def test_products_of_integers_are_exact_and_ordered_however_sparse(width, degree):
    rng = random.Random(width * degree)
    for _ in range(20):
        p, q = (
            exact.random_integer_polynomial(rng, width, rng.randint(1, 12), degree) for _ in "pq"
        )
        result = multiply(exact.as_terms(p), exact.as_terms(q))
        assert exact.of_terms(result) == exact.product(p, q)
        assert list(map(tuple, result.exponents)) == sorted(exact.product(p, q), reverse=True)


def test_a_power_has_the_multinomial_coefficients():
    base = exact.as_terms({(0, 0, 0): 1, (1, 0, 0): 1, (0, 1, 0): 1, (0, 0, 1): 1})
    result = exact.of_terms(power(base, 13))
    assert len(result) == math.comb(16, 3)
    for exponents, coefficient in result.items():
        parts = (*exponents, 13 - sum(exponents))
        assert coefficient * math.prod(map(math.factorial, parts)) == math.factorial(13)


@pytest.mark.parametrize("exponent", [10**9, 20_000, 1500])
def test_an_excessive_power_is_refused(exponent):
    with pytest.raises(PolyreplError, match="over the limit"):
        power(exact.as_terms({(0, 0): 1, (1, 0): 1, (0, 1): 1}), exponent)


def test_cancelling_everything_leaves_one_zero_term():
    p = exact.as_terms({(1, 2): 3, (0, 1): 1})
    result = add(p, Terms(p.exponents, -p.coefficients))
    assert result.exponents.tolist() == [[0, 0]]
    assert result.coefficients.tolist() == [0]


def test_the_last_of_repeated_assignments_wins():
    result = overwrite(exact.as_terms({(2,): 1}), np.array([[1], [2], [1]]), np.array([5.0, 0, 7]))
    assert exact.of_terms(result) == {(1,): 7}


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("width", [1, 2, 3])
def test_values_at_integers_are_exact(scheme, width):
    rng = random.Random(width)
    for _ in range(20):
        p = exact.random_integer_polynomial(rng, width, rng.randint(1, 8), 4)
        points = [[rng.randint(-3, 3) for _ in range(width)] for _ in range(5)]
        values = evaluate(exact.as_terms(p), list(np.array(points, float).T), scheme)
        assert values.tolist() == [exact.value(p, point) for point in points]


@pytest.mark.parametrize("scheme", SCHEMES)
def test_substituting_some_variables_leaves_a_polynomial_in_the_rest(scheme):
    p = exact.as_terms({(2, 1, 0): 3, (0, 1, 2): 1, (1, 0, 1): -1, (0, 0, 0): 4})
    result = substitute(p, {0: np.array([2.0]), 2: np.array([-3.0])}, scheme)
    assert exact.of_terms(result) == {(1,): 21, (0,): 10}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_high_complex_powers_stay_exact(scheme):
    p = exact.as_terms({(1001,): 1, (0,): 2})
    assert evaluate(p, [np.array([1j])], scheme).tolist() == [2 + 1j]


def test_the_two_schemes_give_different_widths():
    p, x = exact.as_terms({(2,): 1, (1,): -1}), Interval([-1.0], [1.0])
    assert evaluate(p, [x], "horner") == Interval(-2, 2)
    assert evaluate(p, [x], "power") == Interval(-1, 2)


def test_a_complex_point_with_real_interval_coefficients_gives_a_disc():
    p = Terms(np.array([[2, 1], [0, 0]]), Interval([1.0, 0.0], [1.0, 2.0]))
    result = evaluate(p, [np.array([1j]), np.array([3.0])], "horner")
    assert result == Disc(-2, 1)


@pytest.mark.parametrize("decades", [2, 100, 308])
@pytest.mark.parametrize("width", [1, 2])
def test_interval_results_hold_the_exact_ones(width, decades):
    rng = random.Random(width + decades)
    for _ in range(15):
        (p, p0), (q, q0) = (exact.random_interval_polynomial(rng, width, decades) for _ in "pq")
        sides = [exact.random_bounds(rng, decades) for _ in range(2)]
        a, b = (Interval([lo], [hi]) for lo, hi in sides)
        a0, b0 = (exact.rational_inside(rng, *side) for side in sides)
        assert exact.holds(add(p, q), exact.total([*p0.items(), *q0.items()]))
        assert exact.holds(multiply(p, q), exact.product(p0, q0))
        assert exact.holds(power(p, 3), exact.product(p0, exact.product(p0, p0)))
        assert exact.holds(transforms.derivative(p, 0), exact.derivative(p0, 0))
        assert exact.holds(transforms.shift(p, 0, b), exact.affine(p0, 0, Fraction(1), b0))
        assert exact.holds(transforms.scale(p, 0, a), exact.affine(p0, 0, a0, Fraction(0)))
        for scheme in SCHEMES:
            y = evaluate(p, [a, b][:width], scheme)
            assert y.lo.item() <= exact.value(p0, [a0, b0]) <= y.hi.item()
