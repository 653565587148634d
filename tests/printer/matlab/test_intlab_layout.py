import math
import re
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.intervals import Interval, enclose
from polyrepl.engine.intervals.decimal_text import enclose_text
from polyrepl.engine.sparse.terms import Terms
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.printer import disp, show
from polyrepl.settings import Settings
from tests.engine.intervals.samples import discs, ends, intervals

NUMBER = re.compile(r"(-?) *([\d_]+\.[\d_]+)(?:e([-+]\d+))?")
FORMATS = [("short", False), ("long", False), ("short", True), ("long", True)]


def formatted(style="infsup", numbers="short", exponential=False) -> Settings:
    settings = Settings()
    settings.intervals, settings.numbers, settings.exponential = style, numbers, exponential
    return settings


def read_back(x, settings) -> tuple[str, list[Fraction], list[Fraction]]:
    """The first character, each printed number, and one unit in its last shown place."""
    *factor, line = disp(Intval(x), settings)
    scale = Fraction(factor[0].strip(" *")) if factor else 1
    numbers, units = [], []
    for sign, digits, exponent in NUMBER.findall(line):
        power = scale * Fraction(10) ** int(exponent or 0)
        numbers.append(Fraction(sign + digits.replace("_", "0")) * power)
        units.append(power * Fraction(10) ** (digits.count("_") - len(digits.split(".")[1])))
    return line[0], numbers, units


@pytest.mark.parametrize("style", ["infsup", "midrad", "_", "__"])
@pytest.mark.parametrize("number_format", FORMATS)
def test_printed_intervals_enclose_the_stored_ones(style, number_format):
    for x in intervals(11, 60):
        bracket, numbers, units = read_back(x, formatted(style, *number_format))
        lo, hi = ends(x)
        if bracket == "[":
            assert 0 <= lo - numbers[0] < units[0] and 0 <= numbers[1] - hi < units[1], x
        else:
            radius = numbers[1] if bracket == "<" else units[0]
            assert numbers[0] - radius <= lo and hi <= numbers[0] + radius, x


@pytest.mark.parametrize("style", ["infsup", "midrad", "_", "__"])
@pytest.mark.parametrize("number_format", FORMATS)
def test_printed_discs_enclose_the_stored_ones(style, number_format):
    for z in discs(12, 30):
        bracket, numbers, units = read_back(z, formatted(style, *number_format))
        parts = [Fraction(float(z.mid.real)), Fraction(float(z.mid.imag))]
        radius = Fraction(float(z.rad))
        if bracket == "<":
            shift = sum((part - shown) ** 2 for part, shown in zip(parts, numbers, strict=False))
            assert numbers[2] >= radius and shift <= (numbers[2] - radius) ** 2, z
        for k, part in enumerate(parts):
            if bracket == "[":
                assert numbers[k] <= part - radius and part + radius <= numbers[k + 2], z
            elif bracket != "<":
                assert abs(numbers[k] - part) + radius <= units[k], z


@pytest.mark.parametrize(
    ("style", "numbers", "x", "line"),
    [
        ("infsup", "long", "<pi,1e-8>", "[   3.14159264358979,   3.14159266358980] "),
        ("midrad", "long", "<pi,1e-8>", "<   3.14159265358979,  0.00000001000001> "),
        ("_", "long", "<pi,1e-8>", "   3.1415927_______"),
        ("infsup", "short", "[1,4] [2,7]", "[    1.0000,    4.0000] [    2.0000,    7.0000] "),
        ("midrad", "short", "<-30+2i,1e-4>", "< -30.0000 +  2.0000i,  0.0002> "),
        ("_", "short", "[1,2]", "[    1.0000,    2.0000] "),
        ("__", "short", "<120,8>", "  12_.____"),
        ("__", "short", "[0,inf]", "[    0.0000,       Inf] "),
        ("midrad", "short", "[1,inf]", "<    1.0000,      Inf> "),
        ("infsup", "short", "NaN", "[       NaN,       NaN] "),
    ],
)
def test_interval_styles(style, numbers, x, line):
    lines = show("X", Intval(enclose_text(x)), formatted(style, numbers))
    assert lines == ["intval X = ", line]


def test_a_scalar_takes_a_common_factor_too():
    lines = disp(Intval(Interval(1e4, 2e4)), formatted())
    assert lines == ["  1.0e+004 *", "[    1.0000,    2.0000] "]


def test_terms_print_in_a_column_for_each_variable():
    p = Polynom(Terms(np.array([[10, 0], [9, 3], [1, 1], [0, 2]]), np.arange(1.0, 5)), ["a", "bc"])
    assert show("P", p, formatted()) == [
        "polynom P[a,bc] = ",
        "    1.0000  a^10",
        "    2.0000  a^ 9  bc^3",
        "    3.0000  a     bc",
        "    4.0000        bc^2",
    ]


@pytest.mark.parametrize(
    ("coefficients", "lines"),
    [
        (np.zeros(1), ["    0.0000"]),
        (np.array([-12.5 - 0.25j, 0, 1]), ["   1.0000 +   0.0000i  x^2", " -12.5000 -   0.2500i"]),
        (np.array([-5040.0, 1]), ["  1.0e+003 *", "    0.0010  x", "   -5.0400"]),
        (np.array([math.nan, 1]), ["    1.0000  x", "       NaN"]),
        (Interval([-3, 1], [1, 2]), ["[    1.0000,    2.0000]   x", "[   -3.0000,    1.0000]"]),
    ],
)
def test_coefficients_of_each_kind(coefficients, lines):
    assert disp(Polynom.from_dense(coefficients), formatted()) == lines


def test_vector_mode_prints_the_row_of_coefficients():
    settings = formatted()
    settings.polynomials = "upolyvector"
    c = np.array([4.0, 0, 1])
    assert show("p", Polynom.from_dense(c), settings) == [
        "polynom p[x]  = ",
        "     1     0     4",
    ]
    assert show("p", Polynom.from_dense(enclose(c[1:])), settings) == [
        "intval polynom p[x] = ",
        "[    1.0000,    1.0000] [    0.0000,    0.0000] ",
    ]
