"""The real prompt, read from the screen. A test covers several things, as a start takes a while."""

import os
import re
import signal
import sys
from pathlib import Path

import pytest

from tests.terminal import CTRL_C, CTRL_D, CTRL_R, LEFT, RIGHT, UP

TRANSCRIPT = """\
--> a = 6*7
 a  =
   42.
--> oops
error: undefined variable or function: oops
>> for k = 1:2
a = a + k;
end
--> mprintf("a is %d\\n", a)
a is 0
"""
COLOUR = re.compile(rb"\x1b\[(?:[0-9;]*;)?(?:3[0-8]|9[0-7])(?:;[0-9;]*)?m")


def seconds_worked(prompt):
    progress = re.search(r"working, (\d+) s", prompt.cursor_line)
    return int(progress[1]) if progress else 0


def test_typing_is_highlighted_completed_and_explained(terminal):
    prompt = terminal()
    prompt.enter("alpha = [1 2 3]; alphabet = %s;")
    prompt.send("alp\t")
    prompt.until(lambda: re.search(r"alpha +real 1x3.*\n +alphabet +polynomial 1x1", prompt.text))
    prompt.cancel()
    prompt.send("verifyro\t(")
    prompt.until(lambda: re.search(r"--> verifyroots\(\n +.*verifyroots\(p", prompt.text))
    prompt.cancel()
    prompt.send('if [17] then "text" // note')
    prompt.shows("// note")
    colours = [prompt.cell(text).fg for text in ("if [", "17", '"text', "// note", "[17")]
    assert len(set(colours)) == 5
    prompt.send(LEFT * len('] then "text" // note'))
    prompt.until(lambda: prompt.cell("[17").underscore)
    prompt.cancel()
    prompt.send("alpha =")
    prompt.until(lambda: prompt.cursor_line == "--> alpha = [1 2 3]; alphabet = %s;")
    prompt.send(RIGHT + " sum(alpha)\r")
    prompt.shows("   6.")
    prompt.await_prompt()
    prompt.send(CTRL_D)
    assert prompt.status() == 0


def test_block_is_indented_and_comes_back_whole(terminal):
    block = "--> for k = 1:2\n  >   if k > 1\n  >     disp([k\n  >       70])\n  >   end\n  > end"
    prompt = terminal()
    prompt.enter("for k = 1:2\rif k > 1\rdisp([k\r70])\rend\rend")
    prompt.shows(f"{block}\n\n   2.\n   70.\n-->")
    prompt.send(UP)
    prompt.shows(f"70.\n{block}")
    prompt.cancel()
    prompt.enter('disp("[bold]x[/red]"); rotos("[/b]")')
    prompt.shows('  "[bold]x[/red]"\nerror: undefined')
    prompt.shows('rotos("[/b]")\n' + " " * 25 + "^^^^^\n  hint: did you mean roots?")
    prompt.start('n = input("Degree: ") + k')
    prompt.until(lambda: prompt.cursor_line == "Degree:")
    prompt.send("3*5\r")
    prompt.shows("   17.")
    prompt.start("exit(3)")
    assert prompt.status() == 3


def test_pasted_transcript_runs_without_its_output(terminal):
    prompt = terminal(rows=50)
    marked = "\x1b[200~" + TRANSCRIPT.replace("\n", "\r\n").replace("> a", ">\u00a0a") + "\x1b[201~"
    for keys in (marked + "\r", TRANSCRIPT.replace("\n", "\r")):
        prompt.enter("clear; clc")
        prompt.send(keys)
        prompt.shows('--> mprintf("a is %d\\n", a)\na is 45\n')
        assert prompt.text.count("error") == 1


def test_ctrl_c_stops_loops_roots_and_output(terminal):
    prompt = terminal()
    prompt.enter("kept = 42;")
    for work in ("while %t, try, n = 1; end, end", "while %t, roots(rand(1, 20000)); end"):
        prompt.start(work)
        prompt.until(lambda: "working" in prompt.cursor_line)
        prompt.cancel()
        assert "working" not in prompt.text
    prompt.start('while %t, disp("again"), end')
    prompt.shows('  "again"\n')
    prompt.cancel()
    prompt.enter("kept")
    prompt.shows("interrupted")
    prompt.shows("   42.")


@pytest.mark.skipif(sys.platform != "linux", reason="the standby needs Linux")
def test_workspace_outlives_a_long_call_into_lapack_and_a_crash(terminal):
    prompt = terminal()
    prompt.enter('limits("work", 1e13); c = rand(1, 4000); roots(c(1:9), "e");')
    rollback = 'interrupted; the workspace is as before roots(c, "e")'
    for seconds in (1, 3, 9, 27):  # a busy machine may not have reached LAPACK yet
        prompt.start('kept = 42; roots(c, "e");')
        prompt.until(lambda least=seconds: seconds_worked(prompt) >= least)
        prompt.process.kill(signal.SIGINT)
        prompt.await_prompt()
        if rollback in prompt.text:
            break
    assert rollback in prompt.text
    prompt.start('disp("asleep"); sleep(600, "s")')
    prompt.until(lambda: '\n  "asleep"' in prompt.text and "working" in prompt.cursor_line)
    children = Path(f"/proc/{prompt.process.pid}/task/{prompt.process.pid}/children")
    os.kill(int(children.read_text().split()[-1]), signal.SIGKILL)  # as when memory runs out
    prompt.shows("error: the computation crashed")
    prompt.enter("kept")
    prompt.shows("   42.")
    prompt.start("exit(4)")
    assert prompt.status() == 4


def test_history_survives_a_kill_and_a_second_prompt(terminal):
    first, second = terminal(), terminal()
    first.enter("early = 11;")
    second.enter("other = 22;")
    first.start('disp("going"); sleep(600, "s")')
    first.shows('\n  "going"')
    first.process.kill(signal.SIGKILL)
    first.status()  # the screen ends only when all its processes have
    third = terminal()
    third.await_prompt()
    for entry in ('disp("going"); sleep(600, "s")', "other = 22;"):
        third.send(UP)
        third.shows(f"--> {entry}")
    third.cancel()
    third.send(CTRL_R + "earl")
    third.shows("early = 11;")


def test_output_follows_a_resize_and_no_color_is_respected(terminal):
    prompt = terminal(columns=120, NO_COLOR="1")
    prompt.enter("101:112")
    assert "column" not in prompt.text
    prompt.resize(24, 40)
    prompt.send("clc; 101:112, a = 1; b = 2; c = 3; d = 4; e = 5; oops; f = 6\r")
    prompt.shows("column 1 to")
    prompt.shows("\n   3; d = 4; e = 5; oops; f = 6\n" + " " * 20 + "^^^^")
    assert not COLOUR.search(prompt.received)


def test_dumb_terminal_in_the_c_locale_gets_plain_ascii(terminal):
    prompt = terminal(TERM="dumb", LC_ALL="C")
    prompt.await_prompt()
    prompt.send("if %t\r")
    prompt.until(lambda: prompt.cursor_line == "  >")
    prompt.send("plot(1:3); format unicode; %s^3, end\r")
    prompt.await_prompt()
    prompt.send(CTRL_D)
    assert prompt.status() == 0
    assert b"s^3\r\n" in prompt.received
    assert prompt.received.isascii()
    assert b"\x1b" not in prompt.received


def test_step_waits_for_keys_and_drops_to_the_prompt(terminal, tmp_path):
    script = "// Doubling\n// We [b]start[/b] small.\nx = 3\nx(9)\n// Now twice.\ny = 2*x\nz = 1\n"
    (tmp_path / "lesson.sce").write_text(script)
    lesson = terminal("--step", "lesson.sce", rows=50)
    lesson.shows("Doubling\n\nWe [b]start[/b] small.\n\n--> x = 3\n[1/4]")
    lesson.send(" ")
    lesson.shows("   3.\n\n--> x(9)\n[2/4]")
    lesson.send("\r")
    lesson.shows("lesson.sce:4:")
    lesson.shows("Now twice.\n\n--> y = 2*x\n[3/4]")
    lesson.send("p")
    lesson.enter("x = 50;")
    lesson.send(CTRL_D)
    lesson.shows("[3/4]")
    lesson.send("\x1b[6~")  # Page Down, as a presenter's remote sends
    lesson.shows("   100.\n\n--> z = 1\n[4/4]")
    lesson.send("q")
    assert lesson.status() == 0
    assert " z  =" not in lesson.text


def test_demo_steps_at_the_prompt(terminal):
    prompt = terminal()
    prompt.start("demo roots")
    prompt.shows("[1/")
    prompt.send("\r")
    prompt.shows("[2/")
    prompt.send(CTRL_C)
    prompt.enter("6*7")
    prompt.shows("   42.")
