"""Text survives a CSV file."""

import random

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("separator", [",", ";", " ", "\t", "::"])
def test_any_strings_come_back(session, separator):
    rng = random.Random(0)
    session["separator"] = separator
    for _ in range(40):
        shape = rng.randint(1, 3), rng.randint(1, 3)
        texts = ["".join(rng.choices('a,;: "\n\té', k=rng.randint(0, 4))) for _ in range(9)]
        session["T"] = table = np.array(texts[: shape[0] * shape[1]], object).reshape(shape)
        session.run('csvWrite(T, "t", separator); U = csvRead("t", separator, [], "string");')
        assert np.atleast_2d(session["U"]).tolist() == table.tolist()


# What Scilab 6.1.1 gives.
@pytest.mark.parametrize(
    ("lines", "options", "table", "comments"),
    [
        ('["#x" "1,2" "" "3,4"]', '[], "/^#/"', [[1, 2], [3, 4]], "#x"),
        ('["h" "1,2" "3,4"]', "[], [], [2 1 2 9], 1", [[3, 4]], "h"),
        ('["1,NA" "3,4"]', '["NA" "7"]', [[1, 7], [3, 4]], ""),
    ],
)
def test_comments_ranges_and_swaps(run, value, lines, options, table, comments):
    run(f'mputl({lines}, "t"); [A, c] = csvRead("t", [], [], [], {options});')
    assert (value("A"), value("c")) == (table, comments)


def test_digits_and_comments_are_written(run, value):
    run('csvWrite([%pi 1], "t", [], [], 3, "head");')
    assert value('mgetl("t")') == [["head"], ["3.14,1"]]


def test_a_quote_that_is_not_closed_is_refused(error):
    assert "not closed" in error('csvTextScan(["1,2"; "3,""4"])')
