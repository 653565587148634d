"""Values as the objects of numpy, SymPy, scipy and Python, and back."""

import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from numpy.polynomial import Chebyshev, Polynomial
from scipy import signal

x, y = sympy.symbols("x y")


def test_polynomials_go_to_numpy_and_back(session):
    assert session.eval('poly([1 2 3], "t", "c")').to_numpy() == Polynomial([1, 2, 3], symbol="t")
    assert session.eval("polynom([1 2 %i])").to_numpy() == Polynomial([1j, 2, 1])
    matrix = session.eval("[%s 1 2; 3 4 %s^2]")
    array = matrix.to_numpy()
    assert (array.shape, array[1, 0].coef.tolist()) == ((2, 3), [3])
    session["M"], session["N"], session["p"] = array, array.tolist(), np.poly1d([1, 0, -2])
    assert session["M"] == session["N"] == matrix
    assert session["p"] == session.eval('poly([-2 0 1], "x", "c")')


def test_a_domain_is_put_into_the_coefficients(session):
    session["p"] = Polynomial([1, 2, 3j], domain=[0, 4], symbol="t")  # in t/2 - 1
    assert session["p"] == session.eval('poly([-1+3*%i, 1-3*%i, 0.75*%i], "t", "c")')


def test_a_fit_that_powers_cannot_hold_warns(session):
    years = np.arange(2000.0, 2021)
    with pytest.warns(RuntimeWarning, match="loses over half its digits"):
        session["p"] = Polynomial.fit(years, np.sin(years), 8)


def test_doubles_go_to_sympy_as_floats_and_come_back_the_same(session):
    assert session.eval('poly([0.5 0 2], "x", "c")').to_sympy() == 2.0 * x**2 + 0.5
    for text in ["0.1 + %i*%s", "(%s + 1/3)/(%s^2 + 7)", "[%z 1; 2 %z^2]"]:
        session["back"] = session.eval(text).to_sympy()
        assert session["back"] == session.eval(text)
    session["P"] = 1.5 * x**2 * y - y
    assert session["P"](2, 3).item() == 15
    assert session["P"].to_sympy() == 1.5 * x**2 * y - 1.0 * y


@pytest.mark.parametrize(
    "data",
    [
        sympy.Rational(10**30 + 1, 7),
        x**2 / 3 - 10**25,
        (x + 2) / (x**2 + sympy.Rational(1, 3)),
        x * y**2 / 7 + 1,
        sympy.Matrix([[x, 1 / x, 0], [1, 2, x**2]]),
    ],
    ids=str,
)
def test_fractions_in_sympy_stay_exact(data, session):
    session["a"] = data
    assert session.eval("typeof(a)").item().startswith("exact")
    assert sympy.simplify(session["a"].to_sympy() - data) == 0 * data


def test_fractions_are_exact_numbers(session):
    session["a"], session["v"] = Fraction(1, 3), [Fraction(1, 2), 2]
    assert session.eval("a*v").to_python() == [[Fraction(1, 6), Fraction(2, 3)]]
    assert session.eval("list(a, 1)").to_python() == [Fraction(1, 3), 1]
    assert session.eval("%s^2")(Fraction(1, 3)).to_python() == Fraction(1, 9)


def test_many_digits_are_decimals_which_come_back_exact(session):
    session["d"] = digits = session.eval("vpa(%pi, 20)").to_python()
    assert str(digits) == "3.1415926535897932385"
    assert session["d"].to_python() == Fraction(digits)


def test_a_series_keeps_its_domain_and_symbol(session):
    session["S"] = given = Chebyshev([1, 2, 3], domain=[0, 4], symbol="t")
    assert session["S"].to_numpy() == given
    assert session["S"](1).item() == given(1)


def test_sympys_irrational_coefficients_are_rounded(session):
    session["p"] = sympy.Poly(sympy.sqrt(2) * x + 1, x)
    assert session.eval("coeff(p)").tolist() == [[1, math.sqrt(2)]]


@pytest.mark.parametrize(
    "data", [sympy.sin(x), sympy.sqrt(x), x / y, x**y, sympy.Poly(x, modulus=5), sympy.Eq(x, 1)]
)
def test_other_sympy_objects_are_refused(data, session):
    with pytest.raises(TypeError):
        session["a"] = data
    assert "a" not in session


@pytest.mark.parametrize(("domain", "dt"), [('"c"', None), ('"d"', True), ("0.5", 0.5)])
def test_transfer_functions_go_to_scipy_and_back(domain, dt, session):
    v = "%s" if dt is None else "%z"
    system = session.eval(f"syslin({domain}, (1e-20*{v} + 1)/({v}^2 + 3*{v} + 2))")
    theirs = system.to_scipy()
    assert (theirs.num.tolist(), theirs.den.tolist(), theirs.dt) == ([1e-20, 1], [1, 3, 2], dt)
    session["G"] = theirs
    assert session["G"] == system


def test_a_system_with_two_outputs_is_a_column(session):
    session["G"] = signal.TransferFunction([[1, 0], [0, 2]], [1, 1])
    assert session["G"] == session.eval('syslin("c", [%s; 2] / (%s + 1))')


def test_models_go_to_scipy_and_back(session):
    session["S"] = signal.dlti([[0.5]], [[1]], [[2]], [[0]], dt=0.1)
    session["Z"] = signal.lti([-1], [-2, -3], 4)
    assert (session["S"](1).item(), session["S"].to_scipy().dt) == (4, 0.1)
    assert (session["Z"](1).item(), session["Z"].to_scipy().gain) == (pytest.approx(2 / 3), 4)


def test_intervals_are_pairs_of_bounds(session):
    lo, hi = session.eval('intval("0.1")').to_python()
    assert Fraction(lo) < Fraction(1, 10) < Fraction(hi) == Fraction(0.1)
    assert session.eval("infsup([1; 2], [3; 4])").to_python() == [[(1, 3)], [(2, 4)]]
    for text in ["infsup([1 2], [3 4])", "midrad(1 + %i, 0.5)"]:
        session["back"] = session.eval(text).to_python()
        assert session["back"] == session.eval(text)
    session["row"] = (1, 3)
    assert session["row"].tolist() == [[1, 3]]


def test_containers_are_lists_and_dicts(session):
    record = session.eval('struct("a", [1 2], "b", list("t", %t, %s), "c", infsup(1, 2))')
    plain = record.to_python()
    assert plain == {"a": [[1, 2]], "b": ["t", True, session.eval("%s")], "c": (1, 2)}
    session["back"] = plain
    assert session["back"] == record
    assert session.eval('{1, "a"}').to_python() == [1, "a"]
    assert session.eval('tlist(["t" "u" "v"], 1, "w")').to_python() == {"u": 1, "v": "w"}
    session["ragged"] = [1, [2, 3]]
    assert session["ragged"] == session.eval("list(1, [2 3])")


def test_polynomials_are_their_coefficients_in_plain_python(session):
    assert session.eval("1 + 2*%s").to_python() == [1, 2]
    assert session.eval("1/(2 + %s)").to_python() == ([1], [2, 1])
    assert session.eval("polynom([4 5], [2 0; 1 1], {'x', 'y'})").to_python() == {
        (2, 0): 4,
        (1, 1): 5,
    }


def test_an_int_of_any_size_is_a_real(session):
    for n, real in [(2**63, 2.0**63), (10**30, 1e30), (-(10**400), -math.inf)]:
        session["n"], session["v"] = n, [1, n]
        assert (session["n"].dtype, session["n"].item()) == (float, real)
        assert session["v"].tolist() == [[1, real]]
    session["small"] = np.array([1, 2], np.uint8)
    assert session["small"].dtype == np.uint8


def test_what_has_no_such_form_raises_type_error(session):
    for text, method in [("1/%s", "to_numpy"), ("{1}", "to_sympy"), ("[1/%s 1]", "to_scipy")]:
        with pytest.raises(TypeError):
            getattr(session.eval(text), method)()
    for data in [None, {1: 2}, [object()], {1, 2}, b"bytes"]:
        with pytest.raises(TypeError):
            session["a"] = data
    cycle = []
    cycle.append(cycle)
    with pytest.raises(ValueError, match="too deeply"):
        session["a"] = cycle


def test_sympy_is_imported_only_when_it_is_used():
    program = (
        "import sys, polyrepl; s = polyrepl.Session(); p = s.eval('%s');"
        "assert not {'scipy', 'flint', 'numpy.polynomial', 'IPython'} & set(sys.modules);"
        "s['p'] = p.to_numpy(); assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
