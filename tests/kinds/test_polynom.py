import pytest


@pytest.fixture(autouse=True)
def examples(run):
    run("p = polynom([1 -3 0 4]); q = polynom([1 0 -2], 'y');")
    run("P = polynom([-3 4 9], [2 3; 4 0; 2 2], {'a' 'b'});")
    run("r = polynom([infsup(1,2) infsup(-4,2) infsup(-3,1)]);")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[p.c p.e]", [[1, -3, 0, 4, 3]]),
        ("[P.c P.e]", [[4, 4, 0], [-3, 2, 3], [9, 2, 2]]),
        ("P.v{2} + q.v", "by"),
        ("[r.inf.c; r.c.sup; r.mid.c]", [[1, -4, -3], [2, 2, 1], [1.5, -1, -1]]),
        ("polynom([infsup(-1,1) 2]).mid.e", 0),
        ("p(0:4)", [[4, 0, -3, 1, 0]]),
        ("p([3; 0; 3])", [[1, 4, 1]]),
        ("p(:)", [[1, -3, 0, 4]]),
        ("p(1e12)", 0),
        ("r(1).inf", -4),
        ("[P(2,3) P(1,1) P(7,:)]", [[-3, 0, 0]]),
        ("P([2 4], 0:2)", [[0, 0, 9], [4, 0, 0]]),
        ("P(2).c", [[-3, 9, 0, 0]]),
        ("P(:,3).v", "a"),
        ("P(4,[])", 4),
        ("P(:) == P & P([],[]) == P", True),
    ],
)
def test_fields_and_subscripts_read_coefficients(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "expression", "expected"),
    [
        ("p(5) = 2", "p.c", [[2, 0, 1, -3, 0, 4]]),
        ("p(2:3) = 0", "[p.c p.e]", [[4, 0]]),
        ("p([0 1]) = [7 8]", "p.c", [[1, -3, 8, 7]]),
        ("p(2) = []", "p.c", [[1, 0, 0, 4]]),
        ("p(1) = 2i", "p.c", [[1, -3, 2j, 4]]),
        ("p(1) = infsup(1,2)", "p.c.sup", [[1, -3, 2, 4]]),
        ("p(:) = [0 1 2 3]", "p.c", [[1, 2, 3]]),
        ("P(2,3) = 0", "P.c", [[4], [9]]),
        ("P(1) = 5", "P(1,0)", 5),
        ("p.v = 't'", "p.v", "t"),
        ("P.v = {'y' 'x'}", "P{2,3}", 64),
        ("P.v{1} = 'c'", "P.v{1} + P.v{2}", "cb"),
        ("copy = p; p(0) = 9", "copy(0)", 4),
        ("c = [1 2]; s = polynom(c); c(1) = 5", "s.c", [[1, 2]]),
        ("c = P.c; c(1) = 0", "P(4,0)", 4),
    ],
)
def test_assignments_set_coefficients_and_names(run, value, statement, expression, expected):
    run(statement + ";")
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("(3*p + 1).c", [[3, -9, 0, 13]]),
        ("(q + p).e", [[3, 0], [2, 0], [0, 2], [0, 0]]),
        ("(permvars(P, [2 1]) * permvars(P, [2 1])).v{1}", "b"),
        ("(permvars(P, [2 1]) * P).v{1}", "a"),
        ("[(p - p).c (p - p).e]", [[0, 0]]),
        ("(q^2).c", [[1, 0, -4, 0, 4]]),
        ("(q^0).v + typeof(r^0)", "ypolynom"),
        ("(P/2).c", [[2], [-1.5], [4.5]]),
        ("(p / polynom([1 1 1])).c", [[1, -4]]),
        ("(polynom([1 1 1]) \\ p).c", [[1, -4]]),
        ("[(3/q).c (3/polynom(2)).c]", [[0, 1.5]]),
        ("(polynom([1i 0 0])').c", [[2j, 0]]),
        ("isreal(polynom([1 1i]) * polynom([1 -1i]))", True),
        ("[p == p + q - q, p == polynom(p.c, 'y'), polynom(3) == 3, p ~= r]", [[1, 0, 1, 1]]),
        ("[intval(p) == p, r == r, r == r + 1e-9]", [[1, 1, 0]]),
        ("typeof(p + intval(1))", "polynomintval"),
        ("(p + poly([0 1], 'x', 'c')).c", [[1, -3, 1, 4]]),
        ("(%s * %z + %s){2, 3}", 8),
        ("(%s * infsup(1, 2)).sup.c", [[2, 0]]),
    ],
)
def test_operators(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("p{[0 1; 2 3]}", [[4, 2], [0, 4]]),
        ("p{[]}", []),
        ("[P{2,3} P{[2 3]} P{[2; 3]} P{{2,3}}]", [[64] * 4]),
        ("P{[2 3; 1 1; 0 5]}", [[64], [10], [0]]),
        ("P{[2; 1], [3; 1]}", [[64], [10]]),
        ("P{1, [0 1]}", [[4, 10]]),
        ("P{{2,[]}}.c", [[-12, 36, 0, 64]]),
        ("P{{0,[]}}.v", "b"),
        ("P{{[],[]}} == P", True),
        ("P{2,intval(3)}.sup", 64),
        ("polynom(5){infsup([0 1], 2)}.inf", [[5, 5]]),
        ("(1 + %s^2){infsup(1, 2)}.sup", 5),
        ("q{polynom([1 1])}.c", [[1, 2, -1]]),
        ("P{q, 1} == 4*q^4 + 6*q^2", True),
    ],
)
def test_braces_evaluate(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("p(-1)", "whole number from 0, not -1"),
        ("p(1.5)", "whole number from 0, not 1.5"),
        ("p(1, 2)", "one subscript"),
        ("p($)", "no meaning"),
        ("P(1, 2, 3)", "at most 2 subscripts"),
        ("P(0:1, :)", "one exponent"),
        ("P(1, :) = 2", "not [] or :"),
        ("p(0:2) = [1 2]", "1 or 3 coefficients"),
        ("p(:) = intval(1:4)", "point polynomial"),
        ("p(1e12) = 1", "over the limit"),
        ("p.c = 1", 'only the field "v"'),
        ("p{1} = 1", "cannot be assigned"),
        ("p.size", "its fields are c, e, v"),
        ("P.v = {'a'}", "2 in all, not 1"),
        ("P.v{3} = 'c'", "2 in all, not 3"),
        ("P.v{1} = 'b'", "different names"),
        ("P{1}", "2 values for each point"),
        ("P{1, 2, 3}", "2 values for each point, not 3"),
        ("P{[1 2], [1 2 3]}", "1x2 and 1x3"),
        ("P{{1}}", "a cell of 1"),
        ("p^-1", "whole number from 0, not -1"),
        ("P^1e9", "over the limit"),
        ("p/q", "same variable, not x and y"),
        ("P/p", "leaves a remainder"),
        ("P'", "one variable"),
        ("p < 1", "no order"),
        ("p + [1 2]", "not defined"),
    ],
)
def test_mistakes_say_what_was_wanted(error, statement, message):
    assert message in error(statement)
