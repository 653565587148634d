"""How text is read. Expected values are Scilab 6.1's, except for MATLAB's additions."""

import pytest

from polyrepl import Session


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[1 -1]", [[1, -1]]),
        ("[1 - 1]", 0),
        ("[1, - 1]", [[1, -1]]),
        ("[1 -2 + 3 - 4 +5]", [[1, -3, 5]]),
        ("[1 *2]", 2),
        ("[1 ~0]", [[1, 1]]),
        ("[1 ~=0]", True),
        ("[a (1)]", [[3, 1]]),
        ("[a' -a']", [[3, -3]]),
        ("[1 :3]", [[1, 2, 3]]),
        ("[1,2,,3]", [[1, 2, 3]]),
        ("[\n1 2 // first\n\n3 4;\n]", [[1, 2], [3, 4]]),
        ("[1,\n2]", [[1], [2]]),
        ("[1 2 ..\n-3]", [[1, 2, -3]]),
        ("[1 ... // note\n 2]", [[1, 2]]),
        ("[(1 -1) 2]", [[0, 2]]),
        ("1 /* note */ + 2", 3),
    ],
)
def test_blanks_and_line_breaks_in_brackets(run, value, text, expected):
    run("a = 3;")
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2^2", -4),
        ("2^-1", 0.5),
        ("2^3^2", 512),
        ("2**3", 8),
        ("2*-3", -6),
        ("2--1", 3),
        ("2\\4*3", 6),
        ("~1+1", 1),
        ("1:3+1", [[1, 2, 3, 4]]),
        ("%t|%t&%f", True),
        ("1<2&2<3", True),
        ("[1 = = 1, 1 < = 2, 1 ~ = 1, 1 < > 2]", [[True, True, False, True]]),
        ("2./[1 2]", [[2, 1]]),
        ("1/.5", 2),
        ("1/. 3", 0.25),
        ("[1 2].*.[1 10]", [[1, 10, 2, 20]]),
        ("[1.e2 1D3 .5 5.]", [[100, 1000, 0.5, 5]]),
        ("{1 + 2}*{3}^2", 27),
        ("2-3i", 2 - 3j),
    ],
)
def test_precedence_and_numbers(value, text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("'it''s'", "it's"),
        ("\"it''s\"", "it's"),
        ('"say ""x"""', 'say "x"'),
        ('"it\'s"', "it's"),
        ('["x\'" "y"]', [["x'", "y"]]),
        ("'old\"", "old"),
        ('"// % /* ..."', "// % /* ..."),
        ("['a' 'b']'", [["a"], ["b"]]),
    ],
)
def test_strings(value, text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p<2>", 15),
        ("p<2>-1", 14),
        ("2*p<1+1>", 30),
        ("[p<0> p<1> p<p<1>>]", [[1, 2, 15]]),
        ("p<2>==15 & p<2> > 3 & p<2>>3 & p<2>>=15", True),
        ("p<[0 1]>'", [[1], [2]]),
        ("a<b & c>a & a<b&c>-1", True),
        ("[a<b, c>a; a<b c>a]", [[True, True], [True, True]]),
        ("isequal(a<b, c>-1) & isequal(a<b, c> -1)", True),
        ("[a<b c>-1]", [[True, True]]),
        ("[a<b; c>-1]", [[True], [True]]),
    ],
)
def test_angle_brackets_evaluate_or_compare(run, value, text, expected):
    run('p = poly([1 -1 0 2], "x", "c"); a = 1; b = 2; c = 3;')
    assert value(text) == expected


def test_command_syntax_passes_words_as_strings(run, value):
    run("function f(varargin), [w] = resume([varargin(:)]), endfunction\nf long 'a b' 2 // c")
    assert value("w") == [["long", "a b", "2"]]


def test_a_path_is_a_word(run, value, tmp_path, monkeypatch):
    (tmp_path / "a.sce").write_text("r = 7;")
    (tmp_path / "inner").mkdir()
    monkeypatch.chdir(tmp_path / "inner")
    run("cd ..\nexec ./a.sce\nload = 3; load * 2;")
    assert value("[r ans]") == [[7, 6]]


def test_a_variable_before_a_sign_is_no_command(run, value):
    run("x = 3; x -1;")
    assert value("ans") == 2


def test_percent_starts_a_comment_unless_a_name_follows(run, value):
    run("a = %pi; % a = 0\n%% section\nb = 2 %")
    assert value("[a > 3, b]") == [[1, 2]]


def test_a_block_needs_no_commas(run, value):
    run("t = 0; for (i = 1:3) if i > 1 t = t + i else t = 10 end end")
    assert value("t") == 15


@pytest.mark.parametrize(
    "name", ["lambda", "class", "None", "True", "__import__", "__builtins__", "θ"]
)
def test_python_words_are_ordinary_names(run, value, name):
    run(f"for k = 1:2, {name} = k; end")
    assert value(name) == 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("y = 2^3^2;", 64),
        ("x = [1 2]; y = x.^2'; y = size(y, 1);", 2),
        ("y = 4.*.5; %comment", 2),
        ("%{\ny = 0;\n%}\ny = 1 + ... any words\n 2;", 3),
        ("v = 1:5; y = v(floor(end/2)) + v(min(end, 9));", 7),
        ("a = 2; f = @(x) a*x; a = 0; y = f(4);", 8),
        ("switch 'b', case {'a', 'b'}, y = 1; otherwise, y = 2; end", 1),
        ("y = twice(4);\nfunction r = twice(x)\nr = 2*x;\nend", 8),
        ("y = f(4);\nfunction r = f(x)\nr = g(x);\nfunction r = g(x)\nr = -x;\n", -4),
        ("s(2).a = 4; s(1).a = 3; y = sum([s.a]);", 7),
        ("n = 'a'; s.(n) = 5; y = s.(n) + eval('1');", 6),
        ("t = [1; 2] + [10 20]; y = t(2, 2);", 22),
        ("try, error('my:id', '%d', 1); catch e, y = e.identifier; end", "my:id"),
        ("y = size([string([1 22])], 2);", 2),
        ("[~, y] = max([5 9 1]);", 2),
        ("try, error('no'); catch err\ny = err.message; end", "no"),
        ("s = ['ab' 'c']; s(1) = 'x'; y = s(1:2);", "xb"),
    ],
)
def test_the_intlab_dialect(text, expected):
    session = Session("intlab")
    session.run(text)
    assert session["y"].item() == expected
