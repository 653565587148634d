"""Control flow, calls and scopes. Expected values are Scilab 6.1's."""

import pytest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("if [] then r = 1, elseif [1 0] then r = 2, else r = 3, end", 3),
        ("if %f & missing then r = 1, else r = 2, end", 2),
        ("if %t | missing then r = 1, end", 1),
        ("if [1 0] | [0 1] then r = 1, else r = 2, end", 1),
        ('select "b", case "a" then r = 1, case "b" then r = 2, else r = 3, end', 2),
        ("select [1 2], case 1, r = 1, case [1 2], r = 2, end", 2),
        (
            "r = 0; for k = 1:9, if k == 2, continue, elseif k == 4, break, end, r = r + k; end",
            4,
        ),
        ("r = []; for k = [1 2; 3 4], r = [r k']; end", [[1, 3, 2, 4]]),
        ('r = ""; for k = list("a", "b"), r = r + k; end', "ab"),
        ("r = 0; for k = 1:%inf, r = k; if k > 2 then break, end, end", 3),
        ("r = 7; for r = r:0, end", []),
        ("r = 7; for r = [], end", 7),
        ("r = 0; while r < 3 do r = r + 1; end", 3),
        ('try, error("x"); r = 1; catch, r = lasterror(); end', "x"),
        ("r = 1; return; r = 2", 1),
        ('r = 1; execstr(["r = r + 1" "r = r*3"])', 6),
        ('r = evstr(["1" "2"; "3" "2+2"])', [[1, 2], [3, 4]]),
    ],
)
def test_control_flow(run, value, text, expected):
    run(text)
    assert value("r") == expected


@pytest.mark.parametrize(
    ("definition", "use", "expected"),
    [
        ("[a, b] = f(), a = 1; b = 2", "[x y] = f(); r = [x y f()]", [[1, 2, 1]]),
        ("y = f(a, b), y = argn(2)", "r = [f() f(1) f(1, 2)]", [[0, 1, 2]]),
        ("[y, z] = f(), y = argn(1); z = 0", "[r, z] = f()", 2),
        ("y = f(a, b), y = a - b", "r = f(b=1, a=3)", 2),
        (
            'y = f(a, b, c), y = exists("b", "local")',
            "b = 1; r = [f(1,,3) f(1,c=2) f(b=1)]",
            [[0, 0, 1]],
        ),
        ("varargout = f(varargin), varargout = varargin", "l = list(4, 5); [x, r] = f(l(:))", 5),
        ("varargout = f(), varargout(1) = 1; varargout(2) = 2", "[x, r] = f()", 2),
        ("y = f(g), y = g(4)", 'deff("y = h(x)", "y = x + 1"); r = [f(sqrt) f(h)]', [[2, 5]]),
        ("y = f(n), if n < 2 then y = 1, else y = n*f(n-1), end", "r = f(10)", 3628800),
        ("y = f(), y = x; x = 9", "x = 1; r = [f() x]", [[1, 1]]),
        ("y = f(), x(2) = 5; y = x", "x = 1:3; r = f()", [[0], [5]]),
        ("y = f(), x = A; x(2) = 5; y = x", "A = 1:3; x = A; r = f()", [[1, 5, 3]]),
        ("y = f(), x = 2; clear x; y = x", "x = 1; r = f()", 1),
        ('f(), execstr("x = 2; z = 3")', 'x = 1; f(); r = [x isdef("z")]', [[1, 0]]),
        ("f(), x = 2; error('no')", "x = 1; try, f(), end, r = x", 1),
        ("f(), [r] = resume(4)", "f()", 4),
        ("f(), global g; g = g + 1", "global g; g = 1; f(); f(); r = g", 3),
        ("f(), global g; g = 5", 'f(); r = isdef("g"); global g; r = [r g]', [[0, 5]]),
        ("y = %T_a_T(a, b), y = a.v + b.v", 't = tlist(["T" "v"], 2); r = t + t', 4),
    ],
)
def test_functions(run, value, definition, use, expected):
    run(f"function {definition}, endfunction\n{use};")
    assert value("r") == expected


def test_a_global_passes_a_call_that_has_a_local_of_its_name(run, value):
    run("""
        function inner(), global g; g = g + 1; endfunction
        function y = middle(), g = 10; inner(); y = g; endfunction
        global g; g = 1; r = middle();
    """)
    assert value("[r g]") == [[10, 2]]


def test_results_show_at_the_top_and_not_in_functions(run):
    assert run("function f(), a = 1, endfunction, f(), b = 2;") == ""
    assert run("b").split() == ["b", "=", "2."]
    assert run("b + 1").split() == ["ans", "=", "3."]


def test_a_variable_shadows_a_builtin_until_it_is_cleared(run, value):
    run("sqrt = [7 8 9 10];")
    assert value("sqrt(4)") == 10
    run("clear sqrt")
    assert value("sqrt(4)") == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("f(1, 2)", "f: takes 1 argument, not 2"),
        ("[a, b] = f(1)", "f: gives 1 result, not 2"),
        ("a = f(0)", "f: its result y was never set"),
        ("%pi = 3", "%pi is a constant, and cannot be assigned"),
        ("[a, b] = 1", "this gives 1 value, not 2"),
    ],
)
def test_wrong_calls(run, error, text, cause):
    run("function y = f(x), if x then y = x; end, endfunction")
    assert error(text) == cause


def test_a_function_is_found_in_the_m_file_of_its_name(tmp_path, session):
    (tmp_path / "cube.m").write_text(
        "function y = cube(x)\ny = x*sq(x);\nfunction y = sq(x)\ny = x^2;\n"
    )
    (tmp_path / "main.m").write_text("r = cube(3);")
    session.run_file(tmp_path / "main.m")
    assert session["r"].item() == 27


def test_running_a_function_file_calls_its_first_function(tmp_path, session):
    (tmp_path / "main.m").write_text(
        "function main\nfprintf('%d', g(2));\nfunction y = g(x)\ny = -x;\n"
    )
    assert session.run_file(tmp_path / "main.m") == "-2"


@pytest.mark.parametrize(
    ("body", "before", "argument", "expected"),
    [
        ("y = x^2 - abs(x) + a", "a = 1;", "-3", 7),
        ("y = x(1) + x(2)", "", "[3 4]", 7),
        ("eps = 2; y = eps*x", "", "3", 6),
        ("y = 0; for k = 1:x, if k > 3, return, end, y = y + k; end", "", "9", 6),
        ("if x > 0, t = 1; end, y = t", "t = 5;", "-1", 5),
        ("if x > 0, y = 1; end", "y = 5;", "-1", 5),
        ("t = 2; y = x(1)", "deff('z = g(u)', 'z = t');", "g", 2),
        ("t = 2; y = abs(x)", "deff('z = abs(u)', 'z = t');", "1", 2),
        ("t = 2; h = g; y = h(x)", "deff('z = g(u)', 'z = t');", "1", 2),
        ("t = 2; y = evstr('t')", "", "1", 2),
        ("y = nargin", "", "1", 1),
        ("y = x($)", "x = 1:9;", "[3 4]", 4),
    ],
)
def test_later_calls_follow_the_scope_rule_as_the_first_does(
    run, value, body, before, argument, expected
):
    """From its second call a formula keeps its variables out of the shared scope."""
    assert (
        run(f"function y = f(x), {body}, endfunction, {before} f({argument}); f({argument});") == ""
    )
    assert value(f"[f({argument}), f({argument})]") == [[expected, expected]]


def test_funcprot_shows_the_level_that_it_replaces(run):
    assert run("funcprot(0), funcprot(2)").split() == ["ans", "=", "1.", "ans", "=", "0."]


@pytest.mark.parametrize(
    ("body", "expected"),
    [  # as Scilab 6.1.1 gives them
        ("a(2) = 4;", [[0], [4]]),
        ("a; a(2) = 4;", [[1, 4, 3]]),
        ("a($+1) = 4;", 4),
        ("a(1, $+1) = 4; a(1, $+1) = 5;", [[4, 5]]),
        ("a(a($)) = 4;", [[0], [0], [4]]),
        ('execstr("a($+1) = 4;");', 4),
    ],
)
def test_assigning_to_a_part_of_a_callers_variable(run, value, body, expected):
    run(f"a = [1 2 3]; function y = f(), {body} y = a; endfunction")
    assert [value("f()") for _ in range(3)] == [expected] * 3
    assert value("a") == [[1, 2, 3]]


def test_a_group_in_a_condition_skips_what_cannot_change_the_answer(run, value):
    run("a = %t; if a & a & (a | missing) then y = 1; end")
    assert value("y") == 1
