"""Distinct roots that lie close together neither cancel nor merge."""

import math
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.algebra.common_factor import split
from polyrepl.engine.algebra.multiple_roots import multiple_roots
from polyrepl.engine.algebra.partial_fractions import expansion
from polyrepl.engine.algebra.ratios import add
from tests.engine.algebra.exact_ratios import ROOTS, exact_product, multiplied_out


def whole_cluster(random, count):
    """Whole roots, as large as leaves every coefficient of their product exact."""
    base = int(2 ** (52 / count)) - 12
    return [Fraction(base + int(k)) for k in random.integers(0, 12, count)]


def test_whole_numbers_have_exactly_their_gcd():
    random = np.random.default_rng(1)
    for _ in range(200):
        roots = whole_cluster(random, int(random.integers(2, 8)))
        others = [x + int(random.integers(-2, 3)) for x in roots[: random.integers(1, len(roots))]]
        found = split(multiplied_out(others), multiplied_out(roots))
        expected = exact_product(others).gcd(exact_product(roots))
        assert found.factor.tolist() == [float(c) for c in expected.coeffs()]


def test_whole_numbers_have_exactly_their_multiplicities():
    random = np.random.default_rng(2)
    for _ in range(40):
        roots = whole_cluster(random, int(random.integers(2, 8)))
        found = {root.value: root.multiplicity for root in multiple_roots(multiplied_out(roots))}
        assert found == {complex(x): roots.count(x) for x in roots}


@pytest.mark.parametrize(
    ("low", "high", "scale"), [(900, 1000, 1000), (9900, 10000, 10000), (10000, 10020, 1)]
)
def test_a_cluster_loses_no_pole_however_blurred(low, high, scale):
    random = np.random.default_rng(low)
    for degree in [4, 5, 6, 8, 10] * 4:
        count = degree + int(random.integers(1, degree))
        roots = random.choice(np.arange(low, high), count, replace=False) / scale
        poles = multiplied_out(roots[:degree])
        assert len(split(multiplied_out(roots[degree:]), poles).factor) == 1
        assert len(multiple_roots(poles)) == degree


def test_a_sampled_system_of_low_order_still_cancels_and_merges():
    random = np.random.default_rng(3)
    for _ in range(20):
        roots = ROOTS["sampled"](random, 7)
        assert len(split(multiplied_out(roots[:4]), multiplied_out(roots[2:])).factor) == 3
        assert len(multiple_roots(multiplied_out([*roots[:3], roots[0]]))) == 3


@pytest.mark.parametrize(
    "poles", [range(2003, 1999, -1), [10**8 + 1, 10**8], range(106, 99, -1), [-1001, -1000, -5]]
)
def test_close_whole_poles_get_their_exact_residues(poles):
    residues, found = expansion(np.ones(1), multiplied_out(poles))
    assert found.tolist() == list(poles)
    assert residues.tolist() == [1 / math.prod(x - y for y in poles if y != x) for x in poles]


@pytest.mark.parametrize(("root", "times"), [(-2.2e9, 3), (-1001, 7)])
def test_whole_numbers_too_large_to_be_exact_are_allowed_their_rounding(root, times):
    assert [r.multiplicity for r in multiple_roots(multiplied_out([root] * times))] == [times]


def test_a_sum_keeps_a_pole_that_only_one_term_has_however_weak():
    weak = np.array([1e-20]), multiplied_out([-0.3])
    assert len(add((np.ones(1), multiplied_out([-0.7])), weak)[1]) == 3


def test_the_built_ins_keep_close_roots_apart(run, value):
    run('h = (%s-10011)/poly([10007 10009 10010 10015], "s"); p = poly(2000:2003, "s");')
    assert value("horner(h, 10008)") == pytest.approx(3 / 14, rel=1e-9)
    assert value("degree(h.den)") == 4
    assert value("length(pfss(1/p))") == 4
    assert value("gsort(coeff(polfact(p)(2:$), 0))") == [[-2000, -2001, -2002, -2003]]
    assert value("factored(p)") == "(s-2000)(s-2001)(s-2002)(s-2003)"
