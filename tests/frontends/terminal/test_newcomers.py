"""Notes, open entries, pastes and lessons, as a newcomer meets them."""

import re

import pytest

from polyrepl.dialect import SCILAB
from polyrepl.frontends.terminal.pasting import Paste
from polyrepl.frontends.terminal.traps import Traps
from polyrepl.interpreter.console import Console
from polyrepl.playback.entries import Entry, run_entry
from polyrepl.session import new_runtime
from tests.terminal import LEFT

PAGE_UP = "\x1b[5~"
SETUP = "q = poly([1 2 3], 'x'); x = polynom([1 0]); a = 2; den = [1 2 1]; v = [q q];"
REPLACED = "this replaces elements of q; q(0:2) = ... sets coefficients"
DROPPED = "/ on a polynom drops the remainder; convert by poly(...) for a fraction"
NOT_TF = "syslin divides element by element; for coefficients use tf(num, den)"


def notes(text, dialect="scilab"):
    written = []
    runtime = new_runtime(dialect, Console(written.append))
    run_entry(runtime, Entry(SETUP))
    run_entry(runtime, Entry(text, watch=Traps(runtime, text).watching))
    return [line[6:].rstrip() for line in written if line.startswith("note: ")]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("q(1:2) = 4.7", REPLACED),
        ("q(3) = 1;", REPLACED),
        ("1/(x+1), x^2/(x+1)", DROPPED),
        ('syslin("c", [1], [1 2 1])', NOT_TF),
        ('G = syslin("c", 1, den);', NOT_TF),
        ("(a+1)(a-1)", "parentheses after a number are a subscript; a product needs *"),
        ("a!=2", 'this assigns to a variable a!; "not equal" is <> or ~='),
    ],
)
def test_a_trap_gets_one_note(text, note):
    assert notes(text) == [note]


def test_a_constant_that_is_a_comment_gets_a_note():
    assert notes("%pi", "intlab") == ["% starts a comment in the intlab dialect: for %pi write pi"]


@pytest.mark.parametrize(
    "text",
    [
        *("q(0:2) = 4.7", "q(2) = q", "v(1) = 0", "(x^2 - 1)/(x + 1)", "x/2", "1/q", "%pi"),
        *('syslin("c", 1, q)', 'syslin("c", [1 q], [q q])', "(den + 1)(2)"),
        "function y = f(x), y = 1/(x+1); end; f(x)/2",
    ],
)
def test_what_is_meant_gets_none(text):
    assert notes(text) == []


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("a = 1\n a  =\n   1.\n--> b = 2\n b  =\n", "a = 1\nb = 2"),
        ("for k = 1:2\n  > k\n  > end\n--> b = 2", "for k = 1:2\nk\nend\nb = 2"),
        (" a  =\n   1.\n--> b = 2", "b = 2"),
        ("   1.\n\n--> b = 2", "b = 2"),
        ("Try these at home\n--> b = 2", "b = 2"),
    ],
)
def test_a_paste_keeps_a_first_statement_without_a_prompt(text, kept):
    assert Paste().stripped(text, SCILAB) == kept


def test_the_prompt_says_what_is_open_and_notes_only_what_is_typed(terminal, tmp_path):
    (tmp_path / "a.sce").write_text("r = 1/polynom([1 1]);")
    prompt = terminal(rows=40)
    prompt.start("v = [1 2 3")
    prompt.shows("the [ of line 1 is open: ] closes it, Ctrl-C drops it")
    prompt.send("]\r")
    prompt.shows("1.   2.   3.")
    prompt.enter("exec('a.sce', -1); 1/2;")
    prompt.send("\x1b[200~--> r = 1/polynom([1 1]);\n--> r = 2/polynom([1 1]); 6*7\n\x1b[201~\r")
    prompt.shows("42.")
    assert "note:" not in prompt.text
    assert "is open" not in prompt.text
    prompt.enter("r = 1/polynom([1 1]);")
    prompt.shows(f"note: {DROPPED}")


def test_a_lesson_goes_back_and_keeps_its_plot_on_the_screen(terminal, tmp_path):
    script = "n = 10;\n// Add one.\nn = n + 1\nplot(1:3); title('A line')\n// Text.\n// More.\nn\n"
    (tmp_path / "lesson.sce").write_text(script)
    lesson = terminal("--step", "lesson.sce")
    for key, place in [("", 1), (LEFT, 1), (" ", 2), (" ", 3), (LEFT, 2), (" ", 3), (PAGE_UP, 2)]:
        lesson.send(key)
        lesson.until(lambda place=place: f"[{place}/4]" in lesson.text)
    assert lesson.text.split("\n")[-4:-1] == ["Add one.", "", "--> n = n + 1"]
    lesson.send(" ")
    lesson.shows("[3/4]")
    lesson.send(" ")
    lesson.shows("[3/4]  Enter: more")
    assert "--> plot(1:3)" in lesson.text and "A line\n" in lesson.text
    lesson.send(" ")
    lesson.shows("[4/4]")
    lesson.send(" ")
    assert lesson.status() == 0
    assert lesson.text.endswith("11.")


def test_forty_columns_break_between_words(terminal, tmp_path):
    statement = "format long; X = intval(1234.5678901) + 1234.5678901*infsup(1,2), nichols(X)"
    (tmp_path / "lesson.sce").write_text(statement + "\nX;\n")
    lesson = terminal("--step", "lesson.sce", columns=40, rows=40)
    lesson.shows("[1/2] Enter: run Left: back q: quit")
    assert set(statement.split()) <= set(lesson.text.split())
    lesson.send(" ")
    lesson.shows("[2/2]")
    words = statement + " undefined variable or function: polyrepl has black for that: see help"
    assert set(words.split()) <= set(lesson.text.split())
    assert re.search(r"3\.7037036703\d{4}\]", lesson.text)
