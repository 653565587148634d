"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("coeff(numer(imag(1/(2*%i*s + 1))))", [[0, -2]]),
        ("coeff(round(1.5*s - 0.5))", [[-1, 2]]),
        ("[isreal(s), isreal(s + 0*%i), isreal(1/(s + 1e-20*%i), 1e-10)]", [[True, False, True]]),
        ("[rad(r).c; diam(r).c; mag(r).c]", [[0.5, 3, 2], [1, 6, 4], [2, 4, 3]]),
        ("[abs(r).c.inf; abs(-p).c(1:3)]", [[1, 0, 0], [1, 3, 0]]),
        ("imag(polynom([1 2i 3])).c", [[2, 0]]),
        ("[isreal(p) isfinite(p) isnan(p*%nan) isinf(p) isintval(r)]", [[1, 1, 1, 0, 1]]),
        ("qdist(p, p + polynom([2 0 -1]))", [[0, 2, 0, 1]]),
        ("[relerr(p, 2*p) relerr(polynom(infsup(3, 4)))]", [[0.5, 0.25]]),
        ("[in(r.mid, r) in(r.inf, r) in0(r.inf, r) in(p, r)]", [[1, 1, 0, 0]]),
        ("hull(r.inf, r.sup) == r & intersect(r, r.mid) == r.mid", True),
        ("floor(p/2).c", [[-2, 0, 2]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


def test_the_queries_and_styles_take_a_poly(run, value):
    assert value("nnz(%s^3 - 2)") == 2
    assert value("isfinite([%s, %s + %inf])") == [[True, False]]
    assert run("midrad(%s - 2)") == run("midrad(polynom([1 -2], 's'))")
