import math
from fractions import Fraction

import pytest

from polyrepl import Session

START = """
x = exact(poly(0, "x")); s = exact(%s); h = exact(1)/3;
X = polynom([1 0], "x"); Y = polynom([1 0], "y");
"""


@pytest.fixture(autouse=True)
def _start(run):
    run(START)


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ("exact([0.1 1/3 -2.5 123456789+1/7])", [["1/10", "1/3", "-5/2", "864197524/7"]]),
        ("exact(0.1 + 0.2)", str(Fraction(0.1 + 0.2))),
        ('exact(0.1, "binary")', str(Fraction(0.1))),
        ('exact(["22/7" " -1.5D-3 "])', [["22/7", "-3/2000"]]),
        ("2^exact(100)", str(2**100)),
        ("factorial(exact(30))", str(math.factorial(30))),
        ("nchoosek(exact(100), 50)", str(math.comb(100, 50))),
        ("0:h:1", [["0", "1/3", "2/3", "1"]]),
        ("max(-%inf, h)", "1/3"),
        ("repmat(h, exact(1), exact(2))", [["1/3", "1/3"]]),
        ('coeff(poly(exact(1:20), "x"), 2)', "13803759753640704000"),
        ("(%s^2){h}", "1/9"),
        ("(x + 1)/3", "1/3 +(1/3)x"),
        ("((2*s + 2)/(4*s^2 - 4)).den", "-1 +s"),
        ("legendre(exact(60)){1}", "1"),
        ("coeff(jacobi(1, h, 0))", [["1/6", "7/6"]]),
        ("bernsteincoeff(exact(X^2 - X/3)).c", [["2/3", "-1/6", "0"]]),
        ("routh_t(s^3 + 3*s^2 + s + 1)(:, 1)'", [["1", "3", "2/3", "1"]]),
        ('routh_t(s^3 + s^2 + s + 1 + exact("1e-30"))(3, 1)', f"-1/{10**30}"),
        ("exact(X^2 - Y^2) / (3*X - 3*Y)", "(1/3)*x+(1/3)*y"),
        ('resultant(exact(X^2 + Y^2 - 1), X - Y, "x")', "-1 +2y²"),
        ("factored(2*(x - 0.5)^3*(x^2 + 1))", "(1/4)(2x-1)^3(x^2+1)"),
        ("prettyprint(x/2 - h)", r"$-{\frac{1}{3}}+{\frac{1}{2}}x$"),
        ("factor(exact(2)^64 + 1)", [["274177", "67280421310721"]]),
    ],
)
def test_exact_results(value, expression, text):
    assert value(f"string({expression})") == text


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("(10:10:50)(exact([2 3]))", [[20, 30]]),
        ("size(zeros(exact(2), exact(3)))", [[2, 3]]),
        ('msprintf("%.3f %d", h, exact(4))', "0.333 4"),
        ("sqrt(exact(2))", math.sqrt(2)),
        ("log10(exact(10)^400)", 400),
        ("h + %i", 1 / 3 + 1j),
        ("[inf(h*intval(1)), sup(intval(h))]", [[1 / 3, math.nextafter(1 / 3, 1)]]),
        ("in(h, infsup(0, 1/3))", False),
        ('gsort(roots(poly(exact(1:20), "x")))\'', [list(range(20, 0, -1))]),
        ("max(roots(x^2 - 0.49))", 0.7),
        ("in(exact(0.7), realroots(x^2 - 1.4*x + 0.49))", True),
        ('rootsep((x - 1)*(x - 1 - exact("1e-40")))', 1e-40),
        ("degree(factor(%s^105 - 1))", [[1, 2, 4, 6, 8, 12, 24, 48]]),
        ("polyval(gcd((X + 0.1*Y)*(X - 2), (X + 0.1*Y)*Y), 2, 10)", 3),
        ('polyval(discriminant(X^2 + Y*X + 1, "x"), 3)', 5),
        ("((X^2 - Y^2)/(X - Y)){2, 5}", 7),
        ("polysolve({X^2 + Y^2 - 5, X*Y - 2})", [[-2, -1], [-1, -2], [1, 2], [2, 1]]),
        ("polysolve({Y^2 - 2*%i, X - 0.1})", [[0.1, -1 - 1j], [0.1, 1 + 1j]]),
    ],
)
def test_results_in_doubles(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize("kind", ["", "exact", "polynom"])
def test_roots_with_multiplicities(run, value, kind):
    run(f"[r, m] = roots({kind}((%s - 1)^3 * %s^2 * (%s - 4)));")
    assert sorted(value("[r m]")) == [[0, 2], [1, 3], [4, 1]]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("exact(2)^1e12", "bits"),
        ('exact("1e999999999")', "bits"),
        ("vpa(1, 1e12)", "bits"),
        ("(x + 1)^1e6", "bits"),
        ("exact([1 1; 1 0])^1e12", "bits"),
        ("factorial(exact(1e10))", "bits"),
        ("exact(X + Y + 1)^1e5", "over the limit"),
        ("h + %inf", "Inf has no exact value"),
        ("exact(%i)", "must be real"),
        ("mrdivide(h, 0)", "division by zero"),
        ("inv(exact([1 2; 2 4]))", "singular"),
        ("(X*Y + 1)/(X + Y)", "remainder"),
        ("1/(vpa(%pi, 10) - %pi)", "no bound"),
        ("polysolve({X*Y - X, X*Y + X})", "curve"),
        ("polysolve({X + Y})", "an equation for each unknown"),
    ],
)
def test_refusals(error, statement, message):
    assert message in error(statement)


@pytest.mark.parametrize(
    "expression",
    [
        "[h 2; -1e30 0]",
        "[x/3, 1]",
        "1/(s + h)",
        "exact(X*Y)/3",
        "vpa([%pi, 0.1 + %i], 30)",
        "vpa(x^2/3, 20)",
        "vpa(X*Y/3, 9)",
        "vpa(X/3, 9)",
    ],
)
def test_saving_keeps_every_bit(run, value, tmp_path, expression):
    path = tmp_path / "w.txt"
    run(f'a = {expression}; b = a; save("{path}", "a"); clear a; load("{path}");')
    assert value("isequal(a, b) & typeof(a) == typeof(b)")
    assert path.read_text().startswith("polyrepl workspace 2")
    run(f'save("{path}", "X");')
    assert path.read_text().startswith("polyrepl workspace 1")


@pytest.mark.parametrize("expression", ["[h 2]", "[x/3, 1]", "1/(s + h)", "exact(X*Y)/3"])
def test_an_expression_reads_back(value, expression):
    assert value(f"isequal(evstr(sci2exp({expression})), {expression})")


ROOT_OF_2 = str(math.isqrt(2 * 10**78))  # 40 digits


@pytest.mark.parametrize(
    ("expression", "start"),
    [
        ("vpa(%pi, 60)", "3.14159265358979323846264338327950288419716939937510"),
        ("exp(vpa(1, 40))", "2.718281828459045235360287471352"),
        ("max(roots(vpa((x^2 - 2)^3, 50)))", f"1.{ROOT_OF_2[1:]}"),
        ("max(roots(vpa(X^2 - 2, 50)))", f"1.{ROOT_OF_2[1:]}"),
        ("max(roots(vpa(%s^2 - 0.5, 50)*%pi))*2", f"1.{ROOT_OF_2[1:]}"),
        ("det(vpa([1 2; 3 4], 30)/3)", "-0." + "2" * 30),
        (r"(vpa([2 1; 1 2], 30) \ [1; 0])(2)", "-0." + "3" * 30),
        ("(X*Y){vpa(1, 30)/3, 1}", "0." + "3" * 30),
        ("(vpa(X^2/6, 30)'){1}", "0." + "3" * 30),
        ("vpa(%pi, 30) - %pi", "[+/-"),
    ],
)
def test_many_digits(value, expression, start):
    assert value(f"string({expression})").startswith(start)


def test_lost_digits_are_not_printed(value):
    text = value("string((vpa(1, 30)/3 + 1e40) - 1e40)")
    assert 5 < len(text) < 20 and abs(Fraction(text) - Fraction(1, 3)) < 10.0 ** (2 - len(text))


def test_a_rounded_double_root_has_half_the_digits(run, value):
    run("t = vpa(%s, 40); [r, m] = roots((t - 0.1)^2);")
    text = value("string(real(r))")
    assert value("m") == 2 and 20 < len(text) < 40 and Fraction(text) == Fraction(1, 10)


def test_matlabs_meanings_hold_for_exact_arguments():
    session = Session("intlab")
    session.run("z = zeros(exact(2)); c = double(nchoosek(exact(1:3)/2, 2));")
    session.run("m = double(max(exact([1 4; 3 2])));")
    assert session["z"].shape == (2, 2) and session["m"].tolist() == [[3, 4]]
    assert session["c"].tolist() == [[0.5, 1], [0.5, 1.5], [1, 1.5]]
