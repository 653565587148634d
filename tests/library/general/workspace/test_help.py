import re

import pytest

from polyrepl import PolyreplError, Session
from polyrepl.library import catalogue
from polyrepl.library.general.workspace import manual
from polyrepl.library.general.workspace.demos import lesson_titles
from polyrepl.library.general.workspace.help import LANGUAGE_HELP
from polyrepl.resources import shipped


def test_help_shows_forms_examples_and_neighbours(run):
    page, entry = run("help roots"), catalogue.lookup("roots")
    assert all(part in page for part in (entry.summary, *entry.forms, *entry.examples, *entry.see))
    assert run("help(roots)") == page


def test_every_name_and_topic_has_a_page(run):
    for name in (*catalogue.all_entries(), *LANGUAGE_HELP):
        assert name in run(f'help("{name}")')
    for topic in catalogue.TOPICS:
        assert topic in run("help")
        assert set(catalogue.load_topic(topic).entries) <= set(run(f"help topic {topic}").split())


def test_help_fits_a_narrow_screen(run):
    lines = run("lines(0, 45); help; apropos root; help topic matrices; demo").splitlines()
    assert max(map(len, lines)) <= 50


def test_own_function_shows_its_comments(run):
    run("function y = f(x)\n  // Doubles x.\n  y = 2*x // not this\nendfunction")
    assert run("help f") == "function y = f(x)\n  Doubles x.\n\n"


def test_unknown_subject_offers_the_nearest(run):
    with pytest.raises(PolyreplError) as caught:
        run("help rotos")
    assert caught.value.hint == "did you mean roots?"


def test_apropos_wants_all_words_in_any_case(run):
    assert "  derivat " in run("apropos DERIVATIVE rational")
    assert run("apropos derivative qqq").startswith("Nothing mentions")


def test_who_and_whos(run, value):
    assert run("who") == run("whos") == "There are no variables.\n"
    run('z = [%i 2]; name = "a"; L = list(1, 2, 3); deff("y = f(x)", "y = x"); p = [%s; 1];')
    assert run("who").split() == ["L", "f", "name", "p", "z"]
    assert [line.split() for line in run("whos").splitlines()[1:]] == [
        ["L", "list", "3"],
        ["f", "function"],
        ["name", "string", "1x1"],
        ["p", "polynomial", "2x1"],
        ["z", "complex", "1x2"],
    ]
    assert value('who("local")') == [["L"], ["f"], ["name"], ["p"], ["z"]]


def test_demo_lists_titled_lessons(run):
    titles = lesson_titles()
    assert titles and all(titles.values())
    assert set(titles) <= set(run("demo").split())


def test_demo_runs_in_the_default_formats_and_restores_the_users(run, error):
    plain = run("demo roots")
    before = run("format long ascii; %pi*%s^2")
    assert "error:" not in plain
    assert run("funcprot(0); demo roots") == plain
    assert run("%pi*%s^2") == before
    assert "no lesson" in error('demo("../README")')


def test_help_gives_the_meaning_in_the_dialect():
    assert "filter" in Session().run("help hilb")
    assert "Hilbert's matrix" in Session("intlab").run("help hilb")


@pytest.mark.parametrize(
    ("word", "names"),
    [
        ("interpolation", {"interp1", "polyfit", "interpolant"}),
        ("differentiate", {"derivat", "pderiv"}),
        ("fitting", {"polyfit"}),
        ("eigenvalues", {"spec"}),
    ],
)
def test_apropos_finds_other_endings_and_kindred_words(run, word, names):
    assert names <= set(run(f"apropos {word}").split())


def test_every_page_of_the_manual_is_listed_and_shown(run, error):
    assert "--> " in run("help tutorial")
    for name, path in manual.pages().items():
        title = path.read_text("utf-8").split("\n")[0].lstrip("# ").replace("`", "")
        assert name in run("help").split()
        assert run(f"help page {name}").startswith(title)
    assert error("help page ../README") == 'help: there is no page "../README"'


def test_a_page_is_laid_out_for_the_terminal(tmp_path):
    (tmp_path / "a.md").write_text(
        "# Title\n\n![x](a.png)\n\nSee [b.md](b.md) for `2**3`\nand **more**.\n\n"
        "| key | does |\n| --- | --- |\n| `a \\| b` | Or. |\n\n```\n--> 1\n```\n"
    )
    assert "\n".join(manual.page_lines(tmp_path / "a.md", 30)) == (
        "Title\n=====\n\nSee help page b for 2**3 and\nmore.\n\n  a | b\n      Or.\n\n  --> 1\n"
    )


@pytest.mark.parametrize("lesson", lesson_titles())
def test_every_lesson_draws(lesson):
    text = (shipped("sample_sessions") / f"{lesson}.txt").read_text("utf-8")
    assert re.search(r"^--> .*plot\w*\(|^--> .*contour\(", text, re.MULTILINE)
