"""Shaped empties, characters, saturating integers and singles. octave/*.txt are from Octave 7.3."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from polyrepl import PolyreplError, Session
from tests.octave_cases import agree, in_polyrepl

RECORDS = sorted((Path(__file__).parent / "octave").glob("*.txt"))
NEW_VALUES = """single(0.1) single([1i,2]) single(zeros(0,2)) zeros(0,3) false(1,0)
    zeros(2,0,'int8') ['ab';'cd'] cat(3,'a','b') char(zeros(0,3)) cell(0,3)
    struct('a',cell(1,0))""".split()


@pytest.fixture
def matlab():
    return Session("intlab")


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.stem)
def test_results_are_octaves(matlab, path):
    pairs = (line.split(" => ") for line in path.read_text().splitlines())
    results = ((case, in_polyrepl(matlab, case), theirs) for case, theirs in pairs)
    assert [result for result in results if not agree(*result[1:])] == []


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ("y = [1 2; 3 4]; y([1 2]) = [];", "double 1x2 2 4"),
        ("y = [3i, 2] > 1;", "logical 1x2 0 1"),
        ("y = mat2str(zeros(0, 1)); y = strcmp(y, 'zeros(0,1)');", "logical 1x1 1"),
        ("y = contains({'root', 'pole'}, 'OO', 'IgnoreCase', true);", "logical 1x2 1 0"),
        ("y = strlength({'root', ''});", "double 1x2 4 0"),
        ("y = isa(tf(1, [1 2]), 'tf') && isa(ss(1, 1, 1, 0), 'ss');", "logical 1x1 1"),
        ("y = uint64(1e30);", f"uint64 1x1 {2**64 - 1}"),
        ("y = intmax('uint64') * 0.5;", f"uint64 1x1 {2**63}"),
    ],
)
def test_what_octave_lacks_or_does_otherwise(matlab, case, expected):
    assert in_polyrepl(matlab, case) == expected


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ("y = [] + [1 2 3];", "double 0x0"),
        ("y = zeros(0, 3) * [1 2];", "double 0x0"),
        ("y = [1 2] == [1 2 3];", "logical 1x1 0"),
        ("y = 'abc' == 'ab';", "logical 1x1 0"),
        ("a = zeros(0, 3); y = a(5);", "double 0x0"),
        ("a = ''; y = a(1);", "char 0x0"),
        ("y = 1; y([], 2) = struct('a', 1);", "double 1x1 1"),
        ("a = [4 5 6]; y = a(2.5);", "double 1x1 5"),
        ("y = zeros(0, 3); y(1, :) = [1 2];", "double 1x2 1 2"),
        ("y = [1 2 3]; y(2) = zeros(1, 0);", "double 1x2 1 3"),
        ("y = int8(100) + int16(100);", "int16 1x1 200"),
        ("a = ['a'; 'bc']; y = a(2);", "char 1x2 98 99"),
        ("a = tokens('ab cd'); y = a(2);", "char 1x2 99 100"),
        ("y = zeros([1 2; 3 4]);", "double 2x2 0 0 0 0"),
    ],
)
def test_what_matlab_refuses_keeps_scilabs_meaning(matlab, case, expected):
    assert in_polyrepl(matlab, case) == expected


def test_long_integers_are_exact(matlab):
    generator = np.random.default_rng(1)
    for a, b in generator.integers(-(2**62), 2**62, (20, 2)) >> generator.integers(0, 60, (20, 2)):
        a, b = int(a), int(b) or 1
        literals = (f"(int64({n >> 32}) * 2^32 + {n % 2**32})" for n in (a, b))
        matlab.run("a = {}; b = {}; y = [a + b, a * b, a / b];".format(*literals))
        quotient = int(abs(Fraction(a, b)) + Fraction(1, 2)) * (1 if a * b > 0 else -1)
        expected = [min(max(n, -(2**63)), 2**63 - 1) for n in (a + b, a * b, quotient)]
        assert matlab["y"].tolist() == [expected]


@pytest.mark.parametrize(
    ("expression", "lines"),
    [
        ("zeros(0, 3)", ["  0×3 empty double matrix"]),
        ("1:0", ["  1×0 empty double row vector"]),
        ("[] == 1", ["  0×0 empty logical array"]),
        ("cell(0, 3)", ["  0×3 empty cell array"]),
        ("zeros(0, 3, 2)", ["  0×3×2 empty double array"]),
        ("[]", ["     []"]),
        ("['ab'; 'cd']", ["  2×2 char array", "    'ab'", "    'cd'"]),
        ("single(pi)", ["  single", "    3.1416"]),
        ("single([1 2])", ["  1×2 single row vector", "     1     2"]),
    ],
)
def test_display(matlab, expression, lines):
    assert matlab.run(f"y = {expression}").splitlines() == ["y =", *lines]


def test_a_long_single_has_seven_decimals(matlab):
    assert matlab.run("format long; disp(single(pi))") == "   3.1415927\n"


def from_matlab(tmp_path, expression):
    """A session in Scilab's dialect that has loaded the value as x."""
    path = tmp_path / "saved.txt"
    Session("intlab").run(f"x = {expression}; save('{path}');")
    session = Session()
    session.run(f'load("{path}");')
    return session, path


@pytest.mark.parametrize("expression", NEW_VALUES)
def test_a_workspace_keeps_the_value_through_both_dialects(matlab, tmp_path, expression):
    scilab, path = from_matlab(tmp_path, expression)
    assert path.read_text().startswith("polyrepl workspace 2")
    scilab.run(f'save("{path}");')
    matlab.run(f"load('{path}'); z = {expression};")
    same = "y = isequal(x, z) && isequal(size(x), size(z)) && strcmp(class(x), class(z));"
    assert in_polyrepl(matlab, same) == "logical 1x1 1"


def test_a_workspace_with_nothing_new_is_of_version_1(tmp_path):
    _, path = from_matlab(tmp_path, "{[], '', 'ab', int8(1), {}}")
    assert path.read_text().startswith("polyrepl workspace 1")


@pytest.mark.parametrize(
    "record",
    [
        '"type": "empty", "of": "real", "size": [1, 2]',
        '"type": "empty", "of": "real", "size": [0, -1]',
        '"type": "empty", "of": "real", "size": [0, 99999999999999999999]',
        '"type": "empty", "of": "poly", "size": [0, 2]',
        '"type": "characters", "size": [2, 2], "data": "abc"',
        '"type": "single", "size": [1, 2], "data": "1"',
    ],
)
def test_a_damaged_record_is_refused(tmp_path, error, record):
    path = tmp_path / "saved.txt"
    path.write_text(f'polyrepl workspace 2\n{{"name": "x", {record}}}\nend 1\n')
    assert error(f'load("{path}")').startswith("load: ")


@pytest.mark.parametrize(
    ("expression", "truth"),
    [
        ("['ab'; 'cd']", 'isequal(x, ["ab"; "cd"]) & x(2) == "cd" & and(size(x) == [2 1])'),
        ("['ab'; 'cd']", 'and([x; "e"] + "!" == ["ab!"; "cd!"; "e!"]) & and(length(x) == 2)'),
        ("['ab'; 'cd']", 'strcat(x, ",") == "ab,cd" & typeof(x) == "string"'),
        ("zeros(0, 3)", "x == [] & isequal(x, []) & isequal([x; 1 2], [1 2]) & sum(x) == 0"),
        ("zeros(0, 3)", "and(size(2 * x) == 0) & and(size(x') == 0) & isempty(x(:))"),
        ("single([1 4])", 'typeof(2 * x) == "single" & isequal(sqrt(x), [1 2])'),
        ("single([1 4])", "horner(1 + %s, x(2)) == 5 & x(1) + %s == 1 + %s"),
    ],
)
def test_scilab_meets_the_value(tmp_path, expression, truth):
    session, _ = from_matlab(tmp_path, expression)
    assert session.run(f"disp({truth})").strip() == "T"


@pytest.mark.parametrize("expression", NEW_VALUES)
def test_scilab_gives_a_result_or_a_worded_error(tmp_path, expression):
    session, _ = from_matlab(tmp_path, expression)
    statements = """x|disp(list(x))|string(x)|sci2exp(x)|x(1)|x'|[x x]|[x; 1]|x + 1|-x|~x|x == x
        |y = x; y(3) = 1|y = x; y(1) = []|y = [1 2]; y(1) = x|for k = x, k, end|if x then, end
        |whos|prettyprint(x)|mprintf("%s", x)|%s * x|intval(1) + x|matrix(x, 1, -1)|max(x)"""
    for statement in statements.split("|"):
        try:
            session.run(statement)
        except PolyreplError as error:
            assert error.__cause__ is None, statement
