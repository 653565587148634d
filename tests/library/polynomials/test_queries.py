"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import numpy as np
import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('varn(varn(1/s, "θ"))', "θ"),
        ("coeff([1+2*s, 3; s^2, 4])", [[1, 3, 2, 0, 0, 0], [0, 4, 0, 0, 1, 0]]),
        ("coeff([1+2*s, 3], [1 7])", [[2, 0, 0, 0]]),
        ("degree([0*s, 1, s^3])", [[-np.inf, 0, 3]]),
        ("degree((1 + 1e-20*s)^3)", 3),
        ("numvars(polynom(5, ''))", 0),
        ("[degree(p) degree(P) degree(P, 2) degree(P, 3)]", [[3, 4, 3, 3, 0]]),
        ("[numvars(P) numvars(polynom(5)) numvars(removevars(P - P))]", [[2, 1, 0]]),
        ("removevars(P + p - P).c", [[1, -3, 0, 4]]),
        ("[vector(p); coeffs(p); coeff(p)]", [[1, -3, 0, 4], [1, -3, 0, 4], [4, 0, -3, 1]]),
        ("[find(p) nnz(p) numel(p)]", [[3, 2, 0, 3, 1]]),
        ("permvars(P, [2 1]).e", [[3, 2], [2, 2], [0, 4]]),
        ("permvars(permvars(P, [2 1]), 'lex').v{1}", "a"),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("coeff(s, -1)", "0 or more"),
        ("vector(P)", "one variable"),
        ("permvars(P, [1 1])", "permutation of 1:2"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
