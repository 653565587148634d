"""`eval`, `call`, and what a Value does by itself."""

import copy
from pathlib import Path

import numpy as np
import pytest

import polyrepl
from polyrepl import PolyreplError, Session, Value


def test_eval_gives_arrays_or_values_and_leaves_no_trace(session):
    assert session.eval("[1 2] * 3").tolist() == [[3, 6]]
    assert session.eval("2 > 1; // true\n").tolist() == [[True]]
    assert session.eval('"a" + "b"').tolist() == [["ab"]]
    assert isinstance(session.eval("%s + 1"), Value)
    assert list(session) == []


@pytest.mark.parametrize("text", ["", "a = 1", "1, 2", "if %t then 1, end"])
def test_eval_refuses_statements(text, session):
    with pytest.raises(PolyreplError, match="not one expression"):
        session.eval(text)
    assert list(session) == []


def test_an_error_of_eval_points_into_its_text(session):
    with pytest.raises(PolyreplError) as caught:
        session.eval("1 + nothing")
    assert "  1 + nothing\n      ^^^^^^^" in caught.value.report()


def test_call_finds_builtins_and_functions(session):
    session.run("function [s, d] = both(a, b), s = a + b; d = a - b; endfunction; v = 1;")
    assert session.call("roots", [1, -3, 2]).ravel().tolist() == [2, 1]
    assert session.call("both", 5, 2).item() == 7
    assert [x.item() for x in session.call("both", 5, 2, results=2)] == [7, 3]
    assert session.call("both", 5, 2, results=0) is None
    for name, cause in [("rots", "rots"), ("v", "not a function"), ("both", "result")]:
        with pytest.raises(PolyreplError, match=cause):
            session.call(name, 1, 2, results=3)
    with pytest.raises(TypeError):
        session.call("abs", object())
    with pytest.raises(ValueError, match="results"):
        session.call("abs", 1, results=-1)


def test_call_finds_a_function_file_in_the_dialect(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("square.m").write_text("function y = square(n)\ny = ones(n);\n")
    assert Session("intlab").call("square", 2).shape == (2, 2)


def test_output_is_printed_and_warnings_are_pythons(session, capsys):
    session.call("mprintf", "%d", 7, results=0)
    assert capsys.readouterr().out == "7"
    with pytest.warns(RuntimeWarning, match="^careful$") as caught:
        session.call("warning", "careful", results=0)
    assert caught[0].filename == __file__
    with pytest.raises(PolyreplError, match="before it had a result"):
        session.call("quit")


def test_a_value_prints_as_at_the_prompt(session):
    p = session.eval('poly([1 -1 0 2], "x", "c")')
    assert str(p) == repr(p) == "           3\n   1 -x +2x"
    assert p._repr_latex_() == r"$\displaystyle 1-x+2x^{3}$"
    session.run("format unicode")
    assert str(p).strip() == "1 -x +2x³"
    assert session.eval("list(1)")._repr_latex_() is None


def test_a_types_overloads_hold_in_python(session):
    session.run('function %t_p(x), mprintf("<%d>", x.n), endfunction')
    session.run("function x = %t_a_s(x, y), x.n = x.n + y; endfunction")
    assert str(session.eval('tlist(["t" "n"], 3)') + 4) == "<7>"


def test_operators_are_the_languages(session):
    s = session.eval("%s")
    assert (2 - s) * (s + 2) == session.eval("4 - %s^2") == -(s**2) + 4 == +(4 - s * s)
    assert 1 / (s + 1) == session.eval("1/(%s + 1)")
    assert np.array([1, 2]) * s == session.eval("[%s 2*%s]") == np.array([[1]]) @ s * [1, 2]
    assert s not in (None, 1, "s", s + 1)
    with pytest.raises(TypeError):
        s + object()
    with pytest.raises(PolyreplError, match="not defined"):
        s + "text"


def test_numpys_polynomial_on_the_left_is_an_operand_too(session):
    line = np.polynomial.Polynomial([1, 2], symbol="s")
    assert line * session.eval("%s") == session.eval("%s + 2*%s^2")


def test_exact_numbers_compare(session):
    third = session.eval('exact("1/3")')
    assert (third < 0.5, third >= 0.5, 0.25 < third) == (True, False, True)  # noqa: SIM300
    assert third and not third - third


def test_division_with_remainder(session):
    s = session.eval("%s")
    assert divmod(s**3 + 2, s - 1) == ((s**3 + 2) // (s - 1), (s**3 + 2) % (s - 1))
    assert (s**3 + 2) // (s - 1) == s**2 + s + 1
    assert ((s**3 + 2) % (s - 1)).item() == 3
    with pytest.raises(TypeError):
        session.eval("intval(7)") // 2


def test_calling_a_value_evaluates_it(session):
    session.run("horner = 1; deff('y = twice(x)', 'y = 2*x')")
    s = session.eval("%s")
    assert (s**2 + 1)([0, 2]).tolist() == [[1, 5]]
    assert (1 / (s + 1))(1j).item() == 0.5 - 0.5j
    assert (s**2)(s + 1) == s**2 + 2 * s + 1
    assert session.eval("polynom([1 2], [2 0; 1 1], {'x', 'y'})")(3, 4).item() == 33
    assert session["twice"](4).item() == 8


def test_a_value_never_changes(session):
    session.run("p = [%s 1]; L = list([1 2] + 0);")
    p, items = session["p"], session["L"]
    session["q"] = p
    session.run("p(1) = 5; q(2) = 7; L(1)(2) = 9;")
    p.to_numpy()[0, 0].coef[:] = 3
    assert p == copy.deepcopy(p) == session.eval("[%s 1]")
    assert items.to_python() == [[[1, 2]]]


def test_a_function_that_changes_sessions_sees_its_new_one(session):
    session.run("k = 1; function y = f(), y = k; endfunction")
    other = Session()
    other["k"], other["L"] = 2, session.eval("list(f, %s)")
    other.run("g = L(1);")
    assert other.eval("g()").item() == 2
    assert session.eval("%s") + other.eval("L(2)") == session.eval("2*%s")


def test_a_session_iterates_over_its_names_and_the_package_is_typed(session):
    session.run("b = 1; a = %s;")
    assert list(session) == ["a", "b"]
    assert Path(polyrepl.__file__).with_name("py.typed").exists()
