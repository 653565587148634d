import numpy as np
import pytest

from polyrepl.printer.matlab.plain import plain_display
from polyrepl.settings import Settings


@pytest.mark.parametrize(
    ("words", "expression", "lines"),
    [
        ("short", "[1 -3 0]", ["     1    -3     0"]),
        ("short", "[1 1000]", ["           1        1000"]),
        ("short", "[1 %nan -%inf]", ["     1   NaN  -Inf"]),
        ("short", "1e9", ["   1.0000e+09"]),
        ("short", "-%pi", ["   -3.1416"]),
        ("short", "0.001", ["   1.0000e-03"]),
        ("short", "[0.5 0 -1e-9]", ["    0.5000         0   -0.0000"]),
        ("short", "[0.5 -1000]", ["   1.0e+03 *", "    0.0005   -1.0000"]),
        ("short", "[1e-5 2e-5]", ["   1.0e-04 *", "    0.1000    0.2000"]),
        ("short", "[1+%i 10-20*%i]", ["   1.0000 + 1.0000i  10.0000 -20.0000i"]),
        ("short", "100+2*%i", ["   1.0000e+02 + 2.0000e+00i"]),
        ("long", "%pi", ["   3.141592653589793"]),
        ("long", "100.5", ["     1.005000000000000e+02"]),
        ("long", "0.5-%i", ["  0.500000000000000 - 1.000000000000000i"]),
        ("short e", "[88.329 -0.5]", ["   8.8329e+01  -5.0000e-01"]),
        ("long e", "0.25", ["     2.500000000000000e-01"]),
        ("short", "[]", ["     []"]),
        ("short", "%t", ["  logical", "   1"]),
        ("short", "[%t %f]", ["  1×2 logical array", "   1   0"]),
        ("short", "'y'", ["    'y'"]),
        ("short", "''", ["  0×0 empty char array"]),
        ("short", "['a' 'bc']", ["  1×2 string array", '    "a"    "bc"']),
        ("short", "{}", ["  0×0 empty cell array"]),
        (
            "short",
            "{1 'a'; 100 [1 2]}",
            ["  2×2 cell array", "    [  1]    'a'", "    [100]    [1×2 double]"],
        ),
        (
            "short",
            "struct('a', [1 2], 'name', 'x')",
            ["  struct with fields:", "       a: [1 2]", "    name: 'x'"],
        ),
    ],
)
def test_values_print_as_in_matlab(run, words, expression, lines):
    run(f"format {words}")
    assert run(f"x = {expression}").splitlines() == ["x =", *lines]


def test_wide_rows_wrap_by_columns(run):
    run("format short")
    lines = run("x = 1:14").splitlines()
    assert lines[1::2] == ["  Columns 1 through 13", "  Column 14"]
    assert lines[-1] == "    14"


def test_loose_puts_blank_lines_around_each_part(run):
    run("format short loose")
    assert run("x = [0.5 1000]") == "\nx =\n\n   1.0e+03 *\n\n    0.0005    1.0000\n\n"


def test_pages_print_under_their_subscripts(run):
    run("format short")
    assert run("x(1,1,2) = 7") == "x(:,:,1) =\n     0\nx(:,:,2) =\n     7\n"


def test_disp_leaves_out_the_name_the_class_and_the_quotes(run):
    run("format short")
    assert run("disp([1 2]); disp('text'); disp(%t); disp([])") == "     1     2\ntext\n   1\n"


def test_integer_types_are_named_and_the_size_can_be_ascii():
    settings = Settings()
    settings.unicode = False
    lines = plain_display(np.array([[1, -20]], np.int8), "x", settings)
    assert lines == ["x =", "  1x2 int8 row vector", "     1   -20"]
