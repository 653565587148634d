"""Each family against its three-term recurrence, run in exact fractions."""

import math
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine import families
from polyrepl.errors import PolyreplError

A, B = Fraction(0.3), Fraction(-0.7)
DEGREE = 45


def jacobi_step(k, a=A, b=B):
    """(slope, constant, weight) in P(k+1) = (slope x + constant) P(k) - weight P(k-1)."""
    if k == 0:
        return 1 + (a + b) / 2, (a - b) / 2, 0
    s = 2 * k + a + b
    divisor = 2 * (k + 1) * (k + a + b + 1) * s
    parts = (s + 1) * (s + 2) * s, (s + 1) * (a * a - b * b), 2 * (k + a) * (k + b) * (s + 2)
    return [part / divisor for part in parts]


FAMILIES = {
    "chebyshev": ((), lambda k: (2 if k else 1, 0, 1)),
    "chebyshev2": ((), lambda k: (2, 0, 1)),
    "hermite": ((), lambda k: (2, 0, 2 * k)),
    "legendre": ((), lambda k: (Fraction(2 * k + 1, k + 1), 0, Fraction(k, k + 1))),
    "laguerre": ((A,), lambda k: [Fraction(c) / (k + 1) for c in (-1, 2 * k + 1 + A, k + A)]),
    "gegenbauer": ((A,), lambda k: (2 * (k + A) / (k + 1), 0, (k + 2 * A - 1) / (k + 1))),
    "jacobi": ((A, B), jacobi_step),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_coefficients_are_correctly_rounded(name):
    parameters, step = FAMILIES[name]
    before, current = [], [Fraction(1)]
    for k in range(DEGREE):
        computed = getattr(families, name)(k, *map(float, parameters))
        assert computed.tolist() == [float(c) for c in current]
        slope, constant, weight = step(k)
        columns = zip([0, *current], [*current, 0], [*before, 0, 0], strict=True)
        before, current = current, [slope * u + constant * v - weight * w for u, v, w in columns]


def test_gegenbauer_at_zero_is_a_multiple_of_chebyshev():
    assert families.gegenbauer(0, 0.0).tolist() == [1]
    assert families.gegenbauer(4, 0.0).tolist() == [0.5, 0, -4, 0, 4]


def test_jacobi_where_the_parameters_add_up_to_minus_one():
    assert families.jacobi(2, -0.5, -0.5).tolist() == [-0.375, 0, 0.75]


def test_bugeaud():
    # (x^3 - 10x + 1)^2 - 2x^4 (10x - 1)^2
    assert families.bugeaud(3, 10.0, 2).tolist() == [1, -20, 100, 2, -22, 40, -199]


def test_coefficients_beyond_the_doubles_are_infinite_and_never_nan():
    c = families.chebyshev(1100)
    assert (c[0], c[-1]) == (1, math.inf)
    assert not np.isnan(c).any()


@pytest.mark.parametrize("degree", [10**5, 10**9])
def test_an_excessive_degree_is_refused(degree):
    with pytest.raises(PolyreplError, match="over the limit"):
        families.chebyshev(degree)
