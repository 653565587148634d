"""Enclosures must hold the certified roots, with no tolerance."""

import math
from itertools import combinations

import numpy as np
import pytest
from flint import acb, ctx

from benchmarks.hard_polynomials import FAMILIES, PRECISION, certified_roots, from_roots, mignotte
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.roots.verification import real_roots, verify_near, verify_roots
from polyrepl.errors import PolyreplError

FOURFOLD = from_roots([1, 2, 3] * 4)
SEEDS = range(15)


def counts_in(region, certified):
    with ctx.workprec(PRECISION):
        if isinstance(region, Interval):
            real = [root.real for root in certified if root.imag.is_zero()]
            bounds = zip(region.lo.tolist(), region.hi.tolist(), strict=True)
            return [sum(x >= lo and x <= hi for x in real) for lo, hi in bounds]
        discs = zip(region.mid.tolist(), region.rad.tolist(), strict=True)
        return [sum(abs(root - mid) <= rad for root in certified) for mid, rad in discs]


def assert_disjoint(region):
    if isinstance(region, Interval):
        assert (region.hi[:-1] < region.lo[1:]).all()
        return
    discs = zip(map(acb, region.mid.tolist()), region.rad.tolist(), strict=True)
    assert all(abs(a - b) - r > s for (a, r), (b, s) in combinations(discs, 2))


def random_family(seed):
    """Interval coefficients around clustered or random ones, and members, many at corners."""
    random = np.random.default_rng(seed)
    if seed % 2:
        middle = from_roots((random.integers(-3, 4, random.integers(1, 8)) / 2).tolist())
    else:
        middle = random.normal(size=random.integers(2, 10))
    radii = 10.0 ** random.uniform(-17, -0.5) * (abs(middle) + seed % 3 * abs(middle[-1]) / 4)
    c = Interval.around(middle, radii)
    corners = [np.where(random.random(len(c)) < 0.5, c.lo, c.hi) for _ in range(6)]
    return c, [middle, c.lo, c.hi, *corners]


@pytest.mark.parametrize("name", FAMILIES)
def test_all_roots_of_hard_polynomials_are_enclosed_narrowly(name):
    c = FAMILIES[name]
    region, counts = verify_roots(c)
    assert counts_in(region, certified_roots(c)) == counts.tolist()
    assert counts.sum() == len(c) - 1
    assert (region.rad <= 2.3e-16 * abs(region.mid)).all()
    assert np.array_equal(region.mid, np.sort_complex(region.mid))
    assert_disjoint(region)


@pytest.mark.parametrize("name", FAMILIES)
def test_real_roots_lie_between_neighbouring_doubles(name):
    region, counts = real_roots(FAMILIES[name])
    certified = certified_roots(FAMILIES[name])
    assert counts_in(region, certified) == counts.tolist()
    assert counts.sum() == sum(root.imag.is_zero() for root in certified)
    assert (region.hi - region.lo <= counts * np.spacing(region.mag)).all()


def test_roots_that_doubles_cannot_separate_share_an_enclosure():
    region, counts = verify_roots(mignotte(20, 1000))
    assert counts[abs(region.mid - 1e-3) < 1e-9].tolist() == [2]


def test_real_roots_of_complex_coefficients():
    region, counts = real_roots(np.convolve([0, -2, 0, 1], [1e-30j - 1, 1]))
    assert region.mid == pytest.approx([-math.sqrt(2), 0, math.sqrt(2)])
    assert counts.tolist() == [1, 1, 1]
    assert len(real_roots(np.array([1j, 1]))[0]) == 0


def test_real_roots_beyond_the_doubles_are_still_enclosed():
    region, _ = real_roots(np.array([1e-320, 1e10, 1e-320]))
    assert region.lo.tolist() == [-math.inf, -5e-324]
    assert region.hi.tolist() == [-np.finfo(float).max, 0]


def test_an_exact_multiple_root_is_a_point():
    region, count = verify_near(FOURFOLD, 2.999)
    assert (region.lo[0], region.hi[0], count) == (3, 3, 4)


@pytest.mark.parametrize("size", [2, 3, 7])
def test_a_root_split_by_rounding_is_one_cluster(size):
    c = from_roots([0.1] * size + [5])
    region, count = verify_near(c, 0.1)
    assert [count] == [size] == counts_in(region, certified_roots(c))
    assert region.rad[0] < 1e-15 ** (1 / size)


@pytest.mark.parametrize("guess", [1, 10, 14, 15, 20])
def test_wilkinsons_roots_are_no_cluster(guess):
    region, count = verify_near(FAMILIES["Wilkinson, degree 20"], guess)
    assert count == 1
    assert region.mid[0] == pytest.approx(guess, abs=0.01)


def test_a_far_guess_finds_the_nearest_root():
    assert verify_near(from_roots([1, 2, 3]), 1e300)[0].lo[0] == 3


def test_a_requested_count_is_met_or_exceeded():
    region, count = verify_near(from_roots(range(1, 8)), 4.1, 2)
    assert (region.lo[0], region.hi[0], count) == (4, 5, 2)
    assert verify_near(FOURFOLD, 1, 2)[1] == 4


def test_a_disc_counts_the_roots_that_it_takes_in_besides():
    c = np.convolve([1.0, 0, 1], [0.5, 1])
    region, count = verify_near(c, 10, 2)
    assert [count] == [3] == counts_in(region, certified_roots(c))


@pytest.mark.parametrize("seed", SEEDS)
def test_counts_hold_for_every_member_of_a_family(seed):
    c, members = random_family(seed)
    region, counts = verify_roots(c)
    near, count = verify_near(c, 0.4)
    assert counts.sum() == len(c) - 1
    assert_disjoint(region)
    for certified in map(certified_roots, members):
        assert counts_in(region, certified) == counts.tolist()
        assert counts_in(near, certified) == [count]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_member_of_a_family_has_a_real_root_outside_the_set(seed):
    c, members = random_family(seed)
    region, _ = real_roots(c)
    assert_disjoint(region)
    for certified in map(certified_roots, members):
        assert sum(counts_in(region, certified)) == sum(z.imag.is_zero() for z in certified)


def test_the_set_of_real_roots_is_sharp():
    region, _ = real_roots(Interval(np.array([-3.0, -4, 1]), np.array([1.0, 2, 2])))
    assert region.lo.tolist() == [-3]
    assert region.hi == pytest.approx([2 + math.sqrt(7)], rel=3e-16)
    region, _ = real_roots(Interval(np.array([-9.0, 0, 1]), np.array([-4.0, 0, 1])))
    assert (region.lo.tolist(), region.hi.tolist()) == ([-3, 2], [-2, 3])


def test_a_simple_root_of_a_real_family_gets_its_sharp_interval():
    region, count = verify_near(Interval(np.array([-9.0, 0, 1]), np.array([-4.0, 0, 1])), 2)
    assert (region.lo[0], region.hi[0], count) == (2, 3, 1)


def test_tolerances_spread_a_multiple_root_into_a_disc():
    region, count = verify_near(Interval.around(FOURFOLD, 1e-16), 3)
    assert isinstance(region, Disc)
    assert count == 4
    assert 0.005 < region.rad[0] < 0.02


def test_complex_tolerances_give_nearly_the_least_disc():
    region, counts = verify_roots(Disc(np.array([-2j, 1]), np.array([0.25, 0])))
    assert (region.mid[0], counts[0]) == (2j, 1)
    assert 0.25 <= region.rad[0] < 0.251


def test_a_leading_coefficient_that_nearly_holds_zero_still_gives_a_disc():
    c = Interval(np.array([1.0, 1, 1e-30]), np.array([1.0, 1, 1]))
    region, counts = verify_roots(c)
    assert counts.tolist() == [2] == counts_in(region, certified_roots(c.lo))


@pytest.mark.parametrize("prove", [verify_roots, real_roots, lambda c: verify_near(c, 0)])
@pytest.mark.parametrize(
    ("c", "cause"),
    [
        (np.zeros(3), "zero polynomial"),
        (np.array([1, math.nan]), "finite"),
        (Interval(np.array([1.0, 1]), np.array([math.inf, 1])), "finite"),
        (Interval(np.array([1.0, 0]), np.array([1.0, 1])), "leading coefficient contains 0"),
    ],
)
def test_what_cannot_be_proved_is_refused(prove, c, cause):
    with pytest.raises(PolyreplError, match=cause):
        prove(c)


@pytest.mark.parametrize("seed", range(8))
def test_a_root_is_proved_beside_one_that_is_beyond_the_doubles(seed):
    random = np.random.default_rng(seed)
    c = np.r_[random.normal(size=random.integers(2, 6)), [0] * (seed % 2), 1e-310]
    certified = certified_roots(c)
    guess = complex(min(certified, key=lambda root: float(abs(root))))
    for given in (c, Interval.around(c, abs(c) * 1e-10)):
        region, count = verify_near(given, guess)
        assert counts_in(region, certified) == [count] == [1]
        assert abs(region.mid[0] - guess) + region.rad[0] < 1e-7 * abs(guess)


def test_a_disc_that_must_hold_a_huge_root_is_refused():
    c = np.array([1, 1, 1, 1e-310])
    for given in (c, Interval.around(c, c * 1e-10)):
        with pytest.raises(PolyreplError, match="too large"):
            verify_near(given, 1, 3)


@pytest.mark.parametrize("guess", [1.5, -0.9, 1j, 0.3 + 0.8j])
def test_one_root_of_a_long_polynomial_is_the_nearest(guess):
    degree = 1200
    region, count = verify_near(np.r_[-2.0, np.zeros(degree - 1), 1], guess)
    turn = round(np.angle(guess) / (2 * np.pi) * degree)
    with ctx.workprec(PRECISION):
        root = acb(2).root(degree) * (acb(2 * turn) / degree).exp_pi_i()
        root = acb(root.real) if not guess.imag else root
    assert counts_in(region, [root]) == [count] == [1]
    assert region.rad[0] < 2.3e-16


def test_a_multiple_root_of_a_long_polynomial_keeps_its_count():
    c = np.r_[0, 0, 0, np.convolve([0.25, -1, 1], np.r_[-2.0, np.zeros(999), 1])]
    for guess, root, times in ((0.4, 0.5, 2), (0.1, 0, 3)):
        region, count = verify_near(c, guess)
        assert (region.lo[0], region.hi[0], count) == (root, root, times)
