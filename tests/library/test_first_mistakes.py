"""What a newcomer types first, and the hint that it gets."""

import pytest

from polyrepl import PolyreplError, Session
from polyrepl.cli import main

SETUP = "p = poly([1 2], 'x'); P = polynom([1 0 -2]); v = [1 2 3]; a = 2;"
IN_BOTH = [
    ("(p+1)(p-1)", "a product needs *: (p+1)*(p-1)"),
    ("(P+1)(P-1)", "a product needs *: (P+1)*(P-1)"),
    ("2(p+1)", "a product needs *: 2*(p+1)"),
    ("p²(p+1)", "a product needs *: p²*(p+1)"),
    ("a(a+1)", "a is one number; a product needs *: a*(a+1)"),
    ("p(p-1)", "a product needs *: p*(p-1); the value at p-1 is p{p-1}"),
    ("2p³", "an operator or a comma is missing; a product needs *: 2*p³"),
    ("(p+1)p", "an operator or a comma is missing before it; a product needs *"),
    ("a v", "an operator is missing after a; a product needs *"),
    ("p[2]", "subscripts and arguments go in parentheses: p(2); a polynomial's value is p{2}"),
    ("v[1] = 3", "subscripts and arguments go in parentheses: v(1)"),
    ("p(0.5)", "the value at 0.5 is p{0.5} or horner(p, 0.5)"),
    ("P(0.5)", "the value at 0.5 is P{0.5} or horner(P, 0.5)"),
    (
        "p(3)",
        "the value at 3 is p{3} or horner(p, 3); a coefficient is coeff(p,3) or polynom(p)(3)",
    ),
    (
        "function y = f(r), y = r(0.5); end; f(p)",
        "parentheses pick an element of a poly matrix; "
        "braces or horner give a value, and coeff a coefficient",
    ),
    (
        "coeff = p.c; coeff(p)",
        "the variable coeff hides the function coeff: clear coeff brings it back",
    ),
    (
        "function y = f(v), sum = 0; y = sum(v); end; f(v)",
        "the variable sum hides the function sum: rename the variable",
    ),
    ("poly(0, x)", 'the name of the variable goes in quotes: "x"'),
    ("1 ≤ 2", '"at most" is <='),
    ("a ≥ 2", '"at least" is >='),
    ("a≠2", '"not equal" is ~='),
    ("√2", "a square root is sqrt(...)"),
    ("3÷4", "division is /"),
    ("2·3", "a product is *"),
    ("sin(30°)", "angles are in radians; sind, cosd and tand take degrees"),
    ("5!", "write factorial(5)"),
    ("|a|", "write abs(a)"),
    ("a and a", '"and" is &'),
    ("y = a or a", '"or" is |'),
    ("5 mod 2", "write modulo(5, 2)"),
    ("elif", "write elseif, not elif"),
    ("for k in v", "a loop is for k = 1:10, ..., end"),
    ("import numpy", "every function is there without an import: try help"),
    ("y =", "a value is missing; ... at the end of a line continues it"),
    ("ln(2)", "polyrepl has log for that: see help log"),
    ("plot2d(p)", "plotpoly(p, left, right) draws a polynomial"),
    ("v(7)", None),
]
IN_SCILAB = [
    ("x^2", 'x = poly(0,"x") makes x the variable of polynomials'),
    ("x²+1", 'x = poly(0,"x") makes x the variable of polynomials'),
    ("1/(s+1)", 's = poly(0,"s") makes s the variable of polynomials'),
    ("X = 1; x^2", 'did you mean X? If not, x = poly(0,"x") makes x the variable of polynomials'),
    ("f(t) = t^2", 'a function is defined by deff("y = f(t)", "y = t^2")'),
    ("a != 2", '"not equal" is <> or ~='),
    ("y = a != 2", '"not equal" is <> or ~='),
    ("!a", '"not" is ~'),
    (
        "f=@(t) t^2",
        """@(...) is MATLAB's: write deff("y = f(t)", "y = t^2"), or "dialect intlab" allows it""",
    ),
    (
        "intg(0, 1, @(t) t)",
        """@(...) is MATLAB's: define it by deff("y = f(t)", "y = t^2"), """
        'or "dialect intlab" allows it',
    ),
    ("f = @sin", "a function is passed by its name: write sin"),
    ("f = lambda t: t", 'a function is deff("y = f(t)", "y = t^2"): see help function'),
    ("# note", "a comment starts with //"),
    ("y = 1 # note", "a comment starts with //"),
    ("2*π", "π is written %pi"),
    ("∞", "∞ is written %inf"),
    ("endfor", "a block ends with end, not endfor"),
    ("if a, a = 1; endif", "a block ends with end, not endif"),
    ("a += 1", "write a = a + 1"),
    ("a *= 1 + a", "write a = a * (...)"),
    ("a++", "write a = a + 1"),
    ("roots p", "arguments go in parentheses: roots(p)"),
    ("roots ?", "write roots? or help roots"),
]
COMMENT = "% starts a comment in the intlab dialect: "
IN_INTLAB = [
    ("x^2", "x = polynom([1 0],'x') makes x the variable of polynomials"),
    ("f(t) = t^2", "a function is defined by f = @(t) t^2"),
    ("f = lambda t: t", "a function is f = @(t) t^2: see help function"),
    ("s = %s", COMMENT + "for %s write poly(0,'s'), or tf('s') for a system"),
    ("sin(%pi)", COMMENT + "for %pi write pi"),
    ("y = [%i 1]", COMMENT + "for %i write 1i"),
    ("π", "π is written pi"),
    ("∞", "∞ is written Inf"),
    ("if a then a = 1; end", "then is Scilab's: a comma or a new line follows the condition"),
]


@pytest.mark.parametrize(
    ("dialect", "text", "hint"),
    [("scilab", *case) for case in IN_BOTH + IN_SCILAB]
    + [("intlab", *case) for case in IN_BOTH + IN_INTLAB],
)
def test_hint(dialect, text, hint):
    session = Session(dialect)
    session.run(SETUP)
    with pytest.raises(PolyreplError) as caught:
        session.run(text)
    assert caught.value.hint == hint


@pytest.mark.parametrize("p", ["%s^2 - 1", "[%s, %s^2]", "1/(%s + 1)", "polynom([1 0 -2])", "0*%s"])
def test_plot_draws_a_polynomial(run, p):
    assert "┌" in run(f"plot({p})")


def test_plot_covers_the_roots(run, value):
    run("plot((%s - 10)*(%s - 20)); xy = gce().children(1).data;")
    assert value("[min(xy(:,1)) < 10, max(xy(:,1)) > 20, min(xy(:,1)) > 0]") == [[True] * 3]


@pytest.mark.parametrize("top", [1, 2, 3, 4, 5])
def test_a_double_root_touches_the_axis(run, top):
    """The dots at the root lie in the middle rows of the cell that the axis runs through."""
    rows = run(f"plotpoly(%s^2*(%s + 3), -3.{top}, 1)").split("\n")
    axis = next(row for row in rows if "┤─" in row)
    lowest = [ord(c) - 0x2800 for c in axis[len(axis) // 2 :] if "⠀" <= c <= "⣿"]
    assert any(bits & 0b00110110 for bits in lowest)
    assert not any(bits & 0b11000000 for bits in lowest)


def test_dialect_switches_for_the_next_entry(run, value, error, tmp_path):
    run("a = 5; dialect intlab")
    assert (value("dialect"), value("2^3^2 + a")) == ("intlab", 69)
    run("dialect scilab // back")
    assert value("2^3^2") == 512
    refusal = "dialect: switches only at the prompt, as the last statement of an entry"
    (tmp_path / "a.sce").write_text("dialect intlab")
    assert error("dialect intlab; b = 1") == error(f'exec("{tmp_path}/a.sce")') == refusal
    assert error("dialect maple") == 'dialect: argument 1 must be "scilab" or "intlab", not "maple"'


def test_a_transcript_switches_dialect_when_it_is_echoed(tmp_path, capsys):
    (tmp_path / "a.txt").write_text("--> dialect intlab\n--> disp(2^3^2)\n")
    assert main(["--echo", str(tmp_path / "a.txt")]) == 0
    assert capsys.readouterr().out.split()[-1] == "64"
