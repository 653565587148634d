"""Reading, writing and deleting parts. Expected values are Scilab 6.1's."""

import pytest

SETUP = "A = [1 2; 3 4]; v = 1:4; x = 5; e = [];"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A([1 2])", [[1, 3]]),
        ("A([1; 2])", [[1], [3]]),
        ("A([1 2; 3 4])", [[1, 3], [2, 4]]),
        ("A(:)'", [[1, 3, 2, 4]]),
        ("A(A > 1)", [[3], [2], [4]]),
        ("A([%t %f], :)", [[1, 2]]),
        ("A($, [2 1 2])", [[4, 3, 4]]),
        ("A([], :)", []),
        ("v([1; 2])", [[1, 2]]),
        ("v(1.7)", 1),
        ("v($:-1:3)", [[4, 3]]),
        ("v([1 $])", [[1, 4]]),
        ("v(end)", 4),
        ("v'(2)", 2),
        ("list(v)(1)($-1)", 3),
        ("x([1; 1])", [[5], [5]]),
        ("x(1, 1, 1)", 5),
        ("e(2, 3)", []),
        ("emptystr(0, 1e300)", []),
        ("[isreal([%i 2](2)), isreal([%i 2 3](2:3)), isreal([%i 2](:))]", [[True, True, False]]),
    ],
)
def test_reading(run, value, text, expected):
    run(SETUP)
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("r = v; r(6) = 9", [[1, 2, 3, 4, 0, 9]]),
        ("r(3) = 1", [[0], [0], [1]]),
        ("r = 1; r(2:3) = [7 8]", [[1, 7, 8]]),
        ("r = []; r($+1) = 1; r($+1) = 2", [[1], [2]]),
        ("r = []; r(:, 1) = [1 2]", [[1], [2]]),
        ("r(2, :) = [1; 2]", [[0, 0], [1, 2]]),
        ("r = A; r(:, $+1) = [9; 9]", [[1, 2, 9], [3, 4, 9]]),
        ("r = A; r(3, :) = 7", [[1, 2], [3, 4], [7, 7]]),
        ("r = A; r(:) = 1:4", [[1, 3], [2, 4]]),
        ("r = A; r(r > 2) = 0", [[1, 2], [0, 0]]),
        ("r = A; r([], 1) = 3", [[1, 2], [3, 4]]),
        ("r = [%t %f]; r(1) = 2", [[2, 0]]),
        ("r = v; r(2) = %i", [[1, 1j, 3, 4]]),
        ("r = int8([1 2]); r(1) = 2.7", [[2, 2]]),
        ('r = "a"; r(3) = "c"', [["a"], [""], ["c"]]),
        ("r(:, :, 2) = A; r = r(:, 3)", [[1], [3]]),
        ("r = v; r([1 9]) = []", [[2, 3, 4]]),
        ("r = A; r(2) = []", [[1], [2], [4]]),
        ("r = A; r(:, 1) = []", [[2], [4]]),
        ("r = A; r(:, :) = []", []),
        ("s(2).a = 5; s(1).b.c(2) = 3; r = [s(2).a; s(1).b.c]", [[5], [0], [3]]),
        ("l = list(1, 2); l(0) = 3; l($+1) = 4; l(2) = null(); r = [l(:)]", [[3, 2, 4]]),
        ("l = list(1, list(2)); l(2)($+1) = 7; r = l(2)(2)", 7),
        ("c = {1, 2}; c{2, 2} = v; c{2, 2}(1) = 9; r = c{4}", [[9, 2, 3, 4]]),
        ('t = tlist(["T" "a"], 1); t.a(2) = 5; r = t("a")', [[1], [5]]),
        ("[r(2), r(1)] = size(v)", [[4], [1]]),
    ],
)
def test_writing(run, value, text, expected):
    run(f"{SETUP} {text};")
    assert value("r") == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v(0)", "invalid index 0: indices start at 1"),
        ("v(5)", "invalid index 5: the last is 4"),
        ("v(1.5e30)", "invalid index 1.5e+30"),
        ("v(%nan) = 1", "invalid index NaN"),
        ("v(1.5e30) = 1", "over the limit"),
        ("A(7) = 1", "cannot grow a 2x2 array"),
        ("A(1, :) = 1:3", "cannot assign a 1x3 value to 1x2 elements"),
        ("A(1, 1) = []", "only whole rows"),
        ('A(1) = "a"', "one matrix cannot hold"),
        ("[v(1), A(9)] = size(v)", "cannot grow"),
        ("[A v]", "cannot put 2x2 and 1x4 side by side"),
    ],
)
def test_a_failed_statement_changes_nothing(run, value, error, text, cause):
    run(SETUP)
    assert cause in error(text)
    assert (value("A"), value("v")) == ([[1, 2], [3, 4]], [[1, 2, 3, 4]])


@pytest.mark.parametrize(
    "sharing",
    [
        "w = v; v(1) = 9",
        "w = v; w(1) = 1; v = w; v(4) = 9",
        "u = v'; v(1) = 9; w = u'",
        "u = matrix(v, 3, 1); u(1) = 9; w = v",
        "l = list(v); v(1) = 9; w = l(1)",
        "s.v = v; t = s; s.v(1) = 9; w = t.v",
        "s.v = v + 0; t = s'; s.v(1) = 9; w = t.v",
        "c = {v + 0}; d = c; c{1}(1) = 9; w = d{1}",
        "p = v + 0*%s; q = p; p(1) = %s; w = coeff(q)",
        "function f(x), x(1) = 9; endfunction, f(v); w = v",
        "for k = 1:2, w = [1 2 3]; u = w + 0; w(1) = 9; end, w = u",
        "w = []; for k = v, v(3) = 9; w($+1) = k; end, w = w'",
    ],
)
def test_a_change_never_shows_in_a_copy(run, value, sharing):
    run(f"v = 1:3; {sharing};")
    assert value("w") == [[1, 2, 3]]


@pytest.mark.parametrize(
    ("start", "change"), [("v = 1:9", "v(3) = 0"), ("v.a = 1:9", "v.a(2:3) = 0")]
)
def test_an_unshared_array_is_not_copied(session, start, change):
    def address():
        held = session._runtime.scopes.get("v")
        return (held.field("a") if "." in start else held).ctypes.data

    session.run(f"{start}; {change};")
    before = address()
    session.run(f"{change};")
    assert address() == before
