"""Replays recordings of Scilab 6.1.1: `--> statement`, then what it printed, or `error`."""

import re
from pathlib import Path

import pytest

from polyrepl import PolyreplError, Session


def recorded_steps(path: Path):
    parts = re.split(r"^--> ", path.read_text("utf-8"), flags=re.MULTILINE)[1:]
    steps = (part.split("\n", 1) for part in parts)
    return [pytest.param(statement, printed, id=statement[:50]) for statement, printed in steps]


def visible_lines(text):
    return [line.rstrip() for line in text.splitlines() if line.strip()]


def replay(statement, printed):
    session = Session()
    session.run("format unicode; s = %s;")
    if printed == "error\n":
        with pytest.raises(PolyreplError) as caught:
            session.run(statement)
        assert caught.value.__cause__ is None, "only the safety net caught it"
    else:
        assert visible_lines(session.run(statement)) == visible_lines(printed)
