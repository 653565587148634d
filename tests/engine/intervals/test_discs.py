import operator
import random
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.intervals import Disc, Interval, enclose
from polyrepl.engine.intervals.sets import hull, intersection, is_inside
from tests.engine.intervals.samples import complex_result, disc_holds, discs, point_in_disc

pytestmark = pytest.mark.filterwarnings("error")
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


@pytest.mark.parametrize("symbol", OPERATIONS)
def test_operations_enclose_at_every_magnitude(symbol):
    rng = random.Random(0)
    zs, ws = discs(1, 500), discs(2, 500)
    for z, w, result in zip(zs, ws, OPERATIONS[symbol](zs, ws), strict=True):
        if symbol == "/" and w.mig <= 1e-9 * w.rad:
            continue
        exact = complex_result(symbol, point_in_disc(z, rng), point_in_disc(w, rng))
        assert disc_holds(result, exact), (z, w)


def test_powers_enclose():
    rng = random.Random(0)
    zs = discs(3, 200)
    for z, cube in zip(zs, zs**3, strict=True):
        point = point_in_disc(z, rng)
        assert disc_holds(cube, complex_result("*", point, complex_result("*", point, point)))


def test_absolute_values_enclose():
    rng = random.Random(0)
    zs = discs(4, 500)
    for z, size in zip(zs, abs(zs), strict=True):
        square = sum(part**2 for part in point_in_disc(z, rng))
        assert Fraction(float(size.lo)) ** 2 <= square
        assert np.isinf(size.hi) or square <= Fraction(float(size.hi)) ** 2


def test_exact_results_stay_points():
    z = enclose(3 + 4j)
    assert z * z - 1j == -7 + 23j
    assert (z * (1 - 2j)) / (1 - 2j) == z
    assert abs(z) == 5
    assert (z * 2.0**1000) / (z * 2.0**990) == 1024


def test_rounding_adds_only_a_few_units_in_the_last_place():
    z, w = enclose(0.1 + 0.7j), enclose(-0.3 + 0.9j)
    assert all(0 < result.rad < 1e-15 * abs(result.mid) for result in (z + w, z * w, z / w))


def test_a_divisor_that_holds_zero_gives_no_information():
    assert (1 / Disc(1j, 1)).isnan()
    assert (Disc(np.nan, np.nan) * 0).isnan()


def test_hull_holds_both_discs():
    rng = random.Random(0)
    zs, ws = discs(5, 300), discs(6, 300)
    for z, w, both in zip(zs, ws, hull(zs, ws), strict=True):
        assert disc_holds(both, point_in_disc(z, rng))
        assert disc_holds(both, point_in_disc(w, rng))


def test_intersection_is_the_disc_on_the_common_chord():
    lens = intersection(Disc(0, 5), Disc(8, 5))
    assert is_inside(np.array([4 + 3j, 4 - 3j, 3, 5]), lens).all()
    assert lens.rad < 3 + 1e-14
    assert intersection(Disc(0, 5), Disc(1j, 1)) == Disc(1j, 1)
    assert intersection(Disc(0, 1), Disc(3j, 1)).isnan()


def test_the_boundary_is_inside_but_not_interior():
    assert is_inside(3 + 4j, Disc(0, 5))
    assert not is_inside(3 + 4j, Disc(0, 5), interior=True)
    assert is_inside(Interval(-3, 3), Disc(4j, 5))
    assert not is_inside(np.nan, Disc(0, 1))
