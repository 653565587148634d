"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("bernstein(2, 1).c", [[-2, 2, 0]]),
        ("bernstein([1 2], [1 2]){2, 3}", 18),
        ("bernstein([1 2], [1 2]).v{2}", "x2"),
        ("bernsteincoeff(polynom([1 -2 1])).c", [[0, 0, 1]]),
        ("bernsteincoeff(%s*%z).c", [[1], [0], [0], [0]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


def test_polyrange_takes_several_boxes_and_reports_the_work_limit(run, value):
    assert value("polyrange(%s^2, infsup([-1 2], 3)).inf <= [0 4]") == [[True, True]]
    assert value("polyrange(%s*%z, infsup([-1 -2; 1 1], 3)).inf") == [[-6], [1]]
    assert "work limit" in run("polyrange(chebyshev(9), infsup(-1, 1), 1e-10, 1e3);")
    assert run("[Y, sharp] = polyrange(chebyshev(9), infsup(-1, 1), 1e-10, 1e3);") == ""
    assert value("[sharp in(infsup(-1, 1), Y)]") == [[False, True]]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("bernstein(2, 3)", "from 0 to 2, not 3"),
        ("polyrange(p, infsup(0, %inf))", "finite bounds"),
        ("polyrange(p*%i, infsup(0, 1))", "real and finite"),
        ("polyrange(P, infsup(0, 1))", "2 values for each point"),
        ("polyrange(p, infsup(0, 1), 0)", "tolerance must be positive"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
