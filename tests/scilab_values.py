"""Checks calls against values that Scilab 6.1.1 gave, which were written down to 12 digits.

In a recording `--> ` starts a case, and `... ` adds a line to it. Its last line is the call. Then
comes one line for each result, or `error`.
"""

import re
from pathlib import Path

import numpy as np
import pytest

from polyrepl import PolyreplError, Session

PRELUDE = """
    A = [1 2; 3 4]; S = [2 1; 1 3]; B = [1 2 3; 4 5 6];
    C = [1 2 3; 4 5 6; 7 8 10]; R = [1 2 3; 2 4 6; 1 1 1];
    function y = square(x), y = x.^2; endfunction
    function d = decay(t, y), d = -y; endfunction
"""


def recorded_values(path: Path):
    cases = re.split(r"^--> ", path.read_text("utf-8"), flags=re.MULTILINE)[1:]
    for case in cases:
        code, *results = case.replace("\n... ", "\0").splitlines()
        yield pytest.param(code.replace("\0", "\n"), results, id=code.split("\0")[-1][:50])


def check(code, results):
    session = Session()
    *setup, call = code.splitlines()
    session.run("\n".join([PRELUDE, *setup]))
    names = [f"result{k}" for k in range(len(results))]
    statement = f"[{', '.join(names)}] = {call};"
    if results == ["error"]:
        with pytest.raises(PolyreplError) as caught:
            session.run(statement)
        assert caught.value.__cause__ is None, "only the safety net caught it"
        assert "undefined" not in str(caught.value)
        return
    session.run(statement)
    for name, literal in zip(names, results, strict=True):
        session.run(f"expected = {literal};")
        actual, expected = session[name], session["expected"]
        assert (actual.shape, actual.dtype) == (expected.shape, expected.dtype)
        if expected.dtype.kind in "fc":
            np.testing.assert_allclose(actual, expected, rtol=1e-9, atol=1e-12)
        else:
            assert actual.tolist() == expected.tolist()
