import cmath
import math
import random
from fractions import Fraction

import numpy as np
import pytest
from flint import acb, arb, ctx, fmpq

from polyrepl.engine.intervals import Disc, Interval, enclose
from polyrepl.engine.intervals.decimal_text import enclose_text
from polyrepl.engine.intervals.elementary import evaluate, power
from polyrepl.engine.intervals.real_functions import angle, is_outside_domain
from polyrepl.engine.intervals.sets import is_inside
from polyrepl.errors import PolyreplError
from tests.engine.intervals.samples import holds, intervals, is_tightest, point_in, point_in_disc

pytestmark = pytest.mark.filterwarnings("error")
INF = math.inf
NAMES = ["sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh"]
NAMES += ["asin", "acos", "atan", "asinh", "acosh", "atanh"]


def ball(exact: Fraction) -> arb:
    return arb(fmpq(exact.numerator, exact.denominator))


@pytest.mark.parametrize("name", [*NAMES, "cot", "sec", "sech", "expm1", "log1p", "erf", "erfc"])
def test_real_functions_never_exclude_a_value(name):
    rng = random.Random(0)
    xs = intervals(7, 60)
    xs = xs[~is_outside_domain(name, xs) & (xs != 0)]
    with ctx.workprec(4000):
        for x, image in zip(xs, evaluate(name, xs), strict=True):
            value = getattr(ball(point_in(x, rng)), name)()
            assert not image.isnan()
            assert not value < float(image.lo) and not value > float(image.hi), x


@pytest.mark.parametrize("name", NAMES)
def test_a_point_maps_to_neighbouring_doubles(name):
    x = 1.7 if name == "acosh" else 0.7
    image = evaluate(name, enclose(x))
    assert image.hi == math.nextafter(image.lo, INF)
    assert image.lo == pytest.approx(getattr(math, name)(x), rel=1e-15)


@pytest.mark.parametrize(
    ("name", "x", "expected"),
    [
        ("sin", (0, 7), (-1, 1)),
        ("cos", (-1, 4), (-1, 1)),
        ("cos", (INF, INF), (-1, 1)),
        ("cos", (0, 0), (1, 1)),
        ("tan", (1, 2), (-INF, INF)),
        ("exp", (-INF, 0), (0, 1)),
        ("log", (-1, 1), (-INF, 0)),
        ("log2", (0.125, 1024), (-3, 10)),
        ("log10", (1, 1000), (0, 3)),
        ("sqrt", (-1, 4), (0, 2)),
        ("cosh", (-INF, 1), (1, INF)),
        ("sin", (5e-324, 5e-324), (0, 5e-324)),
    ],
)
def test_extremes_poles_and_exact_values(name, x, expected):
    assert evaluate(name, Interval(*x)) == Interval(*expected)


@pytest.mark.parametrize("name", NAMES)
def test_complex_functions_enclose_across_branch_cuts(name):
    rng = random.Random(0)
    zs = Disc(np.array([[0.3 + 0.4j, -2, 2, 2j, -2j, -2 + 0.1j, 0]]).T, [1e-9, 0.05, 0.3]).ravel()
    with ctx.workprec(200):
        for z, image in zip(zs, evaluate(name, zs), strict=True):
            for _ in range(8):
                value = getattr(acb(*map(ball, point_in_disc(z, rng))), name)()
                assert image.rad == INF or abs(value - complex(image.mid)) < float(image.rad), z


def test_a_small_disc_grows_by_the_derivative_only():
    image = evaluate("exp", Disc(1 + 1j, 1e-6))
    assert image.rad == pytest.approx(abs(cmath.exp(1 + 1j)) * 1e-6, rel=1e-4)


def test_an_interval_outside_the_real_domain_has_a_complex_image():
    assert evaluate("sqrt", enclose(-4.0)) == 2j
    roots = evaluate("sqrt", Interval(-9, -4))
    assert is_inside(np.array([2j, 3j]), roots).all() and roots.rad < 1


def test_general_powers():
    assert power(Interval(4, 9), 0.5) == Interval(2, 3)
    assert power(Interval(0.5, 2), Interval(-1, 3)) == Interval(0.125, 8)
    assert (power(Interval(-2, -2), np.array([2.0, 3.0])) == np.array([4, -8])).all()
    assert is_inside(2j, power(enclose(-4.0), 0.5))
    assert is_inside(-1.0, power(Interval(-1, 2), Interval(2.5, 3.5)))


def test_angles_cover_the_corners_and_the_cut():
    quarter = angle(Interval(0, 1), Interval(0, 1))
    assert quarter == Interval(0, math.nextafter(math.pi / 2, 2))
    assert angle(Interval(-1, 1), Interval(-2, -1)).diam > 6.28


def test_decimal_text_is_enclosed_tightly():
    rng = random.Random(0)
    texts = [
        f"{rng.uniform(-9, 9):.{rng.randint(0, 30)}f}e{rng.randint(-330, 310)}" for _ in "x" * 300
    ]
    for text, x in zip(texts, enclose_text(" ".join(texts)), strict=True):
        assert is_tightest(x, Fraction(text), Fraction(text)), text


def test_text_holds_intervals_and_uncertain_digits():
    x = enclose_text("[1, 2]; <4,0.5>, 12_.__ -inf 1d2 1e-99999999999999999999999")
    assert x.lo.tolist() == [1, 3.5, 110, -INF, 100, 0]
    assert x.hi.tolist() == [2, 4.5, 130, -INF, 100, 5e-324]
    assert is_tightest(enclose_text("3.14_")[0], Fraction("3.13"), Fraction("3.15"))
    assert holds(enclose_text("pi")[0], Fraction("3.14159265358979323846"))
    assert (
        enclose_text("<3+2i,0.25> -i 1 - 2i") == Disc([3 + 2j, -1j, 1 - 2j], [0.25, 0, 0])
    ).all()


@pytest.mark.parametrize(
    "text", ["", "abc", "[2,1]", "[1,2", "<1,-1>", "[1,2,3]", "[]", "1..2", "-"]
)
def test_unreadable_text_is_refused(text):
    with pytest.raises(PolyreplError):
        enclose_text(text)
