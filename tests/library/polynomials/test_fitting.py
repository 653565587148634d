"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("statements", "zero"),
    [("x = 1e3*(0:5); c = polyfit(x, 2e-6*x.^2 - 3, 2);", "(c - [2e-6 0 -3]).*[1e6 1e3 1]")],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


@pytest.mark.parametrize(("statement", "cause"), [("polyfit(1:3, 1:2, 1)", "a y for each x")])
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)


def test_a_fit_of_far_too_high_a_degree_does_not_overflow(run, value):
    run("c = polyfit(1:3, 1:3, 3000);")
    assert value("and(isfinite(c))")
