import pytest
from hypothesis import given
from hypothesis import strategies as st
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from polyrepl.dialect import SCILAB
from polyrepl.frontends.highlighting import pieces
from polyrepl.frontends.signatures import call_forms
from polyrepl.frontends.terminal.editor import WorkspaceCompleter
from polyrepl.frontends.terminal.keys import indentation
from polyrepl.interpreter.console import Console
from polyrepl.session import new_runtime, run_text

RUNTIME = new_runtime("scilab", Console(len))
WORKSPACE = """
rows = ones(2, 3); s.inner.deep = "x"; s.index = 1; g = 1/%s; size_ = 1;
function [a, b] = pair(x, y), endfunction
"""
run_text(RUNTIME, WORKSPACE, "workspace")


def offered(text):
    """Each text that a completion leads to, with its note."""
    found = WorkspaceCompleter(RUNTIME).get_completions(Document(text), CompleteEvent())
    return {text[: len(text) + c.start_position] + c.text: c.display_meta_text for c in found}


def test_variables_come_first_with_type_and_size():
    found = offered("1 + ro")
    assert next(iter(found.items())) == ("1 + rows", "real 2x3")
    assert "roots" in found["1 + roots"]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("s.in", {"s.inner", "s.index"}),
        ("disp(s.inner.", {"disp(s.inner.deep"}),
        ("g.d", {"g.den", "g.dt"}),
        ("nothing.", set()),
        ("format long mid", {"format long midrad"}),
        ('format("upolys', {'format("upolysparse'}),
        ("clear ro", {"clear rows"}),
        ("help verifyro", {"help verifyroots"}),
        ("demo roo", {"demo roots"}),
        ("endf", {"endfunction"}),
        ("2*%ep", {"2*%eps"}),
        ("1 // ro", set()),
    ],
)
def test_completion_fits_its_place(text, wanted):
    assert set(offered(text)) == wanted


def test_paths_complete_in_strings_and_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my lessons").mkdir()
    for name in ("my lessons/één.sce", ".hidden", "work.txt"):
        (tmp_path / name).touch()
    assert set(offered('exec("')) == {'exec("my lessons/', 'exec("work.txt'}
    assert set(offered("exec('my lessons/é")) == {"exec('my lessons/één.sce"}
    assert set(offered("load wo")) == {"load work.txt"}


def test_call_forms_are_of_the_innermost_open_call():
    assert call_forms(RUNTIME, "roots(pair(1, ") == ["[a, b] = pair(x, y)"]
    assert "roots(p)" in call_forms(RUNTIME, 'roots(pair(1, ")") + [rows(1')
    assert not call_forms(RUNTIME, "roots(p)")


@given(st.lists(st.sampled_from([*"s.g%$'\"([{}]) \n/*é\0,;", "help", "load", "end", "1", ".."])))
def test_any_text_can_be_edited(parts):
    text = "".join(parts)
    assert "".join(piece for _, piece in pieces(text, SCILAB)) == text
    assert not indentation(text, "end", SCILAB).strip()
    assert all(offered(text))
    assert all(call_forms(RUNTIME, text))
