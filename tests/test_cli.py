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


def test_scilabs_flags_run_a_script_that_shows_only_what_it_prints(polyrepl, tmp_path):
    (tmp_path / "a.sce").write_text('x = 5\nmprintf("%d\\n", x)\n')
    flags = ["-nb", "-nw", "-nwni", "-nouserstartup"]
    assert polyrepl(*flags, "-f", "a.sce", "-quit", stdin=b"error('no')") == (0, "5\n", "")
    assert polyrepl("-f", "a.sce", stdin=b'mprintf("%d", x + 1)') == (0, "5\n6", "")
    assert polyrepl("-quit", "-f", "missing.sce").status == 2
    assert polyrepl("-f").status == polyrepl("-quit", "-i").status == 2
    assert polyrepl("-quit", "-f", "a.sce", "--export", "a.md").status == 0


@pytest.mark.parametrize(
    "line",
    [
        "-quit -f a.sce -args one --two -e 3",
        "-args one two -f a.sce -quit",
        "a.sce -args -f b.sce --help",
    ],
)
def test_the_words_after_args_are_the_scripts(polyrepl, tmp_path, line):
    (tmp_path / "a.sce").write_text('mprintf("%s ", sciargs())')
    assert polyrepl(*line.split(), stdin=b"error('no')") == (0, f"polyrepl {line} ", "")


@pytest.mark.parametrize("flags", [[], ["-quit", "-f"]])
def test_an_executable_script_takes_the_words_after_its_name(polyrepl, tmp_path, flags):
    script = tmp_path / "tool"
    script.write_text('#!/usr/bin/env polyrepl\nmprintf("%s ", sciargs()($-1:$))\nnothing\n')
    script.chmod(0o755)
    outcome = polyrepl(*flags, "./tool", "-i", "b.sce")
    assert outcome.out == "-i b.sce " and "tool:3:1" in outcome.err


def test_a_name_may_still_start_like_an_interpreter_line(polyrepl):
    assert polyrepl("-e", '#!a = 2; mprintf("%d", #!a)').out == "2"


def test_a_script_reads_what_is_piped_to_it(polyrepl):
    script = """
        A = read(%io(1), 2, 2); line = mgetl(%io(1), 1); words = read(%io(1), 1, 1, "(a)");
        a = mscanf("%d"); b = mfscanf(%io(1), "%d %d"); rest = mgetl(%io(1));
        mprintf("%g ", A(:)); mprintf("%s|", [line; words; rest]); mprintf("%d ", [a b meof(5)]')
    """
    typed = b"1 2 9\n3,\n4d0\nline\nmore words\n5 6\n7\nx\ny"
    assert polyrepl("-e", script, stdin=typed) == (0, "1 3 2 4 line|more words|x|y|5 6 7 1 ", "")
    assert "ends after 1 of 2 rows" in polyrepl("-e", "read(5, 2, 1)", stdin=b"1\n").err
    assert '"one" is not a real' in polyrepl("-e", "read(5, 1, 1)", stdin=b"one\n").err
    summed = 'mprintf("%d", sum(mscanf(-1, "%d")))'
    assert polyrepl("-e", summed, stdin=b"1 2\n\n3\n").out == "6"


def test_getenv_follows_the_dialect_for_a_variable_that_is_not_set(polyrepl, monkeypatch):
    monkeypatch.setenv("LESSON", "one")
    script = 'mprintf(getenv("LESSON")); setenv("LESSON", "two"); mprintf(getenv("LESSON", "x"))'
    assert polyrepl("-e", script).out == "onetwo"
    assert "has no variable NOT_SET" in polyrepl("-e", 'getenv("NOT_SET")').err
    assert polyrepl("--dialect", "intlab", "-e", "fprintf('[%s]', getenv('NOT_SET'))").out == "[]"


def test_every_path_may_start_at_the_home_folder(polyrepl, tmp_path, monkeypatch):
    home = tmp_path / "home"
    monkeypatch.setenv("HOME", str(home))
    script = """
        mkdir("~/d"); mputl("a = 1;", "~/d/a.sci"); exec("~/d/a.sci"); getd("~/d");
        save("~/w", "a"); load("~/w"); csvWrite(1, "~/t"); csvRead("~/t"); read("~/t", 1, 1);
        assert_checktrue([isdir("~/d") isfile("~/t") deletefile("~/t")]);
        diary("~/log"); diary(0); mputl("b = 2;", "~/d/b.m");
    """
    assert polyrepl("-e", script) == (0, "", "")
    script = "run ~/d/b; source('~/d/b.m'); addpath ~/d; b; assert(exist('~/d', 'dir') == 7)"
    assert polyrepl("--dialect", "intlab", "-e", script.replace("b; a", "clear; b; a")).err == ""
    assert polyrepl("~/d/a.sci", "--export=~/a.md").status == 0
    assert polyrepl("--plots=~/d", "-quit", "-f", "~/d/a.sci", "-e", "plot(1:2)").status == 0
    assert (home / "a.md").exists() and (home / "d/figure-1.png").exists()
    assert os.listdir(tmp_path) == ["home"]


def test_the_echo_of_functions_without_ends_replays(polyrepl, tmp_path):
    text = "function main\ndisp(twice(2))\n\n% doubles\nfunction y = twice(x)\ny = 2*x;\n"
    (tmp_path / "main.m").write_text(text)
    transcript = polyrepl("--echo", "main.m").out
    assert transcript.endswith("--> main\n" + polyrepl("main.m").out)
    (tmp_path / "main.txt").write_text(transcript)
    (tmp_path / "main.m").unlink()
    assert polyrepl("--check", "main.txt").status == 0
