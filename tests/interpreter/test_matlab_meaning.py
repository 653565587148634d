"""MATLAB's lookup, scopes and lists. The checks hold in Octave 7.3, but for the last group."""

import os
import shutil
from pathlib import Path

import pytest

from polyrepl import PolyreplError, Session

CHECKS = (Path(__file__).parent / "matlab_checks.m").read_text().splitlines()


@pytest.fixture
def session(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parent / "m_files", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return Session("intlab")


@pytest.mark.parametrize(
    "line", [line for line in CHECKS if line[0] != "%"], ids=lambda line: line[:40]
)
def test_check(run, line):
    assert "Warning" not in run(line)


def test_a_callers_variable_is_read_with_one_warning(run, value):
    run("function y = f(v), y = v(end) + w(end) + g(); end; function y = g(), y = a; end")
    printed = run("a = 1; w = [0 2]; r = f(3) + f(3) + f(3);")
    assert printed.splitlines() == [
        "Warning: f reads its caller's variable w, which MATLAB refuses",
        "Warning: g reads its caller's variable a, which MATLAB refuses",
    ]
    assert value("r") == 18


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("function y = f(a, b), y = b; end; b = 1; f(1)", "its argument b was not given"),
        ("function y = f(), y = y + 1; end; y = 1; f()", "its result y is read before"),
        ("function [a, b] = f(), a = 1; end; b = 1; [a, b] = f()", "result b was never set"),
        ("x = setup_z", "setup_z is a script"),
        ("point()", "classes are not supported"),
        ("secret()", "undefined variable or function: secret"),
        ("h = @nowhere; h(1)", "undefined variable or function: nowhere"),
        ("persistent n", "only a function"),
        ("c = {1}; [a, b] = c{:}", "gives 1 value, not 2"),
        ("f = @(x) x; [a, b] = f(1)", "gives 1 value, not 2"),
        ("function f(a), print_usage(); end; f(1)", "Correct usage is: f(a)"),
        ("s.a = 1; s.(1)", "must be a string"),
        ("run nowhere", "there is no script nowhere"),
    ],
)
def test_mistakes_are_named(error, text, message):
    assert message in error(text)


def test_a_loop_does_not_ask_the_file_system(run, monkeypatch):
    asked, stat = [], os.stat
    monkeypatch.setattr(os, "stat", lambda *a, **k: asked.append(a) or stat(*a, **k))
    run("function y = f(), y = k; end; h = @horner;")
    loop = "for k = 1:{}, horner(1, k); h(1, k); setup_z; feval('fib', 2); f(); end"
    counts = []
    for rounds in (2, 2, 50):
        asked.clear()
        run(loop.format(rounds))
        counts.append(len(asked))
    assert counts[1] == counts[2]


def test_an_edited_file_is_read_again_at_the_next_entry(run, value):
    run("h = @helper; g = @(x) helper(x); h(1); g(1);")
    Path("helper.m").write_text("function y = helper(n)\ny = -2;\n")
    assert value("[helper(1), h(1), g(1)]") == [[-2, -2, -2]]


def test_a_file_that_a_loop_writes_is_seen(run, value):
    run("""for k = 1:3
        r(k) = sign(5);
        file = fopen('sign.m', 'w'); fprintf(file, 'function y = sign(x), y = %d;', 2*k);
        fclose(file);
    end""")
    assert value("r") == [[1, 2, 4]]


def test_a_script_finds_the_files_beside_it_from_anywhere(session, value):
    session.run_file("lib/where.m")
    assert value("six") == 6


def test_a_script_may_have_the_name_of_the_builtin_that_it_tries(session, value):
    Path("roots.m").write_text("r = roots([1 -2]);")
    session.run_file("roots.m")
    assert value("r") == 2


def test_a_scripts_functions_do_not_hide_a_file_from_other_scripts(session, value):
    Path("one.m").write_text("two; b = helper(1);\nfunction y = helper(n), y = 5; end\n")
    Path("two.m").write_text("a = helper(1);")
    session.run_file("one.m")
    assert value("[a b]") == [[-1, 5]]


def test_scilab_calls_what_a_matlab_script_defined(session):
    Path("one.m").write_text("1;\nfunction y = twice(n), y = 2*n; end\n")
    assert "6" in Session().run("exec('one.m'); twice(3)")


def test_a_matlab_function_sees_scilabs_functions_and_overloads(session):
    Path("mixed.m").write_text("function y = mixed(a)\ny = twice(a + a);\n")
    Path("one.m").write_text("r = mixed(t);")
    scilab = Session()
    scilab.run('deff("y = twice(x)", "y = 2*x"); deff("y = %box_a_box(a, b)", "y = a.v + b.v");')
    assert scilab.run('t = tlist(["box" "v"], 3); exec("one.m");') == ""
    assert scilab["r"].item() == 12


def test_a_defined_function_may_be_passed_without_its_at(run, value):
    run("function y = twice(x), y = 2*x; end")
    assert value("feval(twice, 2) + integrate('twice', 'x', 0, 1)") == pytest.approx(5)


def test_saved_handles_work_without_their_files(run, tmp_path):
    run("function y = sum(x), y = 77; end; function y = via(), y = sum(1); end")
    run("[h, a] = local_handles(); [up, now] = counter(5); up(1); f = inline('x^2 - y');")
    run("c = @countdown; late = @tripled; err = MException('a:b', 'c'); save work.txt")
    for name in ("local_handles", "counter", "countdown"):
        (tmp_path / f"{name}.m").unlink()
    other = Session("intlab")
    other.run("load work.txt; addpath lib; up(2); e = [class(f) class(err) err.identifier];")
    other.run("r = [h(1), a(1), now(), f(3, 1), c(2), late(1), via];")
    assert other["r"].tolist() == [[10, 52, 8, 8, 2, 1, 3, 77]]
    assert other["e"].item() == "inlineMExceptiona:b"


def test_rethrow_keeps_the_first_place(run):
    with pytest.raises(PolyreplError) as caught:
        run("try\n[1 2]*[3 4]\ncatch err\nrethrow(err)\nend")
    assert caught.value.span.place() == "<text>:2:1"


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (
            "[exist('intval', 'file'), exist('polynom'), exist('sin'), exist('sin', 'var')]",
            [[2, 2, 5, 0]],
        ),
        ("getReport(MException('a:b', 'n = %d', 2), 'basic')", "n = 2"),
        ("formula(vectorize(inline('x^2/gamma')))", "x.^2./gamma"),
        ("feval(inline('x^2 + helper(beta)'), 0, 3)", 8),
        ("char(inline('x + 1'))", "x + 1"),
        ("which('nowhere')", ""),
    ],
)
def test_what_octave_lacks_follows_matlabs_manual(value, expression, expected):
    assert value(expression) == expected


def test_warnings_are_switched_by_identifier(run):
    text = "old = warning('off', 'a:b'); warning('a:b', 'one'); warning('a:c', 'two');"
    assert run(f"{text} warning(old); warning('a:b', 'three')") == "Warning: two\nWarning: three\n"


def test_what_matlab_would_keep_is_not_dropped_in_silence(tmp_path):
    run = Session(dialect="intlab").run
    assert "imaginary part is dropped" in run("k = int8(1 + 2i);")
    assert run(f"k = int8(1); save('{tmp_path}/k.mat')") == ""
    assert "cannot hold p" in run(f"p = polynom([1 2]); save('{tmp_path}/p.mat')")
