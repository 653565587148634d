import math
import operator
import random
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.intervals import Interval, enclose
from tests.engine.intervals.samples import LARGEST, ends, holds, intervals, is_tightest, point_in

pytestmark = pytest.mark.filterwarnings("error")
INF = math.inf


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_basic_operations_enclose_and_are_tightest_at_every_magnitude(operation):
    rng = random.Random(0)
    xs, ys = intervals(1, 1000), intervals(2, 1000)
    for x, y, result in zip(xs, ys, operation(xs, ys), strict=True):
        inner = point_in(y, rng)
        if inner != 0:
            assert holds(result, operation(point_in(x, rng), inner)), (x, y)
        if operation is not operator.truediv or y.mig > 0:
            corners = [operation(a, b) for a in ends(x) for b in ends(y)]
            assert is_tightest(result, min(corners), max(corners)), (x, y)


def test_square_roots_are_tightest():
    xs = abs(intervals(3, 1000))
    for x, root in zip(xs, xs.sqrt(), strict=True):
        (least, greatest), (lo, hi) = ends(x), ends(root)
        assert lo**2 <= least < Fraction(math.nextafter(lo, INF)) ** 2
        assert hi == 0 or Fraction(math.nextafter(hi, 0)) ** 2 < greatest <= hi**2


@pytest.mark.parametrize("n", [1, 2, 3, 4, 7, 31, -1, -2, -3, -10])
def test_whole_powers_are_tightest(n):
    xs = intervals(n + 100, 300)
    for x, power in zip(xs, xs**n, strict=True):
        if n > 0 or x.mig > 0:
            values = [end**n for end in ends(x)] + [Fraction(0)] * int(x.mig == 0)
            assert is_tightest(power, min(values), max(values)), x


def test_huge_powers_keep_their_accuracy():
    # (1 + 1/n)^n is just below e.
    power = enclose(1 + 2.0**-50) ** 2**50
    assert math.e - 3e-15 < power.lo < power.hi == math.nextafter(power.lo, INF) < math.e
    assert enclose(-1.0) ** 1e300 == 1
    assert enclose(2.0) ** 1e300 == Interval(LARGEST, INF)
    assert enclose(0.5) ** 2**35 == Interval(0, 5e-324)


@pytest.mark.parametrize(
    ("x", "operation", "y", "expected"),
    [
        ((0, 0), operator.mul, (-INF, INF), (0, 0)),
        ((0, 1), operator.mul, (2, INF), (0, INF)),
        ((-1, 2), operator.mul, (0, INF), (-INF, INF)),
        ((-INF, -1), operator.mul, (-INF, -2), (2, INF)),
        ((-INF, 1), operator.add, (1, 2), (-INF, 3)),
        ((1, INF), operator.sub, (1, INF), (-INF, INF)),
        ((1, 1), operator.truediv, (0, 2), (0.5, INF)),
        ((1, 1), operator.truediv, (-2, 0), (-INF, -0.5)),
        ((-3, -1), operator.truediv, (-0.0, 2), (-INF, -0.5)),
        ((1, 1), operator.truediv, (-1, 2), (-INF, INF)),
        ((0, 1), operator.truediv, (0, 1), (0, INF)),
        ((-1, 0), operator.truediv, (0, 1), (-INF, 0)),
        ((0, 0), operator.truediv, (-1, 1), (0, 0)),
        ((1, INF), operator.truediv, (1, INF), (0, INF)),
    ],
)
def test_zeros_and_infinite_bounds_follow_ieee_1788(x, operation, y, expected):
    assert operation(Interval(*x), Interval(*y)) == Interval(*expected)


@pytest.mark.parametrize(
    ("x", "n", "expected"),
    [
        ((-1, 2), 3, (-1, 8)),
        ((-1, 2), 0, (1, 1)),
        ((-1, 2), -2, (0.25, INF)),
        ((-1, 2), -1, (-INF, INF)),
        ((-2, 0), -3, (-INF, -0.125)),
        ((0, INF), -1, (0, INF)),
        ((-INF, 2), 3, (-INF, 8)),
    ],
)
def test_powers_at_zero_and_infinity(x, n, expected):
    assert Interval(*x) ** n == Interval(*expected)


def test_no_information_spreads():
    unknown, x = enclose(math.nan), Interval(-1, 1)
    results = [unknown + x, x * unknown, unknown * 0, x / unknown, unknown**0, unknown**3, x / 0]
    results += [Interval(-2, -1).sqrt(), Interval(0, 0) ** -1]
    assert all(np.isnan(result.lo) and np.isnan(result.hi) for result in results)


def test_midpoint_and_radius_cover_the_interval():
    xs = intervals(4, 1000)
    for x, mid, rad in zip(xs, xs.mid.tolist(), xs.rad.tolist(), strict=True):
        assert holds(x, Fraction(mid))
        assert all(abs(end - Fraction(mid)) <= rad for end in ends(x))
    unbounded = Interval([1, -INF, -INF], [INF, 2, INF])
    assert unbounded.mid.tolist() == [1, 2, 0]
    assert unbounded.rad.tolist() == [INF] * 3


def test_integers_and_fractions_that_are_not_doubles_are_enclosed():
    for exact in (3**50, 2**53 + 1, -(10**400), Fraction(1, 3)):
        assert is_tightest(enclose(exact), exact, exact)
