"""The public Python API."""

import doctest
from pathlib import Path

import numpy as np
import pytest

import polyrepl
from polyrepl import PolyreplError, Session


def test_the_api_is_small():
    assert polyrepl.__all__ == ["PolyreplError", "Session", "Value", "__version__"]


def test_variables_go_in_and_out_as_copies(session):
    given = np.array([[1.0, 2.0], [3.0, 4.0]])
    session["A"], session["v"], session["name"] = given, [1, 2], "x"
    given[0, 0] = 99
    session.run("w = v*A; label = name + '1';")
    session["w"][0, 0] = 99
    assert session["w"].tolist() == [[7, 10]]
    assert session["label"].tolist() == [["x1"]]
    assert session.names() == ["A", "label", "name", "v", "w"]
    assert "w" in session


def test_run_gives_the_output_and_an_error_keeps_what_came_before(session):
    assert session.run('mprintf("%d", 6*7)') == "42"
    with pytest.raises(PolyreplError, match="invalid index 2") as caught:
        session.run('a = 1; mprintf("so far"); a(2)')
    assert caught.value.output == "so far"
    assert session["a"].item() == 1


def test_two_sessions_do_not_see_each_other():
    first, second = Session(), Session()
    first.run('a = 1; global g; g = 2; format(5); limits("elements", 10); simp_mode(%f)')
    assert second.names() == []
    assert second.run(
        "global g; disp(g, %pi, size(zeros(9, 9), 1), degree(denom(%s/%s^2)))"
    ).split() == ["[]", "3.1415927", "9.", "1."]


def test_wrong_use_raises_pythons_own_errors(session):
    with pytest.raises(KeyError):
        session["missing"]
    with pytest.raises(ValueError, match="cannot name"):
        session["2x"] = 1
    with pytest.raises(TypeError):
        session["a"] = object()
    with pytest.raises(ValueError, match="dialect"):
        Session("octave")


def test_the_manuals_example():
    page = Path(__file__).parent.parent / "docs" / "python.md"
    flags = doctest.NORMALIZE_WHITESPACE
    results = doctest.testfile(str(page), module_relative=False, optionflags=flags)
    assert results.attempted > 0
    assert results.failed == 0


def test_the_intlab_dialect_keeps_what_the_first_release_offered():
    session = Session("intlab")
    session.run("function y = f(x), y = x; end; a = ones('abc'); b = bin2dec([]);")
    assert session.names() == ["a", "b", "f"] and "f" in session
    assert (session["a"].tolist(), session["b"].shape) == ([[1]], (0, 0))
