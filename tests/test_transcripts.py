"""Every lesson, and every example in the manual, prints what it shows."""

import re
from pathlib import Path

import pytest

from polyrepl.errors import Source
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


def examples_of(page):
    """The page with all but its examples blanked, so that line numbers hold."""
    lines, is_example = [], False
    for line in read_source(page).text.split("\n"):
        is_example = is_example and not line.startswith("```")
        lines.append(line if is_example else "")
        is_example = is_example or line == FENCE
    return Source(str(page), "\n".join(lines))


@pytest.mark.parametrize("path", LESSONS + PAGES, ids=lambda path: path.name)
def test_transcript_holds(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = examples_of(path) if path in PAGES else read_source(path)
    if differences := check_transcript(source):
        pytest.fail("\n\n".join(map(str, differences)), pytrace=False)
