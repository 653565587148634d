import os
import re
from pathlib import Path

import pytest

from polyrepl.frontends.terminal.checking import check_transcript
from polyrepl.interpreter.console import Console
from polyrepl.playback.entries import Entry, attempt
from polyrepl.session import new_runtime
from polyrepl.syntax.decoding import read_source


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def typed(*entries):
    output = []
    runtime = new_runtime("scilab", Console(output.append))
    for text in entries:
        attempt(runtime, Entry(text))
    return "".join(output)


def test_diary_is_a_transcript_that_holds():
    typed("diary d.txt;", "if %t\n  mprintf('a')\nend", "oops", "diary(0)", "mprintf('later')")
    source = read_source(Path("d.txt"))
    assert source.text.startswith("--> if %t\n  >   mprintf('a')\n  > end\na\n--> oops\nerror: ")
    assert source.text.endswith("--> diary(0)\n")
    assert check_transcript(source) == []


def test_diary_pauses_and_resumes(run):
    run('diary on; mprintf("a"); diary off; mprintf("b"); diary on; mprintf("c")')
    assert Path("diary.txt").read_text() == "ac"


def test_new_diary_replaces_no_file_and_append_adds(run):
    Path("d.txt").write_text("old ")
    run('diary("d.txt"); diary("d.txt", "append"); mprintf("new")')
    assert (Path("d.txt").read_text(), Path("d_0.txt").read_text()) == ("old new", "new")


def test_diaries_are_listed_and_closed(run, value, error):
    run('a = diary("a"); b = diary("b"); diary("a", "close"); [ids, paths] = diary();')
    assert (value("ids"), value("paths")) == (2, os.path.abspath("b"))
    assert value('diary([1 2], "exists")') == [[False, True]]
    assert "no diary 1 is open" in error('diary(1, "pause")')


def test_filters_and_time_stamps():
    typed(
        'diary("in", "new", ["filter=command" "prefix=U"]); diary("out", "new", "filter=output");',
        'mprintf("x\\n")',
    )
    assert re.fullmatch(r'\[\d+\] --> mprintf\("x\\n"\)\n', Path("in").read_text())
    assert Path("out").read_text() == "x\n"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full disk")
def test_diary_on_a_full_disk_is_closed_with_a_message():
    output = typed('diary("/dev/full");', "1;", 'mprintf("goes on")')
    assert output.count("error: the diary is closed") == 1
    assert output.endswith("goes on")
