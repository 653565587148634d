import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from polyrepl import Session


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ("2*(s+1)^2*(s^2+4)", "2(s+1)^2(s^2+4)"),
        ("(s+0.1)^3*(s^2+2)*(s^2+s+1)", "(s+0.1)^3(s^2+s+1)(s^2+2)"),
        ("-s^2*(s-3)", "-s^2(s-3)"),
        ("10*(s+2)/(s*(s+1)*(s+5))", "10(s+2)/(s(s+1)(s+5))"),
        ("1/(2*s+1)^2", "0.25/(s+0.5)^2"),
        ("polynom([1 -3 0 4])", "(x+1)(x-2)^2"),
        ("(1+%i)*(s+%i)", "(1+i)(s+i)"),
        ("0*s", "0"),
        ("3", "3"),
    ],
)
def test_factored_gives_the_gain_and_the_real_factors(run, value, expression, text):
    run("s = %s;")
    assert value(f"factored({expression})") == text


def test_factored_shows_a_rational_over_a_bar(run):
    assert run("factored(3 / (%s^2 + %s))").split() == ["3", "------", "s(s+1)"]


@pytest.mark.parametrize(
    ("expression", "formula"),
    [
        ("1 - %s + 2*%s^12", "1-s+2s^{12}"),
        ("(1+%i)*%s", r"\left(1+i\right)s"),
        ("1/(1+%s)", r"{\frac{1}{1+s}}"),
        ("[%s 1; 0 -%s]", r"{\begin{pmatrix}s&1\cr 0&-s\cr \end{pmatrix}}"),
        ('polynom([3 -1], [2 1; 0 1], {"x", "y"})', "3x^{2} y-y"),
        ("infsup(1, 2.5)", r"\left[1,2.5\right]"),
        ("intval(1)/3", r"\left[0.33333333,0.33333334\right]"),
        ("polynom([infsup(1,2) 0])", r"\left[1,2\right]x"),
        ('"50%"', r"\mathsf{\text{50\%}}"),
    ],
)
def test_prettyprint_writes_latex(value, expression, formula):
    assert value(f"prettyprint({expression})") == f"${formula}$"


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_an_interval_in_latex_encloses_the_stored_one(x):
    session = Session()
    session["x"] = x
    session.run("t = prettyprint(intval(x));")
    text = re.sub(r"\\!\\times\\!10\^\{(.*?)\}", r"e\1", session["t"].item())
    lower, upper = re.fullmatch(r"\$\\left\[(.*),(.*)\\right\]\$", text).groups()
    assert Fraction(lower) <= Fraction(x) <= Fraction(upper)
