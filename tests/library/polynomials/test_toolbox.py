import math

import pytest


@pytest.fixture(autouse=True)
def examples(run):
    run("p = polynom([1 -3 0 4]); P = polynom([-3 4 9], [2 3; 4 0; 2 2], {'a' 'b'});")
    run("r = polynom([infsup(1,2) infsup(-4,2) infsup(-3,1)]);")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("polynom([0; 0; 1; 2]).c", [[1, 2]]),
        ("polynom([1 2 3], [0 2 0]).c", [[2, 0, 3]]),
        ("polynom([1 2 3], [0; 2; 0], {'t'}).c", [[2, 0, 4]]),
        ("polynom([1 -1 2], [1 1; 1 1; 0 3], {'y' 'x'}).e", [[0, 3]]),
        ("polynom([infsup(-1,1) 1]).e", 1),
        ("numvars(polynom(5, ''))", 0),
        ("[polynom().c polynom().e polynom().v]", []),
        ("polynom(1 + 2*%s).c", [[2, 1]]),
        ("coeff(poly(p))", [[4, 0, -3, 1]]),
        ("poly(intval([1 2])).sup", [[1, -3, 2]]),
        ("poly(infsup([1 2], 3), 't', 'c').inf == polynom([2 1], 't')", True),
        ("typeadj(r, 'polynom').c", [[1.5, -1, -1]]),
        ("typeof(typeadj(p, 'polynomintval'))", "polynomintval"),
    ],
)
def test_construction(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[degree(p) degree(P) degree(P, 2) degree(P, 3)]", [[3, 4, 3, 3, 0]]),
        ("[numvars(P) numvars(polynom(5)) numvars(removevars(P - P))]", [[2, 1, 0]]),
        ("removevars(P + p - P).c", [[1, -3, 0, 4]]),
        ("[vector(p); coeffs(p); coeff(p)]", [[1, -3, 0, 4], [1, -3, 0, 4], [4, 0, -3, 1]]),
        ("[find(p) nnz(p) numel(p)]", [[3, 2, 0, 3, 1]]),
        ("permvars(P, [2 1]).e", [[3, 2], [2, 2], [0, 4]]),
        ("permvars(permvars(P, [2 1]), 'lex').v{1}", "a"),
        ("[rad(r).c; diam(r).c; mag(r).c]", [[0.5, 3, 2], [1, 6, 4], [2, 4, 3]]),
        ("[abs(r).c.inf; abs(-p).c(1:3)]", [[1, 0, 0], [1, 3, 0]]),
        ("imag(polynom([1 2i 3])).c", [[2, 0]]),
        ("[isreal(p) isfinite(p) isnan(p*%nan) isinf(p) isintval(r)]", [[1, 1, 1, 0, 1]]),
        ("qdist(p, p + polynom([2 0 -1]))", [[0, 2, 0, 1]]),
        ("[relerr(p, 2*p) relerr(polynom(infsup(3, 4)))]", [[0.5, 0.25]]),
        ("[in(r.mid, r) in(r.inf, r) in0(r.inf, r) in(p, r)]", [[1, 1, 0, 0]]),
        ("hull(r.inf, r.sup) == r & intersect(r, r.mid) == r.mid", True),
    ],
)
def test_queries(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[polyval(p, 2) polyval(P, 2, 3) horner(P, [2 3])]", [[0, 64, 64]]),
        ("polyval([1 0 1], infsup(1, 2)).sup", 5),
        ("horner([%s, 1/%s], intval(4)).inf", [[4, 0.25]]),
        ("[pderiv(p).c pderiv(p, 2).c pderiv(p, 9).c]", [[3, -6, 0, 6, -6, 0]]),
        ("pderiv(p, 0) == p & pderiv(p, 'x') == derivat(p)", True),
        ("[pderiv(P, 'b', 2).c pderiv(P, 'b', 2).e]", [[-18, 2, 1], [18, 2, 0]]),
        ("pderiv([%s^2 %s]) == [2*%s 1]", [[True, True]]),
        ("pshift(p, 2).c", [[1, 3, 0, 0]]),
        ("pscale(p, 2).c", [[8, -12, 0, 4]]),
        ("ptrans(p, -1, 2).c", [[-1, 3, 0, 0]]),
        ("ptrans(p, 0, 3, 10, 14){[10 14]}", [[4, 4]]),
        ("ptrans(P, 2, 1, 'b'){2, 1}", 64),
        ("typeof(pshift(%s, 1)) + typeof(pshift(%s, intval(0)))", "polynomialpolynomintval"),
        ("polyint(polyder(p), 4) == p", True),
        ("gcd(p, p') == polynom([1 -2])", True),
        ("conv(intval([1 1]), [1 -1]).inf", [[1, 0, -1]]),
    ],
)
def test_evaluation_and_calculus(value, expression, expected):
    assert value(expression) == expected


def test_deconv_gives_quotient_and_remainder(run, value):
    run("[d, e] = deconv(p, polynom([1 1 1])); [f, g] = deconv(polynom([1 1]), intval(p));")
    assert value("[d.c; e.c]") == [[1, -4], [3, 8]]
    assert value("[f.c.sup g.c.sup]") == [[0, 1, 1]]
    run("[d, e] = deconv(intval([1 -3 0 4]), [1 1 1]);")
    assert value("[d.inf e.inf]") == [[1, -4, 0, 0, 3, 8]]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("bernstein(2, 1).c", [[-2, 2, 0]]),
        ("bernstein([1 2], [1 2]){2, 3}", 18),
        ("bernstein([1 2], [1 2]).v{2}", "x2"),
        ("bernsteincoeff(polynom([1 -2 1])).c", [[0, 0, 1]]),
        ("bernsteincoeff(%s*%z).c", [[1], [0], [0], [0]]),
        ("sylvester(polynom([1 -3 2]))", [[1, -3, 2], [2, -3, 0], [0, 2, -3]]),
        ("sylvester(polynom([1 -3 2]), 5)", [[5, 0], [0, 5]]),
        ("sylvester(polynom(2), polynom(3))", 6),
        ("bezout(polynom([1 -3 2]))", [[5, -3], [-3, 2]]),
        ("[discriminant(polynom([2 3 -1])) resultant(%s^2 - 1, %s - 3)]", [[17, 8]]),
        ("[chebyshev(2).c; chebyshev2(2).c; hermite(2).c]", [[2, 0, -1], [4, 0, -1], [4, 0, -2]]),
        ("[laguerre(1, 2).c; gegenbauer(1, 2).c; jacobi(1, 2, 0).c]", [[-1, 3], [4, 0], [2, 1]]),
        ("laguerre(2, 't').v + legendre(2, 'u').v", "tu"),
        ("bugeaud(3).c", [[-199, 40, -22, 2, 100, -20, 1]]),
    ],
)
def test_bernstein_matrices_and_families(value, expression, expected):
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


def test_polyrange_takes_several_boxes_and_reports_the_work_limit(run, value):
    assert value("polyrange(%s^2, infsup([-1 2], 3)).inf <= [0 4]") == [[True, True]]
    assert value("polyrange(%s*%z, infsup([-1 -2; 1 1], 3)).inf") == [[-6], [1]]
    assert "work limit" in run("polyrange(chebyshev(9), infsup(-1, 1), 1e-10, 1e3);")
    assert run("[Y, sharp] = polyrange(chebyshev(9), infsup(-1, 1), 1e-10, 1e3);") == ""
    assert value("[sharp in(infsup(-1, 1), Y)]") == [[False, True]]


def test_polynominit_chooses_the_scheme(run, value):
    run("q = polynom([1 -1 0]); X = infsup(-1, 1);")
    assert value("q{X}.inf") == -2
    assert run("polynominit('evaluateupolypower')").startswith("===> ")
    assert (value("q{X}.inf"), value("polynominit('EvaluateUPoly')")) == (-1, "EvaluateUPolyPower")
    assert run("polynominit('Init', 0)") == ""
    assert (value("q{X}.inf"), value("polynominit('EvaluateMPoly')")) == (-2, "EvaluateMPolyHorner")


def test_a_foreign_variable_follows_the_option(run, value, error):
    assert '"t" is not a variable' in run("Q = pshift(P, 1, 't');")
    assert run("polynominit('AccessVariableAuto', 0); D = pderiv(P, 't');") == ""
    assert value("[Q == P, D == 0, numvars(D)]") == [[1, 1, 2]]
    run("polynominit('AccessVariableError', 0)")
    assert '"t" is not a variable' in error("pscale(P, 2, 't')")


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("polynom([1 2; 3 4])", "must be a vector, not a 2x2"),
        ("polynom([1 2], '')", "only a constant"),
        ("polynom([1 2], [1 -1])", "whole number from 0, not -1"),
        ("polynom([1 2], [1 0; 0 1])", "must be 2x1"),
        ("polynom([1 2], [1 0; 0 1], {'a' 3})", "must be a word, not 3"),
        ("poly(r)", "point coefficients"),
        ("vector(P)", "one variable"),
        ("permvars(P, [1 1])", "permutation of 1:2"),
        ("pderiv(P)", "one of the variables a,b"),
        ("pderiv(P, 2, 1)", "before the order"),
        ("ptrans(p, 0, 1, 2, 2)", "must differ"),
        ("ptrans(p, 0, 1, 2)", "a, b or a, b, c, d"),
        ("deconv(p, 0)", "zero polynomial"),
        ("sylvester(p, %s)", "same variable"),
        ("discriminant(polynom(3))", "degree 1 or more"),
        ("bernstein(2, 3)", "from 0 to 2, not 3"),
        ("laguerre(2, -1)", "above -1"),
        ("gegenbauer(2, -0.5)", "above -0.5"),
        ("jacobi(2, 0, %nan)", "b must be finite"),
        ("randpoly(2, 2, {'a'})", "2 in all, not 1"),
        ("randpoly(1e6, 1e6)", "over the limit"),
        ("bugeaud(1e18, 10, 0)", "over the limit"),
        ("chebyshev(1e9)", "over the limit"),
        ("polyrange(p, infsup(0, %inf))", "finite bounds"),
        ("polyrange(p*%i, infsup(0, 1))", "real and finite"),
        ("polyrange(P, infsup(0, 1))", "2 values for each point"),
        ("polyrange(p, infsup(0, 1), 0)", "tolerance must be positive"),
        ("polynominit('fast')", "DisplayUPoly[Sparse|Vector]"),
    ],
)
def test_mistakes_say_what_was_wanted(error, statement, message):
    assert message in error(statement)


def test_the_queries_and_styles_take_a_poly(run, value):
    assert value("nnz(%s^3 - 2)") == 2
    assert value("isfinite([%s, %s + %inf])") == [[True, False]]
    assert run("midrad(%s - 2)") == run("midrad(polynom([1 -2], 's'))")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("floor(p/2).c", [[-2, 0, 2]]),
        ("modulo(p, polynom([1 0 1])).c", [[-1, 7]]),
        ("coeff(syslin('c', polynom(1), p).den)", [[4, 0, -3, 1]]),
        ("freq(polynom([1 1]), p, 1)", 1),
        ("routh_t(polynom([1 2 3]))", [[1, 3], [2, 0], [3, 0]]),
    ],
)
def test_scilabs_functions_take_a_polynom(value, expression, expected):
    assert value(expression) == expected
