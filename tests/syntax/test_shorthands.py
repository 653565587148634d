"""Superscripts, question marks and angles, and the older readings that they leave alone."""

import pytest

from polyrepl import Session

SETUP = "p = poly([1 1], 'x', 'c'); P = polynom([1 0 -2]); a = 1; b = 2; c = 3; v = [1 2 3];"
SETUP += "Q = polynom([1 10], [1 0; 0 1], {'x', 'y'});"


@pytest.fixture(params=["scilab", "intlab"])
def session(request):
    session = Session(request.param)
    session.run(SETUP)
    return session


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("c²+1", 10),
        ("-c²", -9),
        ("2^b²", 16),
        ("b¹⁰ + b⁻¹", 1024.5),
        ("[b² (b+1)³ v(3)² 2²]", [[4, 27, 9, 4]]),
        ("coeff((p+1)² - p²)", [[3, 2]]),
        ("p²{2}", 9),
        ("(p*p)<2>", 9),
        ("(p*p)<2>-1", 8),
        ("P'<2>", 4),
        ("P''<2>+1", 3),
        ("derivat(p²)<1>", 4),
        ("Q<1,2>+1", 22),
        ("abs(Q<1,2>-30)*(Q<0,1>+1)", 99),
        ("[Q<1,2> Q<2,1> -1]", [[21, 12, -1]]),
        ("(a)<b>-1", True),
        ("v(1)<b>+1", False),
        ("degree(p)<b>-1", True),
        ("[a'<b, c>-1]", [[True, True]]),
        ("[(a)<b> 0]", True),
    ],
)
def test_value(value, text, expected):
    assert value(text) == expected


def test_two_comparisons_stay_two_statements(run):
    assert run("a<b,c>+5") == run("a<b") + run("c>+5")
    assert run("Q<1,2>+1") == run("22")
    assert run("Q<1,2>+1;") == ""


def test_the_reading_is_chosen_at_each_run(run, value):
    run("function y = f(R), y = [R<1,2>+1]; end")
    assert (value("f(Q)"), value("f(0)")) == (22, [[True, True]])


def test_a_variable_with_a_superscript_wins(run, value):
    assert run("b²") == run("4")
    assert "b²" in run("b² = 7; b²")
    assert value("b² + 1") == 8
    run("b²(2) = 9; t = 0; for k = 1:3, t = t + k² + b²(2); end; clear b²")
    assert (value("t"), value("b²")) == (41, 4)


def test_a_closure_keeps_the_base_of_a_power():
    session = Session("intlab")
    session.run("k = 3; f = @(t) t² + k²; clear k")
    assert session.eval("f(2)").item() == 13


def test_a_question_mark_is_help_unless_it_names_a_variable(run):
    assert run("?") == run("help")
    assert run("roots?") == run("?roots") == run("help roots")
    assert "17" in run("ok? = 17; ok?")
