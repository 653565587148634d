"""Every lesson, and every example in the manual, prints what it shows."""

import re
from pathlib import Path

import pytest

from polyrepl.frontends.terminal.checking import check_transcript
from polyrepl.syntax.decoding import read_source

ROOT = Path(__file__).parent.parent
FENCE = "```polyrepl"
LESSONS = sorted(ROOT.glob("sample_sessions/*.txt"))
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")))
    if re.search(f"^{FENCE}$", page.read_text("utf-8"), re.MULTILINE)
]


@pytest.mark.parametrize("path", LESSONS + PAGES, ids=lambda path: path.name)
def test_transcript_holds(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if differences := check_transcript(read_source(path)):
        pytest.fail("\n\n".join(map(str, differences)), pytrace=False)
