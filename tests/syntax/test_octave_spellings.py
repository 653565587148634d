"""Octave's spellings in a .m file. Expected values are Octave 7.3's."""

import pytest

from polyrepl import Session


@pytest.fixture
def session():
    return Session("intlab")


CASES = [
    ("r = 0; for k = 1:3, if k != 2, r += k; endif, endfor # a note", 4),
    ("r = 0; while r < 3 r++; endwhile", 3),
    ("switch 2, case 1, r = 1; otherwise, r = 5; endswitch", 5),
    ("try, error('x'); catch, r = 1; end_try_catch", 1),
    ("r = [!0, !1, 1 != 1, 1!=2 !0];", [[1, 0, 0, 1, 1]]),
    ("r = 8; r -= 1 + 1; r *= 1 + 1; r /= 4; r ^= 2;", 9),
    ("r = [1 2]; r .*= [3 4]; r ./= [1 2]; r .^= 2; r(end) += 1;", [[9, 17]]),
    ("r = false; r |= true; r &= true;", True),
    ("s.a = [1 2]; s.a(2)++; s.a(1)--; r = s.a;", [[0, 3]]),
    ("r = 1; ++r; ++r; --r;", 2),
    ("k = 3; r = [k++1, k--1, 1 - -k];", [[4, 4, 4]]),
    ("r = [3 4] .- 1 .+ 2;", [[4, 5]]),
    ("r = 0; do r++; until r >= 3", 3),
    ("r = 0; do\n r++;\nuntil (true)", 1),
    ("r = 0; k = 0; do, k++; if k == 3, continue, end, r += k; until k == 3", 3),
    ("r = 0; do, do, r++; until true, if r > 4, break, end, until false", 5),
    ("unwind_protect, r = 1; unwind_protect_cleanup, r++; end_unwind_protect", 2),
    ("try, unwind_protect, error('x'); unwind_protect_cleanup, r = 7; end, end", 7),
    ("a = b = 2; r = a + b;", 4),
    ("r = 1;\n#{\nr = 2;\n%{\nr = 3;\n%}\nr = 4;\n#}\n", 1),
    ("r = 1; %{\nr = 2;\n%}\n", 2),
    ("r = 1; % and \x85nd its root\nr++;", 2),
    ("r = 0; parfor k = 1:3, r = r + k; end", 6),
    ("r = double(0x1F) + double(0b11);", 34),
    (r'r = "say \"hi\"";', 'say "hi"'),
    ("[~ r] = max([1 5 2]);", 2),
    ("r = false && true | true;", False),
    ("c = {@(x) x + 1, @() 'a', @(x) {x}, @(x) (x)}; r = numel(c);", 4),
    ("global r = 3", 3),
]


@pytest.mark.parametrize(("text", "expected"), CASES)
def test_spelling(run, value, text, expected):
    run(text)
    assert value("r") == expected


def test_an_update_computes_its_subscript_once(run, value):
    run("function k = next(), global n; n++; k = n; end")
    run("global n; n = 0; h = [0 0 0]; h(next()) += 5;")
    assert value("h") == [[5, 0, 0]]


def test_octaves_words_can_name_variables_as_in_matlab(run, value):
    run("do = 1; until = 2; do(2) = until;")
    assert value("do + until") == [[3, 4]]


def test_a_backslash_may_end_a_string_as_in_matlab(value):
    assert value(r'strcat("a\", "b")') == r"a\b"


def test_scilab_keeps_its_names_and_its_do():
    session = Session()
    session.run("#a = 1; b! = 2; endif = 3; k = 0; while k < 2 do k = k + #a; end")
    assert session.names() == ["#a", "b!", "endif", "k"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("for k = 1:2, endif", '"endif" cannot close the "for"'),
        ("do\nk = 1;", 'this "do" has no "until"'),
        ("classdef point\nproperties\nx\nend\nend", "classdef is not supported"),
        ("function f(x)\n% help\narguments\nx double\nend\nend", "arguments blocks are not"),
        ("1 += 2", "only a variable"),
    ],
)
def test_mistakes_are_named(error, text, message):
    assert message in error(text)


@pytest.mark.parametrize("ending", ["", "\n", "\nend", "\nendfunction\n", " % note"])
def test_a_function_file_may_end_in_any_way(value, tmp_path, monkeypatch, ending):
    (tmp_path / "next.m").write_text(f"function y = next(x)\ny = x + 1;{ending}")
    monkeypatch.chdir(tmp_path)
    assert value("next(2)") == 3
