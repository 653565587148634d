"""Calls beside the results that GNU Octave 7.3 gave, which were written down to 12 digits.

A line of octave/*.txt is `call => result | result ...`, or `call => error`. In documented.txt
Octave lacks the call or departs from MATLAB, and the results are MATLAB's, from memory.
"""

from pathlib import Path

import numpy as np
import pytest

from polyrepl import PolyreplError, Session
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import Grid
from polyrepl.values.plain import is_equal, is_numeric, shape_of

FOLDER = Path(__file__).parent / "octave"
PRELUDE = """A = [1 2; 3 4]; B = [1 5 3; 4 2 6]; C = [1 2 3; 4 5 6; 7 8 10];
R = [1 2 3; 2 4 6; 1 1 1]; S = [4 1 2; 1 3 0; 2 0 5]; Z = [1+2i 3; -1i 2-1i];
N = [1 NaN 3; NaN NaN 2]; v = [3 1 4 1 5]; H = reshape(1:12, 2, 3, 2);"""


def assert_same(actual, expected):
    assert shape_of(actual) == shape_of(expected)
    if isinstance(expected, Cell | Struct):
        assert type(actual) is type(expected)
        assert actual.field_names() == expected.field_names()
        for ours, theirs in zip(actual.planes, expected.planes, strict=True):
            for pair in zip(ours.flat, theirs.flat, strict=True) if ours.dtype == object else ():
                assert_same(*pair)
    elif isinstance(expected, Grid):
        assert type(actual) is type(expected)
        np.testing.assert_allclose(actual.planes, expected.planes, rtol=1e-6)
    elif is_numeric(expected):
        actual, expected = np.asarray(actual), np.asarray(expected)
        assert actual.dtype == expected.dtype
        np.testing.assert_allclose(actual + 0.0, expected + 0.0, rtol=1e-9, atol=1e-11)
    else:
        assert is_equal(actual, expected)


def check(session, line):
    call, _, results = line.rpartition(" => ")
    setup, _, call = call.rpartition(";; ")
    if setup:
        session.run(f"{setup};")
    if results == "error":
        with pytest.raises(PolyreplError) as caught:
            session.run(f"result = {call};")
        assert caught.value.__cause__ is None, "only the safety net caught it"
        assert "undefined variable" not in str(caught.value)
        return
    literals = results.split(" | ")
    session.run(f"[{', '.join(f'r{k}_' for k in range(len(literals)))}] = {call};")
    for k, literal in enumerate(literals):
        session.run(f"expected = {literal};")
        assert_same(*map(session._runtime.scopes.get, (f"r{k}_", "expected")))


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.txt")), ids=lambda path: path.stem)
def test_calls_give_the_recorded_results(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session, faults = Session("intlab"), []
    session.run(PRELUDE)
    for line in path.read_text("utf-8").splitlines():
        try:
            check(session, line)
        except (AssertionError, PolyreplError, pytest.fail.Exception) as fault:
            faults.append(f"{line}\n{fault}")
    assert not faults, "\n\n".join(faults)
