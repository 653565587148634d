import os

import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lessons").mkdir()
    return (tmp_path / "lessons").resolve()


def test_cd_shows_where_it_went(run, folder):
    assert f'"{folder}"' in run("lines(0, 500); cd lessons")


def test_chdir_tells_whether_it_went(value, folder):
    assert value('chdir("lessons")') is True
    assert value('chdir("missing")') is False
    assert os.getcwd() == str(folder)
