import io
import os
import signal
import subprocess
import sys
from typing import NamedTuple

import pytest

from polyrepl import __version__, cli
from tests.terminal import COMMAND, PATIENCE, environment

ENDLESS = 'while %t, try, disp("again"), end, end'
LESSON = """\
// Squares
x = 3, y = 2;  // two at once

/* a long
   note */
for k = 1:2
  mprintf("%d", k*x)

end
z = x + ..
    y
plot(1:3)
"""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def polyrepl(capsys, monkeypatch, tmp_path):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONUTF8", "1")
    monkeypatch.setattr(cli, "leave_soon_after_interrupt", lambda: None)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        return Outcome(cli.main(arguments), *capsys.readouterr())

    return run


@pytest.fixture
def process(tmp_path):
    def start(*arguments, stdout=subprocess.PIPE, **variables):
        return subprocess.Popen(
            [*COMMAND, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=subprocess.PIPE,
            env=environment(tmp_path, **variables),
        )

    return start


def test_files_and_texts_share_a_workspace_in_the_order_given(polyrepl, tmp_path):
    (tmp_path / "é b.SCE").write_text("n = 10*n;")
    outcome = polyrepl("-e", "n = 2;", "é b.SCE", "-e", "-n")
    assert outcome == (0, " ans  =\n\n  -20.\n\n", "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_piped_input_is_decoded_as_files_are(polyrepl, encoding):
    assert polyrepl(stdin='a = "é";\r\nmprintf(a)'.encode(encoding)) == (0, "é", "")


def test_error_goes_to_standard_error_with_status_1(polyrepl):
    outcome = polyrepl("-e", 'mprintf("a"); error("[bold]x[/red]"); mprintf("b")')
    assert outcome[:2] == (1, "a")
    assert outcome.err.startswith("error: [bold]x[/red]\n  <-e>:1:15\n")


@pytest.mark.parametrize(
    "arguments",
    [
        ["missing.sce"],
        ["."],
        ["--bogus"],
        ["-e"],
        ["--dialect", "maple"],
        ["--echo", "--step", "-"],
        ["--check", "missing.txt"],
        ["--check", "-i", "-"],
        ["-i", "missing.sce"],
    ],
)
def test_wrong_call_or_unreadable_file_gives_status_2(polyrepl, arguments):
    outcome = polyrepl(*arguments)
    assert outcome[:2] == (2, "")
    assert "error: " in outcome.err


def test_file_that_a_script_cannot_read_is_an_error_of_the_script(polyrepl):
    assert polyrepl("-e", 'exec("missing.sce")').status == 1


def test_exit_gives_its_status(polyrepl):
    assert polyrepl("-e", "try, exit(7), end", "-e", "1") == (7, "", "")


def test_version_and_help(polyrepl):
    assert polyrepl("--version") == (0, f"polyrepl {__version__}\n", "")
    assert "--check" in polyrepl("--help").out


def test_dialect_option(polyrepl):
    assert polyrepl("--dialect", "intlab", "-e", "fprintf('%d', length(ones(3)))").out == "3"


def test_plots_are_saved(polyrepl, tmp_path):
    assert polyrepl("--plots", "out/figures", "-e", "plot(1:3)").status == 0
    assert (tmp_path / "out/figures/figure-1.png").read_bytes().startswith(b"\x89PNG")


def test_prompt_after_a_failed_script_keeps_variables_and_outlives_errors(polyrepl):
    outcome = polyrepl("-i", "-e", "a = 5; oops", stdin=b'oops\nif a\nmprintf("%d", a)\nend\n')
    assert outcome.out == '--> oops\n--> if a\n  > mprintf("%d", a)\n  > end\n5\n--> \n'
    assert (outcome.status, outcome.err.count("error:")) == (0, 2)


def test_echo_prints_a_transcript_that_check_accepts(polyrepl, tmp_path):
    (tmp_path / "lesson.sce").write_text(LESSON)
    transcript = polyrepl("--echo", "lesson.sce").out
    assert transcript.startswith(
        "--> // Squares\n--> x = 3, y = 2;  // two at once\n x  =\n\n   3.\n\n"
        "--> /* a long\n  >    note */\n"
        '--> for k = 1:2\n  >   mprintf("%d", k*x)\n  >\n  > end\n36\n'
        "--> z = x + ..\n  >     y\n z  =\n\n   5.\n\n--> plot(1:3)\n"
    )
    (tmp_path / "lesson.txt").write_text(transcript, "utf-16")
    assert polyrepl("--check", "lesson.txt") == (0, "lesson.txt: 6 of 6 statements hold\n", "")
    (tmp_path / "stale.txt").write_text(transcript.replace("   5.", "   6."), "utf-8")
    outcome = polyrepl("--check", "stale.txt", "lesson.txt")
    assert outcome.status == 1
    assert "\n-   6.\n+   5.\n" in outcome.out
    assert polyrepl("--echo", "stale.txt").out == transcript


def test_echo_of_a_matlab_script_passes_check(polyrepl, tmp_path):
    (tmp_path / "a.m").write_text(
        "%twice\ny = f(ones(2))\nfunction y = f(x)\n% doc\ny = 2*x;\nend\n"
    )
    transcript = polyrepl("--echo", "a.m").out
    assert transcript.endswith("--> y = f(ones(2))\ny =\n     2     2\n     2     2\n")
    assert polyrepl("--check", stdin=transcript.encode()).status == 0


def test_echo_stops_at_an_error_and_points_into_the_file(polyrepl, tmp_path):
    (tmp_path / "a.sce").write_text("a = 1;\noops\nb = 2\n")
    outcome = polyrepl("--echo", "a.sce")
    assert outcome[:2] == (1, "--> a = 1;\n--> oops\n")
    assert "a.sce:2:1" in outcome.err


def test_echo_of_a_transcript_keeps_its_errors_in_the_output(polyrepl):
    outcome = polyrepl("--echo", stdin=b"--> oops\n--> mprintf('on')\n")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out.startswith("--> oops\nerror: undefined")
    assert outcome.out.endswith("--> mprintf('on')\non\n")


def test_step_off_a_terminal_runs_through(polyrepl, tmp_path):
    (tmp_path / "a.txt").write_text("--> // Title\n--> mprintf('%d', 6*7)\nstale\n")
    assert polyrepl("--step", "a.txt") == (0, "--> // Title\n--> mprintf('%d', 6*7)\n42\n", "")


def test_closed_pipe_ends_quietly(process):
    with process("-e", ENDLESS) as running:
        running.stdout.readline()
        running.stdout.close()
        assert (running.wait(PATIENCE), running.stderr.read()) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full disk")
@pytest.mark.parametrize("text", ["1", ENDLESS])
def test_full_disk_gives_a_message(process, text):
    with open("/dev/full", "w") as full, process("-e", text, stdout=full) as running:
        message = b"error: cannot write to standard output: no space left on device\n"
        assert (running.wait(PATIENCE), running.stderr.read()) == (1, message)


def test_ctrl_c_in_a_script_gives_no_traceback(process):
    with process("-e", ENDLESS) as running:
        running.stdout.readline()
        running.send_signal(signal.SIGINT)
        assert running.communicate(timeout=PATIENCE)[1].split()[0] == b"interrupted"
        assert running.returncode == 130


def test_narrow_encoding_never_crashes(process):
    text = 'format unicode; disp(%s^3, "π"); π'
    with process("-e", text, PYTHONIOENCODING="ascii") as running:
        out, err = running.communicate(timeout=PATIENCE)
    assert out.split() == [b"s^3", b'"?"']
    assert err.startswith(b"error: undefined")


def test_start_up_loads_no_heavy_library(process):
    with process("-e", "1+1", PYTHONPROFILEIMPORTTIME="1") as running:
        out, imports = running.communicate(timeout=PATIENCE)
    loaded = {line.split()[-1].split(b".")[0] for line in imports.splitlines()}
    assert out.split()[-1] == b"2."
    assert b"numpy" in loaded
    assert not loaded & {b"prompt_toolkit", b"rich", b"flint", b"scipy", b"matplotlib", b"uniplot"}
