from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from polyrepl.printer.numbers import number_string
from polyrepl.settings import Settings
from polyrepl.values.operators import operate
from tests.scilab_recordings import recorded_steps, replay, visible_lines


@pytest.mark.parametrize(
    ("statement", "printed"), recorded_steps(Path(__file__).with_name("scilab_displays.txt"))
)
def test_values_print_as_in_scilab(statement, printed):
    replay(statement, printed)


@given(st.floats(-1e300, 1e300), st.integers(8, 25), st.booleans())
def test_a_number_is_right_to_its_last_digit(x, width, exponential):
    settings = Settings()
    settings.digits, settings.exponential = width, exponential
    text = number_string(x, settings)
    shown = float(text.replace("D", "e"))
    if "D" in text:
        assert abs(shown - x) <= abs(x) * 10.0 ** (8 - width)
    else:
        assert abs(shown - x) <= max(abs(x), 1) * 10.0 ** (3 - width)


def test_the_heading_has_a_blank_line_below_it_and_the_value_one_after(run):
    assert run("x = 1") == " x  =\n\n   1.\n\n"


def body(run, text):
    return visible_lines(run(text))[1:]


def test_an_exponent_stands_over_blanks_after_its_variable(run):
    assert body(run, "%s^12 - %s^10") == ["    10   12", "  -s   +s"]
    assert body(run, "4.7 + %s^2 + 2*%s^3") == ["         2    3", "   4.7 +s  +2s"]


def test_the_entries_of_a_row_share_their_main_line(run):
    assert body(run, "[1+%s^2, -%s]") == ["       2", "   1 +s   -s"]


def test_the_denominators_of_a_row_share_their_main_line(run):
    assert body(run, "[1/%s^2, 1/%s]") == ["   1   1", "   --  -", "    2", "   s   s"]


def test_both_lines_wrap_together_within_the_width(run):
    lines = body(run, 'poly(1:60, "x", "coeff")')
    assert max(map(len, lines)) <= 80
    exponents = []
    for raised, main in zip(lines[::2], lines[1::2], strict=True):
        exponents += raised.split()
        starts = [k for k, c in enumerate(raised) if c != " " and raised[k - 1] == " "]
        assert all(main[k - 1] == "x" for k in starts)
    assert exponents == [str(k) for k in range(2, 60)]


@pytest.mark.parametrize("polynomial", ["4 - 3*%s^2 + %s^3", 'polynom([1 -3 0 4], "s")'])
@pytest.mark.parametrize(
    ("words", "last_line"),
    [
        ("twoline", "   4 -3s  +s"),
        ("unicode", "  4 -3s² +s³"),
        ("ascii", "  4 -3s^2 +s^3"),
        ("ascii descending", "  s^3 -3s^2 +4"),
        ("upolysparse", "    4.0000"),
        ("upolyvector", "     1    -3     0     4"),
    ],
)
def test_a_polynomial_word_holds_for_both_kinds(run, polynomial, words, last_line):
    run(f"format {words}")
    assert body(run, polynomial)[-1] == last_line


def test_a_value_that_does_not_fit_the_word_prints_its_own_way(run):
    assert run('format unicode; P = polynom(1, [1 1], {"x", "y"})').startswith("polynom P[x,y]")
    assert body(run, "format upolysparse; [%s 1]") == ["   s   1"]


def test_unicode_falls_back_to_ascii_where_the_output_cannot_show_it():
    from polyrepl.kinds.poly.value import indeterminate
    from polyrepl.printer import disp

    settings = Settings()
    settings.polynomials, settings.unicode = "unicode", False
    square = operate("^", indeterminate("s"), 2.0)
    assert disp(square, settings) == ["", "  s^2"]


def test_a_display_too_large_to_hold_is_refused(error):
    assert "over the limit" in error('limits("items", 100); 1:101')


def test_lines_sets_where_columns_wrap(run):
    assert body(run, "lines(0, 20); 1:5")[:2] == ["         column 1 to 4", "   1.   2.   3.   4."]
