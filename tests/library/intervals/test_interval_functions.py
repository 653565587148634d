import math

import pytest

INF = math.inf


@pytest.fixture
def bounds(run, value):
    def of(expression):
        run(f"tested = {expression};")
        return value("tested.inf"), value("tested.sup")

    return of


@pytest.mark.parametrize(
    ("expression", "lo", "hi"),
    [
        ("intval('0.7')", 0.7, math.nextafter(0.7, 1)),
        ("intval(['1' '[2,3]'])", [[1], [2]], [[1], [3]]),
        ("intval(0.5)*6 + 1", 4, 4),
        ("intval(1e-200)*1e-200", 0, 5e-324),
        ("midrad(1, 1e-16)", 1 - 2**-53, 1 + 2**-52),
        ("midrad([1 2], 0.5)", [[0.5, 1.5]], [[1.5, 2.5]]),
        ("midrad(1 + %i, 0.5)", 0.5 + 0.5j, 1.5 + 1.5j),
        ("infsup(-inf, [0 1])", [[-INF, -INF]], [[0, 1]]),
        ("[infsup(-1,2)^2, infsup(-1,2)^3, 5]", [[0, -1, 5]], [[4, 8, 5]]),
        ("2 .^ infsup([0 1], 3)", [[1, 2]], [[8, 8]]),
        ("infsup(2, 4) \\ 8", 2, 4),
        ("[1 -1] * infsup([0; 1], [1; 3])", -3, 0),
        ("intval([1 1; 0 1])^-5", [[1, -5], [0, 1]], [[1, -5], [0, 1]]),
        ("[3 1] / intval([1 1; 0 2])", [[3, -1]], [[3, -1]]),
        ("intval([1 2]) .*. [1; 3]", [[1, 2], [3, 6]], [[1, 2], [3, 6]]),
        ("intval([%i 2])'", [[-1j], [2]], [[-1j], [2]]),
        ("verifylss([2 1; 1 3], [4; 7])", [[1], [2]], [[1], [2]]),
        ("hull(infsup(1, 2), [5 0], -1)", [[-1, -1]], [[5, 2]]),
        ("sqr(infsup(-3, 2))", 0, 9),
    ],
)
def test_bounds_of_results(bounds, expression, lo, hi):
    assert bounds(expression) == (lo, hi)


@pytest.mark.parametrize(
    ("expression", "lo", "hi"),
    [
        ("intersect(infsup(1, 3), infsup(2, 5))", 2, 3),
        ("abs(infsup(-3, 2))", 0, 3),
        ("sqrt(infsup(4, 9))", 2, 3),
        ("sqrt(intval(-4))", 2j, 2j),
        ("cos(infsup(0, 4))", -1, 1),
        ("floor(infsup(-0.5, 2.5))", -1, 2),
        ("round(infsup(-0.5, 2.4))", -1, 2),
        ("imag(midrad(2*%i, 1))", 1, 3),
        ("atan(intval(0), 1)", 0, 0),
        ("sum(infsup([1 2; 3 4], 5))", 10, 20),
        ("sum(infsup([1 2; 3 4], 5), 'c')", [[3], [7]], [[10], [10]]),
        ("prod(infsup([-1 2], 3))", -3, 9),
        ("cumsum(intval([1 2; 3 4]))", [[1, 6], [4, 10]], [[1, 6], [4, 10]]),
        ("max(infsup([1 2], [5 3]))", 2, 5),
        ("min(infsup([1 2], [5 3]), 2)", [[1, 2]], [[2, 2]]),
        ("max(intval([1 5; 3 4]), 'r')", [[3, 5]], [[3, 5]]),
        ("max(intval([1 5; 3 4]), [], 2)", [[5], [4]], [[5], [4]]),
        ("angle(infsup(1, 2))", 0, 0),
        ("det(midrad([2 1; 1 3], 0.5))", 1.5, 8.5),
        ("inv(intval([2 0; 0 4]))", [[0.5, 0], [0, 0.25]], [[0.5, 0], [0, 0.25]]),
        ("norm(intval([3 4]))", 5, 5),
        ("norm(intval([1 -2; 3 4]), 1)", 6, 6),
        ("norm(intval([1 -2; 3 4]), 'inf')", 7, 7),
        ("trace(infsup([1 2; 3 4], 5))", 5, 10),
    ],
)
def test_general_functions_take_intervals(bounds, expression, lo, hi):
    assert bounds(expression) == (lo, hi)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[inf(X) sup(X) mid(X) rad(X) diam(X) mag(X) mig(X)]", [[-3, 1, -1, 2, 4, 3, 0]]),
        ("[inf(-2) sup(-2) mid(-2) rad(-2) mag(-2) mig(-2)]", [[-2, -2, -2, 0, 2, 2]]),
        ("[rad(infsup(1, 1+%eps)) diam(infsup(1, 1+%eps))]", [[2**-52, 2**-52]]),
        ("[in([1 0 2 %nan], X); in0([1 0 2 %nan], X)]", [[1, 1, 0, 0], [0, 1, 0, 0]]),
        ("[X < 1, X <= 1, X > -4, X >= 0]", [[False, True, True, False]]),
        ("[X == X, X <> X, X == cintval(-1, 2), intval(2) == 2]", [[True, False, False, True]]),
        ("emptyintersect(X, [1 2])", [[False, True]]),
        ("[qdist(X, 0) relerr(infsup(3, 5)) relerr(X) relerr(4, 5)]", [[3, 0.25, 2, 0.2]]),
        ("[isintval(X) isintval(1)]", [[True, False]]),
        ("inf(1, 2)", [[INF, INF]]),
        ("getround", 0),
    ],
)
def test_measures_and_relations(run, value, expression, expected):
    run("X = infsup(-3, 1);")
    assert value(expression) == expected


def test_assignment_promotes_and_leaves_copies_alone(run, bounds):
    run("A = [1 2]; A(2) = infsup(3, 4); B = A; lower = A.inf; A(1) = infsup(0, 9); A(4) = 7;")
    assert bounds("A") == ([[0, 3, 0, 7]], [[9, 4, 0, 7]])
    assert bounds("B") == ([[1, 3]], [[1, 4]])
    assert bounds("intval(lower)") == ([[1, 3]], [[1, 3]])


def test_printing_once_keeps_the_default_style(run, value):
    assert run("X = infsup(1, 2); midrad(X)") == "intval X = \n<    1.5000,   0.5000> \n"
    assert value("intvalinit('Display')") == "DisplayInfsup"
    assert value("disp_(midrad(3.14, 0.005))") == "    3.14__"


def test_intvalinit_sets_the_style_and_says_so_unless_told_not_to(run):
    assert run("intvalinit('displaymidrad')").startswith("===> ")
    assert run("disp(infsup(1, 2))") == "<    1.5000,   0.5000> \n"
    assert run("intvalinit('Display_', 0)") == ""


def test_complex_corners_give_a_disc_and_a_warning(run, value):
    assert "disc" in run("Z = infsup(-3 - 4*%i, 3 + 4*%i);")
    assert value("[Z.mid Z.rad]") == [[0, 5]]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("infsup(2, 1)", "the lower bound must not exceed the upper, and 2.0 > 1.0"),
        ("infsup('a', 1)", 'argument 1 must be numbers or intervals, not "a"'),
        ("midrad(1, -1)", "must be real and not negative, not -1"),
        ("midrad(1, %i)", "must be real and not negative, not complex"),
        ("hull([1 2], [1 2 3])", "not 1x2 and 1x3"),
        ("intval([1 2]) + [1; 2]", "the sizes do not fit"),
        ("intval([1 2; 3 4])^0.5", "one whole exponent"),
        ("intval([1 1; 1 1]) \\ [1; 2]", "cannot prove that the matrix is regular"),
        ("intval(%i) < 1", "no order"),
        ("intval('one')", 'not "one"'),
        ("X = intval(1); X.lo", "its fields are inf, sup, mid, rad"),
        ("intvalinit('x')", "DisplayInfsup"),
        ("setround(1)", "must be 0"),
    ],
)
def test_bad_input_is_refused_with_its_cause(error, statement, cause):
    assert cause in error(statement)


@pytest.mark.parametrize(
    ("call", "places"),
    [
        ("max(infsup([1 2], [5 4]))", 1),
        ("min(infsup([1 0; -1 2], 5), 'c')", [[2], [1]]),
        ("min(infsup([1 0; -1 2], 5), [], 1)", [[2, 1]]),
        ("max(intval([1 3]), 2)", [[2, 1]]),
    ],
)
def test_the_place_of_an_extreme_is_that_of_the_outermost_bound(run, value, call, places):
    run(f"[m, k] = {call};")
    assert value("k") == places
    assert value(f"and(m == {call})") is True


def test_cot_is_a_half_line_on_an_interval_that_ends_at_zero(bounds, value):
    assert bounds("cot(infsup(0, 1))") == (pytest.approx(1 / math.tan(1), rel=1e-15), INF)
    assert bounds("cot(infsup(-3, 0))") == (-INF, pytest.approx(-1 / math.tan(3), rel=1e-15))
    assert bounds("cot(infsup(0, 4))") == bounds("cot(infsup(-1, 1))") == (-INF, INF)
    assert value("isnan(cot(intval(0)))") is True
