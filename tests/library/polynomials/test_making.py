"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('coeff(poly([%inf -1 2], "x"))', [[-2, -1, 1]]),
        ('coeff(poly([2 0 -3 0 0], "y", "c"))', [[2, 0, -3]]),
        ('coeff(poly([1 2; 3 -4], "x"))', [[-10, 3, 1]]),
        ('degree(poly([1 2 3; 4 5 6], "x"))', 6),
        ("poly([1 2 3])", [[1, -6, 11, -6]]),
        ("coeff(poly(polynom([1 2 3])))", [[3, 2, 1]]),
        ("coeff(inv_coeff([1 2 3 4; 5 6 7 8]), 1)", [[3, 4], [7, 8]]),
        ("polynom([0; 0; 1; 2]).c", [[1, 2]]),
        ("polynom([1 2 3], [0 2 0]).c", [[2, 0, 3]]),
        ("polynom([1 2 3], [0; 2; 0], {'t'}).c", [[2, 0, 4]]),
        ("polynom([1 -1 2], [1 1; 1 1; 0 3], {'y' 'x'}).e", [[0, 3]]),
        ("polynom([infsup(-1,1) 1]).e", 1),
        ("[polynom().c polynom().e polynom().v]", []),
        ("polynom(1 + 2*%s).c", [[2, 1]]),
        ("coeff(poly(p))", [[4, 0, -3, 1]]),
        ("poly(intval([1 2])).sup", [[1, -3, 2]]),
        ("poly(infsup([1 2], 3), 't', 'c').inf == polynom([2 1], 't')", True),
        ("typeadj(r, 'polynom').c", [[1.5, -1, -1]]),
        ("typeof(typeadj(p, 'polynomintval'))", "polynomintval"),
        ("coeff(syslin('c', polynom(1), p).den)", [[4, 0, -3, 1]]),
        ("freq(polynom([1 1]), p, 1)", 1),
        ("routh_t(polynom([1 2 3]))", [[1, 3], [2, 0], [3, 0]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ('poly([1 2], "x", "coef")', '"coeff" or "c", not "coef"'),
        ('poly(1, "1x")', "a name such as a variable could have"),
        ('poly([1 2; 3 4], "x", "c")', "must be in a vector"),
        ('poly([1 %nan; 0 1], "x")', "must be finite"),
        ("inv_coeff([1 2 3], 1)", "2 equal blocks"),
        ("polynom([1 2; 3 4])", "must be a vector, not a 2x2"),
        ("polynom([1 2], '')", "only a constant"),
        ("polynom([1 2], [1 -1])", "whole number from 0, not -1"),
        ("polynom([1 2], [1 0; 0 1])", "must be 2x1"),
        ("polynom([1 2], [1 0; 0 1], {'a' 3})", "must be a word, not 3"),
        ("poly(r)", "point coefficients"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
