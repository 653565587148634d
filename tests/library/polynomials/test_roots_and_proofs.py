"""The root functions as a script calls them."""

import math

import pytest

EVERY_FUNCTION = [
    "roots({})",
    'roots({}, "e")',
    "rootsep({})",
    "rootbound({})",
    "verifypoly({}, 1)",
    "verifyroots({})",
    "realroots({})",
]


@pytest.mark.parametrize(
    "p", ["%s^2 - 3*%s + 2", "[1 -3 2]", "[0; 1; -3; 2]", "polynom([1 -3 2])", "[1 -3 2] + 0*%i"]
)
def test_every_form_of_a_polynomial_is_taken(run, value, p):
    run(f"p = {p}; X = verifyroots(p); Y = realroots(p); Z = verifypoly(p, 1.9);")
    assert value("roots(p)") == value('roots(p, "f")') == value('roots(p, "e")') == [[2], [1]]
    assert value("[X.inf X.sup Y.inf Y.sup]") == [[1] * 4, [2] * 4]
    assert value("[Z.inf Z.sup exactval(p, 5) rootsep(p)]") == [[2, 2, 12, 1]]
    assert value("rootbound(p)") == pytest.approx((3 + math.sqrt(17)) / 2, rel=1e-15)


def test_the_plain_eigenvalues_scatter_a_multiple_root(value):
    assert value("roots((%s - 2)^5)") == [[2]] * 5
    assert all(1e-4 < abs(z - 2) < 1e-2 for (z,) in value('roots((%s - 2)^5, "e")'))


@pytest.mark.parametrize("call", ["roots([])", "roots(3)", "verifyroots(3)", "realroots(%s^2 + 1)"])
def test_no_roots_is_the_empty_matrix(value, call):
    assert value(call) == []


def test_counts_come_as_a_column_in_the_order_of_the_enclosures(run, value):
    run("[X, k] = verifyroots((%s - 1)^3 * (%s^2 + 4)^2 * (%s - 5));")
    assert value("[X.mid X.rad k]") == [[-2j, 0, 2], [2j, 0, 2], [1, 0, 3], [5, 0, 1]]


def test_verifypoly_warns_if_it_cannot_keep_to_the_count(run, value):
    assert "3 roots, not 2" in run("[X, k, exact] = verifypoly((%s - 1)^3, 1, 2);")
    assert value("[k exact]") == [[3, 1]]
    assert run("X = verifypoly((%s - 1)^3, 1, 3);") == ""


def test_interval_coefficients_give_the_set_of_real_roots(run, value, error):
    run("p = polynom([1 0 infsup(-9, -4)]); X = realroots(p);")
    assert value("[X.inf X.sup]") == [[-3, -2], [2, 3]]
    assert "no k" in error("[X, k] = realroots(p)")
    assert "without intervals" in error("roots(p)")


def test_exactval_keeps_the_shape_of_its_points(value):
    assert value("exactval(%s^2, [1 2; 3 %i])") == [[1, 4], [9, -1]]
    assert value("exactval(%s^2, [])") == []


def test_rootsep_can_look_at_real_roots_only(value):
    assert value("rootsep((%s^2 - 9) * (%s^2 + 1))") == 2
    assert value("rootsep((%s^2 - 9) * (%s^2 + 1), 1)") == 6


@pytest.mark.parametrize("call", EVERY_FUNCTION)
@pytest.mark.parametrize(
    ("p", "cause"),
    [
        ("0 * %s", "zero polynomial"),
        ("[1 %nan]", "finite"),
        ("[%inf 1]", "finite"),
        ("[%s %s]", "one polynomial"),
        ("%s + %z", "one variable"),
        ('"x"', 'not "x"'),
    ],
)
def test_what_is_not_one_finite_polynomial_is_refused(error, call, p, cause):
    assert cause in error(call.format(p))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ('roots(%s, "x")', '"e" or "f"'),
        ("verifypoly(%s, %nan)", "finite number"),
        ("verifypoly(%s, 0, 2)", "from 1 to the degree"),
        ("verifypoly(5, 0)", "no root"),
        ("verifyroots([1e-320 1 1 1])", "too large"),
        ("realroots([1 midrad(%i, 1)])", "must be real"),
    ],
)
def test_other_mistakes_name_their_cause(error, call, cause):
    assert cause in error(call)


def test_exactval_takes_several_variables(run, value, error):
    run("P = (%s - %z)^9;")
    assert value("exactval(P, 3 + 2^-30, 3)") == 2.0**-270
    assert value("exactval(P, [1 1; 0 2])") == [[0], [-512]]
    assert value("exactval(P, 1 + 2^-30*%i, 1)") == 2.0**-270 * 1j
    assert value("exactval(polynom([1 -2]), [1 2; 3 4])") == [[-1, 0], [1, 2]]
    assert "finite" in error("exactval(P, 1, %inf)")
    assert "not intervals" in error("exactval(P, 1, intval(1))")
