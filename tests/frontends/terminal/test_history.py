import os

import pytest

from polyrepl.frontends.terminal.history import StoredHistory


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    return tmp_path / "polyrepl" / "history"


def entries():
    return list(StoredHistory().load_history_strings())[::-1]


def test_entry_is_one_json_line_that_only_its_owner_reads(file):
    StoredHistory().store_string('if x\n  disp("é")\nend')
    assert file.read_text("utf-8") == '"if x\\n  disp(\\"é\\")\\nend"\n'
    assert entries() == ['if x\n  disp("é")\nend']
    assert os.name != "posix" or file.stat().st_mode & 0o077 == 0


def test_damage_costs_only_its_own_line(file):
    file.parent.mkdir()
    file.write_bytes(b'"a"\n\xff\x00\n{"later": 1}\n"\xff"\n"b"\r\n"torn')
    StoredHistory().store_string("c")
    assert entries() == ["a", "b", "c"]


def test_folder_that_cannot_be_made_is_no_error(file):
    file.parent.touch()
    StoredHistory().store_string("a")
    assert entries() == []
