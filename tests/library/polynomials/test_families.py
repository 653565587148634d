"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import math

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('coeff(chepol(4, "x"))', [[1, 0, -8, 0, 8]]),
        ("[chebyshev(2).c; chebyshev2(2).c; hermite(2).c]", [[2, 0, -1], [4, 0, -1], [4, 0, -2]]),
        ("[laguerre(1, 2).c; gegenbauer(1, 2).c; jacobi(1, 2, 0).c]", [[-1, 3], [4, 0], [2, 1]]),
        ("laguerre(2, 't').v + legendre(2, 'u').v", "tu"),
        ("bugeaud(3).c", [[-199, 40, -22, 2, 100, -20, 1]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


def test_legendre_with_three_arguments_is_scilabs(value):
    rows = value("legendre(2, 0:3, 0.5)")
    assert [row[0] for row in rows] == pytest.approx([-0.125, -0.75 * math.sqrt(3), 2.25, 0])
    assert value("legendre(2, 1, 0.5, 'norm')") == pytest.approx(0.8385255)


def test_randpoly_keeps_to_its_degree_names_and_count(run, value):
    run("a = randpoly(30); b = randpoly(4, 3); c = randpoly(9, 2, 0.1, {'u' 'v'});")
    assert value("[degree(a) nnz(a) max(abs(a.c)) <= 1]") == [[30, 31, 1]]
    assert value("[max(degree(b)) <= 4, nnz(b) <= 9, nnz(c) <= 3]") == [[1, 1, 1]]
    assert value("b.v{3} + c.v{2} + randpoly(2, 1).v + randpoly(2, 't').v") == "x3vx1t"


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("laguerre(2, -1)", "above -1"),
        ("gegenbauer(2, -0.5)", "above -0.5"),
        ("jacobi(2, 0, %nan)", "b must be finite"),
        ("randpoly(2, 2, {'a'})", "2 in all, not 1"),
        ("randpoly(1e6, 1e6)", "over the limit"),
        ("bugeaud(1e18, 10, 0)", "over the limit"),
        ("chebyshev(1e9)", "over the limit"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
