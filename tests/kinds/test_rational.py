"""Operators, subscripts and fields of rationals. Scales of results are those of Scilab 6.1.1."""

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def operands(run):
    run("s = %s; z = %z; h = 1/(2*s+1); g = (3*s+1)/(4*s+5); G = [g h; 1 s];")


@pytest.mark.parametrize(
    ("expression", "numerator", "denominator"),
    [
        ("(2*s+6)/(3*s+4)", [6, 2], [4, 3]),
        ("(2*s+6)*s/(3*s*(s+4))", [6, 2], [12, 3]),
        ("(2*s+6)*(5*s+7)/(4*(s+3)*(s+2))", [3.5, 2.5], [2, 1]),
        ("0*s/(s+1)", 0, 1),
        ("h + h", 2, [1, 2]),
        ("h + g", [6, 9, 6], [5, 14, 8]),
        ("1/(2*s) + 1/(3*s^2)", [2, 3], [0, 0, 6]),
        ("g - g", 0, 1),
        ("g/2", [0.5, 1.5], [5, 4]),
        ("g\\2", [10, 8], [1, 3]),
        ("g/(3*s+1)", 0.25, [1.25, 1]),
        ("g/(1+g)", [1 / 7, 3 / 7], [6 / 7, 1]),
        ("g/.h", [1, 5, 6], [6, 17, 8]),
        ("g^-2", [25, 40, 16], [1, 6, 9]),
        ("(2*s+1)^-2", 1, [1, 4, 4]),
        ("[g h]*[2;3]", [17, 22, 12], [5, 14, 8]),
        ("(g*%i)'", [-1j, -3j], [5, 4]),
        ("G(2,0)", 1, 1),
        ("h{s+1}", 1, [3, 2]),
    ],
)
def test_results_have_scilabs_coefficients(run, value, expression, numerator, denominator):
    run(f"r = {expression};")
    assert np.ravel(value("coeff(r.num)")).tolist() == np.ravel(numerator).tolist()
    assert np.ravel(value("coeff(r.den)")).tolist() == np.ravel(denominator).tolist()


@pytest.mark.parametrize(
    ("expression", "at_two"),
    [
        ("[s 1; 2 s]^-1", "inv([2 1; 2 2])"),
        ("[s 1; 2 s]^3", "[2 1; 2 2]^3"),
        ("s^[-1 2; 0 1]", "[0.5 4; 1 2]"),
        ("[1 2]/[s 1; 2 s]", "[1 2]/[2 1; 2 2]"),
        ("[s 1]/[1 2; 3 4]", "[2 1]/[1 2; 3 4]"),
        ("[1 2; 3 4]\\[s; 1]", "[1 2; 3 4]\\[2; 1]"),
        ("G\\[1; s]", "A\\[1; 2]"),
        ("G^2 - eye()", "A^2 - eye()"),
        ("[g h]*[h; g]", "2*7/13/5"),
        ("G/.[1 2; 0 1]", "A/(eye() + [1 2; 0 1]*A)"),
        ("G .*. [1 s]", "A .*. [1 2]"),
        ("[s 1] .*. [1; s]", "[2 1] .*. [1; 2]"),
        ("G .\\ G.^2", "A"),
        ("(s-7)^9 - 3*(1-s)", "(-5)^9 + 3"),
    ],
)
def test_operators_commute_with_evaluation(run, value, expression, at_two):
    run("A = [7/13 1/5; 1 2];")
    assert value(f"norm(horner({expression}, 2) - ({at_two})) < 1e-13")


def test_only_division_by_a_polynomial_gives_a_rational(value):
    kinds = value("[typeof(s/2) typeof(2\\s) typeof([s 1]/[1 2; 3 4]) typeof(s/(2+0*s))]")
    assert kinds == [["polynomial"] * 3 + ["rational"]]


def test_a_lone_subscript_picks_an_item_of_scilabs_list(run, value):
    assert value('g(2) == 3*s+1 & g("den") == 4*s+5 & g(4) == [] & length(g) == 4')
    run('g(3) = s; g("num") = 2; g.dt = "c";')
    assert value('g == rlist(2, s, "c")')


def test_a_matrix_grows_with_zeros_over_one(run, value):
    run("h(1,3) = s;")
    assert value("h.den == [2*s+1, 1, 1] & h.num == [1, 0, s]") == [[True] * 3]


def test_assignment_leaves_a_copy_of_a_short_polynomial_alone(run, value):
    run("p = s + 1; q = p; q(1) = 5; p(2) = s; r = p + 1;")
    assert value("coeff(q)") == 5
    assert value("coeff(r)") == [[2, 1], [1, 1]]


def test_the_time_domain_spreads(value):
    assert value('(h*rlist(1, s, "c") + 1).dt') == "c"
    assert value('(rlist(1, s, "d") + rlist(1, s, 0.1)).dt') == 0.1


def test_equality_compares_rationals_as_written(value):
    assert value("[2*s/(2*s+2) == s/(s+1), rlist(2*s, 2) == s, 1/s == 1/z]") == [
        [False, True, False]
    ]


def test_nothing_cancels_while_simp_mode_is_off(run, value):
    run("simp_mode(%f); r = s/s*h + h;")
    assert value("degree(r.den)") == 3


def test_another_variable_or_an_interval_gives_a_polynom(run, value):
    run("q = s + 1; q(0) = intval(2);")
    assert value("[typeof(s*z) typeof(s + intval(1))]") == [["polynom", "polynomintval"]]
    assert value("sup(q{1})") == 3


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("g/(g-g)", "division by the zero polynomial"),
        ("g + 1/z", "one variable, not s and z"),
        ("g^0.5", "exponent must be whole"),
        ("1/[s s+1]", "must be square, not 1x2"),
        ("inv([s s; 1 1])", "singular"),
        ("G + [g g]", "sizes do not fit"),
        ("g(5)", "2 (num), 3 (den) or 4 (dt)"),
        ("G.num = s", "must be 2x2"),
        ('g.dt = "x"', "time domain"),
        ("g^1e9", "over the limit"),
        ("G^1e9", "over the limit"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
