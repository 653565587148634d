from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from polyrepl import PolyreplError, Session
from polyrepl.printer.printf import format_elements, format_lines
from polyrepl.printer.printf.scanning import Scanner

FRAGMENTS = [*"%%%%\\-+ #0*.$lLh[]^,é\n", *"diuoxXfeEgGscnz", "1", "2", "12", "9" * 12, "9" * 5000]
conversions = st.from_regex(
    r"%([12]\$)?[-+ #0]{0,2}(\*|[0-9]{0,2})(\.(\*|[0-9]{0,2}))?l?[diuoxXfeEgGsc]", fullmatch=True
)
templates = st.lists(st.sampled_from(FRAGMENTS) | conversions, max_size=6).map("".join)
numbers = st.floats(-1e3, 1e3) | st.sampled_from([np.inf, -np.inf, np.nan, 1e19, -1e300, 2.0**63])
matrices = st.sampled_from(
    [
        np.zeros((0, 0)),
        np.eye(2),
        np.ones((2, 1, 2), bool),
        np.array([[2**64 - 1]], np.uint64),
        np.array([[1j], [2]]),
        np.array([["a", ""]], object),
    ]
)
data = st.lists(numbers | matrices | st.text(max_size=3) | st.booleans() | st.just(1j), max_size=5)


@given(templates, data)
def test_any_format_gives_text_or_a_polyrepl_error(template, arguments):
    with suppress(PolyreplError):
        assert all(isinstance(line, str) for line in format_lines(template, arguments))
    with suppress(PolyreplError):
        assert isinstance(format_elements(template, arguments), str)


@given(templates, st.text("019af.-+ xe", max_size=12))
def test_any_scanning_format_gives_fields_or_a_polyrepl_error(template, text):
    with suppress(PolyreplError):
        scanner = Scanner(template)
        assert len(scanner.scan(text)[0]) <= scanner.field_count


@pytest.mark.parametrize(
    "call", ['"%999999999999d",1', '"%.999999999999f",1', '"%*d",1e12,1', '"%9999999d",ones(99,1)']
)
@pytest.mark.parametrize("name", ["mprintf", "fprintf"])
def test_huge_output_is_refused(error, name, call):
    assert "over the limit" in error(f"{name}({call})")


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ("sprintf('%d,', [1 2; 3 4])", "1,3,2,4,"),
        ("sprintf('%s %s', 'hello')", "hello "),
        ("sprintf('%d', 1.5)", "1.500000e+00"),
        ("sprintf('%d ', 'ab')", "97 98 "),
        ("sprintf('%s', 65)", "A"),
        ("sprintf('%5.1f|%d', NaN, -Inf)", "  NaN|-Inf"),
        (r"sprintf('a\nb\x41')", "a\nbA"),
        ("sprintf('%2$d %1$d', 1, 2)", "2 1"),
        ("sprintf('%d', 1e10)", "10000000000"),
        ("num2str(pi)", "3.1416"),
        ("num2str(123.456789)", "123.4568"),
        ("num2str(pi, 8)", "3.1415927"),
        ("num2str([1 20 3])", "1  20   3"),
        ("num2str(1 - 2i)", "1-2i"),
        ("num2str(2.5, '%6.2f')", "2.50"),
        ("int2str(2.5)", "3"),
        ("mat2str([1 2.5; NaN -4])", "[1 2.5;NaN -4]"),
        ("mat2str([1 2] > 1)", "[false true]"),
        ("regexprep('x^2', '(.)[0-9]', '$1$1')", "x^^"),
        ("strjoin(regexp('a12b3', '[0-9]+', 'match'))", "12 3"),
        ("strjoin(regexp('a12b', '[0-9]+', 'split'))", "a b"),
        ("strjoin(regexp('k=2', '(.)=(.)', 'tokens', 'once'))", "k 2"),
        ("strcat('a ', 'b')", "ab"),
        ("strjoin(strsplit('a  b'), '+')", "a+b"),
        ("upper(strrep(strtrim(' a-b '), '-', '+'))", "A+B"),
    ],
)
def test_matlab_functions_have_matlabs_meaning(expression, text):
    session = Session("intlab")
    session.run(f"t = {expression};")
    assert session["t"].item() == text


def test_strcmp_is_true_for_equal_strings_in_the_intlab_dialect():
    session = Session("intlab")
    session.run("t = [strcmp('a', 'a'), strcmp('a', 'b'), strcmp('a', 1), strcmpi('a', 'A')];")
    assert session["t"].tolist() == [[True, False, False, True]]


def test_text_reads_as_a_number_in_either_language(value):
    assert value('str2double(["1e3" "2 - 3i" "-%i*2" "1D2"])') == [[1000, 2 - 3j, -2j, 100]]
    assert value('isnan(str2double(["two" "" "1 2" "+"]))') == [[True] * 4]
    assert value('str2num("1 2; 3 4")') == [[1, 2], [3, 4]]


def test_a_refused_format_changes_nothing(run, error, value):
    assert "sideways" in error("format long sideways")
    error('format("e", 5)')
    assert value("format()") == [[1, 10]]


def test_format_words_combine_in_any_order(run):
    assert run("format midrad e short; intval(1)") == run("format short e midrad; intval(1)")
    assert "1.0000e+000" in run("intval(1)")


@pytest.mark.parametrize(
    ("words", "plain"), [("long g", "long"), ("shortG", "short"), ("rat", "short")]
)
def test_matlabs_other_number_formats_act_as_short_or_long(run, words, plain):
    assert run(f"format {words}; 1/3") == run(f"format {plain}; 1/3")


def test_scilabs_format_ends_matlabs(run):
    assert "0.333333333333333" in run("format long; 1/3")
    assert run('format("v", 10); 1/3').split() == ["ans", "=", "0.3333333"]
