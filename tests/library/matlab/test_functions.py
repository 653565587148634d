import math
import sys

import pytest

from polyrepl import PolyreplError, Session


@pytest.fixture
def session():
    return Session(dialect="intlab")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[eps eps(1000) eps(0) eps(realmax)]", [[2**-52, 2**-43, 5e-324, 2.0**971]]),
        ("[realmin realmax flintmax Inf]", [[2**-1022, sys.float_info.max, 2**53, math.inf]]),
        ("[size(true(2)) size(NaN(1, 3)) size(false([2 3]))]", [[2, 2, 1, 3, 2, 3]]),
        ("i*j", -1),
        ("magic(3)", [[8, 1, 6], [3, 5, 7], [4, 9, 2]]),
        ("[pred(1) succ(1) pow2(3) pow2(3, -1)]", [[1 - 2**-53, 1 + 2**-52, 8, 1.5]]),
        ("[mod([-7 7], 3) mod(7, -3) mod(7, 0) mod(0.3, 0.1)]", [[2, 1, -2, 7, 0]]),
        ("rem([-7 7], 3)", [[-1, 1]]),
        (
            "[class(1) class('a') class(true) class({}) class(@sin)]",
            "doublecharlogicalcellfunction_handle",
        ),
        ("[class(intval(1)) class(intval(polynom(1)))]", "intvalpolynom"),
        ("[isa(int8(1), 'numeric') isfloat(int8(1)) isnumeric(true) ischar('a')]", [[1, 0, 0, 1]]),
        ("logical([2 0])", [[True, False]]),
        ("[numel('abc') numel(ones(2, 3)) numel({1, 2}) numel([])]", [[3, 6, 2, 0]]),
        ("[exist('sin') exist('sin', 'var') exist('no_such_name')]", [[5, 0, 0]]),
        ("reshape(1:6, [], 3)", [[1, 3, 5], [2, 4, 6]]),
        ("reshape(intval(1:4), [2 2]).inf", [[1, 3], [2, 4]]),
        ("[fliplr([1 2; 3 4]) flipud([1 2; 3 4])]", [[2, 1, 3, 4], [4, 3, 1, 2]]),
        ("fliplr('abc')", "cba"),
        ("rot90([1 2; 3 4])", [[2, 4], [1, 3]]),
        ("sort([3 1; 2 4])", [[2, 1], [3, 4]]),
        ("sort([3 1; 2 4], 2, 'descend')", [[3, 1], [4, 2]]),
        ("sort([-2 1i -1i])", [[-1j, 1j, -2]]),
        ("sort({'b' 'a'}){1}", "a"),
        ("[ismember([1 5], [3 1]) ismember('b', {'a' 'b'})]", [[1, 0, 1]]),
        ("[any([0 1; 0 0]) all([1 1; 0 1]) any([]) all([])]", [[0, 1, 0, 1, 0, 1]]),
        ("[any([0 1; 0 0], 2); all([1 1; 0 1], 'all')]", [[1], [0], [0]]),
        ("[dot([1i 2], [1; 3]) dot([1 2; 3 4], [1 1; 1 1])]", [[6 - 1j, 4, 6]]),
        ("dot(infsup([0 1], 2), [1 -1]).inf", -2),
        ("[var([1 3 5]) std([1 3], 1) var([1 2; 3 2], [], 1)]", [[4, 1, 2, 0]]),
        ("trapz([0 1 3], [0 2 2])", 5),
        ("sortrows([2 1; 1 2; 1 3], [1 -2])", [[1, 3], [1, 2], [2, 1]]),
        ("bsxfun(@minus, [1; 2], [10 20])", [[-9, -19], [-8, -18]]),
        ("compan([2 -6 4])", [[3, -2], [1, 0]]),
        (
            "[pascal(3) invhilb(3)]",
            [[1, 1, 1, 9, -36, 30], [1, 2, 3, -36, 192, -180], [1, 3, 6, 30, -180, 180]],
        ),
        ("vander([2 3])", [[2, 1], [3, 1]]),
        ("polyvalm([1 -5 -2], [1 2; 3 4])", [[0, 0], [0, 0]]),
        ("eig([2 0; 0 1])", [[1], [2]]),
        ("sort(randperm(5))", [[1, 2, 3, 4, 5]]),
        ("[min(randi([-1 1], 1, 200)) max(randi(3, 1, 200))]", [[-1, 3]]),
        ("[feval('max', 1, 2) feval(@plus, 1, 2) feval(str2func('@(x) 2*x'), 4)]", [[2, 3, 8]]),
        ("feval(1:2, 1:3, @(x, y) 10*x + y)", [[11, 12, 13], [21, 22, 23]]),
        ("[func2str(@sin) func2str(@(x) x)]", "sin@(x) x"),
        ("feval(inline('sqrt(y) - 1e1*x'), 1, 4)", -8),
        ("cellfun(@numel, {'ab', 1:3})", [[2, 3]]),
        ("arrayfun(@(n, x) polyval(chebyshev(n), x), [1; 2], [3; 3])", [[3], [17]]),
        ("arrayfun(@hermite, 1:2, 'UniformOutput', false){2}.c", [[4, 0, -2]]),
        ("vertcat(horzcat(1, 2), transpose([3; 4]))", [[1, 2], [3, 4]]),
        ("fieldnames(rmfield(struct('a', 1, 'b', 2), 'a')){1}", "b"),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("fzero(@(x) x^2 - 2, [0 2])", math.sqrt(2)),
        ("fzero(polynom([1 0 0 -1000]), 1)", 10),
        ("fminbnd(@cos, 0, 5)", math.pi),
        ("integral(@(x) exp(-x.^2), -Inf, Inf)", math.sqrt(math.pi)),
    ],
)
def test_solvers(value, expression, expected):
    assert value(expression) == pytest.approx(expected, rel=1e-7)


def test_rng_repeats_the_random_polynomials(run, value):
    run("rng(3); p = randpoly(4); q = randpoly(4); rng(3);")
    assert value("[randpoly(4) == p, q == p]") == [[True, False]]


def test_sort_is_stable_in_both_directions_and_puts_nan_at_the_top(run, value):
    run("[~, up] = sort([2 NaN 1 2]); [~, down] = sort([2 NaN 1 2], 'descend');")
    assert value("[up; down]") == [[3, 1, 4, 2], [2, 1, 4, 3]]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("reshape(1:5, 2, [])", "does not have the elements"),
        ("reshape(1:4, [], [])", "one at most is []"),
        ("true(1e6, 1e6)", "over the limit"),
        ("mod([1 2], [1 2 3])", "1x2"),
        ("logical(NaN)", "neither true nor false"),
        ("cellfun(@(x) [x x], {1})", "one element"),
        ("arrayfun(@plus, 1:2, 1:3)", "1x2 and 1x3"),
        ("feval('no_such_name')", "no function named"),
        ("assert(false, 'only %d', 3)", "only 3"),
        ("try, error('first'), catch e, rethrow(e), end", "first"),
        ("fzero(@(x) 1 + x^2, 0)", "no change of sign"),
        ("randi([2 1])", "ascending"),
    ],
)
def test_mistakes_say_what_was_wanted(error, statement, message):
    assert message in error(statement)


@pytest.mark.parametrize("call", ["e^2", "I*2", "range([1 2; 3 4], 1)"])
def test_some_names_are_not_free_in_scilab(call, session):
    session.run(call)
    with pytest.raises(PolyreplError, match="undefined"):
        Session().run(call)


@pytest.mark.parametrize(
    "call",
    [
        *(f"{name}(A{more})" for name in ("sum", "prod", "cumsum", "mean") for more in ("", ", 2")),
        *("sum(A, 'all')", "cumsum(A, 'reverse')", "diff(A)", "diff(A, 1, 2)", "dot(A, A)"),
        *("max(A)", "min(A, [], 2)", "max(A, [], 'all')", "max(A(:, 1), A(1, :))", "sumsq(A)"),
        *("hypot(A(:, 1), A(1, :))", "trapz(A(1, :), A(2, :))", "linsolve(A(:, 1:2), [1; 2])"),
        *("any(A - 5)", "all(A - 5)", "norm(A, 'Inf')"),
    ],
)
def test_points_as_intervals_give_what_the_numbers_give(call, session, value):
    session.run(f"A = [1 5 3; 4 2 6]; plain = {call}; A = intval(A); enclosed = {call};")
    assert value("size(enclosed)") == value("size(plain)")
    assert value("max(max(mag(intval(enclosed) - plain)))") < 1e-13


def test_randperm_picks_distinct_numbers(value):
    assert len(set(value("randperm(5, 3)")[0]) & {1, 2, 3, 4, 5}) == 3
