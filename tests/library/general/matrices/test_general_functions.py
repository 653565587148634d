import itertools
import math
from pathlib import Path

import numpy as np
import pytest

from polyrepl import Session
from tests.scilab_values import check, recorded_values


@pytest.mark.parametrize(
    ("code", "results"), list(recorded_values(Path(__file__).with_name("scilab_values.txt")))
)
def test_gives_what_scilab_gives(code, results):
    check(code, results)


@pytest.mark.parametrize(
    "name",
    "sqrt exp log log10 sin tan sind cosd asin acos acosh atanh cosh round floor fix gamma".split(),
)
def test_a_lone_number_gives_what_it_gives_in_a_matrix(name, value):
    for x in ("0", "-0.5", "2.5", "-3", "450", "1e300", "%inf", "-%inf", "%nan"):
        np.testing.assert_allclose(value(f"{name}({x})"), value(f"{name}([{x} {x}])(1)"), 1e-14)


def test_whole_quarter_turns_in_degrees_are_exact(value):
    assert value("sind(0:90:360)") == [[0, 1, 0, -1, 0]]
    assert value("[cosd(90) cosd(-180) cosd(3690)]") == [[0, -1, 0]]


def test_exact_roots_are_exact(value):
    assert value("nthroot((-20:20).^3, 3)") == [list(range(-20, 21))]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("sum([s 1; 2 s], 'c')", "[s+1; s+2]"),
        ("prod([s s+1])", "s^2+s"),
        ("cumsum([s 1 s])", "[s s+1 2*s+1]"),
        ("diag([s 2])", "[s 0; 0 2]"),
        ("triu([1/s 2; 3 s])", "[1/s 2; 0 s]"),
        ("toeplitz([s 1])", "[s 1; 1 s]"),
        ("blockdiag(s, [1 2])", "[s 0 0; 0 1 2]"),
        ("cross([s 0 0], [0 s 0])", "[0 0 s^2]"),
        ("perms([s 1])", "[1 s; s 1]"),
        ("repmat({1}, 1, 2)", "{1, 1}"),
        ("num2cell([s 1])", "{s, 1 + 0*s}"),
        ("resize_matrix('a', 1, 2)", "['a' '']"),
    ],
)
def test_structure_works_on_every_kind_of_matrix(call, expected, run, value):
    run("s = %s;")
    assert value(f"isequal({call}, {expected})") is True


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("zeros(2)", [[0, 0], [0, 0]]),
        ("ones([1 2])", [[1, 1]]),
        ("length(ones(2, 3))", [[3]]),
        ("sum([1 2; 3 4])", [[4, 6]]),
        ("sum([])", [[0]]),
        ("max([1 5; 7 2])", [[7, 5]]),
        ("max([1 5; 7 2], [], 2)", [[5], [7]]),
        ("mean([1 2; 3 6])", [[2, 4]]),
        ("diff([1 2; 4 9])", [[3, 7]]),
        ("find([0; 1; 1])", [[2], [3]]),
        ("find([1 1 1], 1, 'last')", [[3]]),
        ("and([1 0], [1 1])", [[True, False]]),
        ("repmat('ab', 1, 2)", [["abab"]]),
        ("double('AB')", [[65, 66]]),
        ("hilb(2)", [[1, 1 / 2], [1 / 2, 1 / 3]]),
        ("size('abc')", [[1, 3]]),
        ("fft([1 1], 4)", [[2, 1 - 1j, 0, 1 + 1j]]),
    ],
)
def test_the_intlab_dialect_has_matlabs_meanings(call, expected):
    session = Session(dialect="intlab")
    session.run(f"x = {call};")
    assert session["x"].tolist() == expected


@pytest.mark.parametrize("n", range(3, 15))
def test_magic_squares_are_magic(n, value):
    square = np.array(value(f"testmatrix('magi', {n})"))
    sums = {*square.sum(0), *square.sum(1), square.trace(), square[::-1].trace()}
    assert sums == {n * (n * n + 1) / 2}
    assert sorted(square.flat) == list(range(1, n * n + 1))


def test_perms_lists_each_order_once(value):
    orders = sorted(set(itertools.permutations([1, 2, 2, 3, 3])))
    assert value("perms([3 2 1 2 3], 'unique')") == list(map(list, orders))


def test_nchoosek_is_correctly_rounded(value):
    assert value("nchoosek(300, 0:300)") == [[float(math.comb(300, k)) for k in range(301)]]


def test_a_large_determinant_has_its_sign(value):
    assert value("det(flipdim(2*eye(50, 50), 1))") == -(2.0**50)


def test_a_norm_does_not_overflow_on_the_way(value):
    assert value("norm([3e200 4e200])") == pytest.approx(5e200)


def test_sets_agree_with_pythons(session, value):
    generator = np.random.default_rng(1)
    for _ in range(20):
        a, b = (generator.integers(0, 3, (6, 2)) for _ in range(2))
        session["a"], session["b"] = a + 0.0, b + 0.0
        left, right = ({tuple(row) for row in x.tolist()} for x in (a, b))
        expected = {"union": left | right, "intersect": left & right, "setdiff": left - right}
        for name, rows in expected.items():
            assert value(f"{name}(a, b, 'r')") == sorted(map(list, rows))


def test_bits_reach_beyond_64(value):
    assert value("bitxor(2^80 + 2^40, 2^40)") == 2.0**80
    assert value("bitget(2^100, 100:102)") == [[0, 1, 0]]


def test_random_numbers_do_not_depend_on_how_they_are_drawn(run, value):
    for law in ("uniform", "normal"):
        run(f"rand('{law}'); rand('seed', 7); whole = rand(1, 40); rand('seed', 7);")
        assert value("[rand() rand(1, 6) rand() rand(1, 32)]") == value("whole")


def test_sessions_have_their_own_random_numbers():
    first, second = Session(), Session()
    first.run("rand('normal'); rand(3, 3);")
    second.run("x = rand();")
    assert second["x"].item() == pytest.approx(0.2113249)


@pytest.mark.parametrize(
    "call",
    [
        "zeros(1e6, 1e6)",
        "rand(1e9, 1e9)",
        "eye(1e5, 1e5)",
        "linspace(0, 1, 1e13)",
        "primes(1e15)",
        "perms(1:30)",
        "repmat('a', 1e5, 1e5)",
        "repmat(1, 1e300, 1e300)",
        "diag(1, 1e300)",
        "toeplitz(1:1e5)",
        "meshgrid(1:1e5, 1:1e5)",
        "diff(1:1e6, 1e5)",
        "resize_matrix(1, 1e6, 1e6)",
    ],
)
def test_excess_is_refused(call, error):
    assert "over the limit" in error(call)


@pytest.mark.parametrize("count", [9, 10, 17, 200])
def test_a_short_sum_rounds_as_a_loop_does(session, value, count):
    terms = np.random.default_rng(count).random((count, 20))
    in_order = [list(itertools.accumulate(column))[-1] for column in terms.T]
    session["x"] = terms
    assert [value(f"sum(x(:, {k + 1}))") for k in range(20)] == in_order
    assert value("sum(x', 'c')'") == [in_order]
    assert value("mean(x, 'r')") == [[total / count for total in in_order]]


def test_a_long_sum_loses_less_than_a_loop(value):
    assert value("sum(0.1*ones(1, 1e6))") == pytest.approx(math.fsum([0.1] * 10**6), rel=1e-14)


def test_blocks_and_pages_are_kept_apart(value):
    """As Scilab 6.1.1 gives them."""
    assert value("hank(2, 1, [1:4; -(1:4)])") == [[1, 2], [-1, -2], [3, 4], [-3, -4]]
    assert value('gsort(cat(3, [1 2; 3 4], [8 7; 6 5]), "lr")(:, :)') == [
        [3, 4, 8, 7],
        [1, 2, 6, 5],
    ]
