"""The real kernels, driven as Jupyter drives them."""

import base64
import subprocess
import sys
from contextlib import contextmanager

import pytest
from jupyter_client.manager import start_new_kernel

from polyrepl.cli import main

PATIENCE = 120  # seconds


@pytest.fixture(scope="module", autouse=True)
def installed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(tmp_path_factory.mktemp(name)))
        subprocess.run([sys.executable, "-m", "polyrepl", "--install-kernel"], check=True)
        yield


class Notebook:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def run(self, code, on_output=lambda message: None, **options):
        """The reply, and each output as its kind and content."""
        outputs = []

        def keep(message):
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append((message["msg_type"], message["content"]))
                on_output(message)

        reply = self.client.execute_interactive(
            code, output_hook=keep, timeout=PATIENCE, stop_on_error=False, **options
        )
        return reply["content"], outputs

    def ask(self, request, *arguments):
        getattr(self.client, request)(*arguments)
        return self.client.get_shell_msg(timeout=PATIENCE)["content"]


@contextmanager
def opened(name):
    manager, client = start_new_kernel(PATIENCE, name)
    try:
        yield Notebook(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.fixture(scope="module")
def notebook(installed):
    with opened("polyrepl") as found:
        yield found


def printed(outputs):
    return "".join(content["text"] for kind, content in outputs if kind == "stream")


def test_results_come_as_latex_and_text_in_order(notebook):
    reply, outputs = notebook.run('mprintf("a"); p = 1 + %s^2\nwarning("w"); t = "x"')
    assert reply["status"] == "ok"
    assert [kind for kind, _ in outputs] == ["stream", "execute_result"] * 2
    assert outputs[1][1]["data"] == {
        "text/plain": " p  =\n\n       2\n   1 +s",
        "text/latex": r"$\displaystyle p = 1+s^{2}$",
    }
    assert outputs[2][1]["name"] == "stderr"
    assert list(outputs[3][1]["data"]) == ["text/plain"]


def test_a_figure_is_one_image(notebook):
    _, [(kind, content)] = notebook.run('plot(1:3)\nxtitle("line")')
    assert (kind, content["data"]["text/plain"]) == ("display_data", "line")
    assert base64.b64decode(content["data"]["image/png"]).startswith(b"\x89PNG")


def test_an_error_keeps_its_carets(notebook):
    reply, [(kind, content)] = notebook.run("a = 1;\nb = a(3) + 1")
    assert (reply["status"], kind) == ("error", "error")
    place = f"  <cell {reply['execution_count']}>:2:5"
    assert content["traceback"][1:] == [place, "  b = a(3) + 1", "      ^^^^"]


def test_a_flood_of_results_is_few_messages_and_loses_none(notebook):
    _, outputs = notebook.run("for k = 1:2000, k, end")
    results = sum(kind == "execute_result" for kind, _ in outputs)
    assert len(outputs) < 200
    assert results + printed(outputs).count("=") == 2000


def test_silence_and_user_expressions(notebook):
    reply, outputs = notebook.run("n = 6", silent=True, user_expressions={"a": "7*n", "b": "n(2)"})
    assert outputs == []
    assert reply["user_expressions"]["a"]["data"] == {"text/plain": "   42."}
    assert reply["user_expressions"]["b"]["status"] == "error"


def test_completion_and_help(notebook):
    notebook.run("G = 1/%s;")
    reply = notebook.ask("complete", "x = G.n + 1", 7)
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["num"], 6, 7)
    assert "horner" in notebook.ask("complete", "horn", 4)["matches"]
    for code, cursor in [("1 + horner", 6), ("horner(G, ", 10), ("horner(abs(1), 2)", 16)]:
        assert notebook.ask("inspect", code, cursor)["data"]["text/plain"].startswith("horner: ")
    assert not notebook.ask("inspect", "unheard", 3)["found"]


def test_unfinished_input(notebook):
    statuses = [notebook.ask("is_complete", c)["status"] for c in ("1", "if 1", "[1 2", "1 +* )")]
    assert statuses == ["complete", "incomplete", "incomplete", "invalid"]


def test_input(notebook):
    def answer(request):
        notebook.client.input(str(len(request["content"]["prompt"])))

    _, outputs = notebook.run('mprintf("%d", input("n? "))', allow_stdin=True, stdin_hook=answer)
    assert printed(outputs) == "3"
    reply, _ = notebook.run('input("n? ")', allow_stdin=False)
    assert "no more input" in reply["evalue"]


def test_an_interrupt_keeps_the_workspace(notebook):
    def interrupt(message):
        if message["msg_type"] == "stream":
            notebook.manager.interrupt_kernel()

    reply, _ = notebook.run('kept = 5; mprintf("go"); try, while %t, end, catch, end', interrupt)
    assert reply["ename"] == "KeyboardInterrupt"
    assert printed(notebook.run('mprintf("%d", kept)')[1]) == "5"


def test_the_intlab_kernel_speaks_matlab():
    with opened("polyrepl-intlab") as notebook:
        info = notebook.ask("kernel_info")["language_info"]
        _, [(_, content)] = notebook.run("format long\nx = pi*numel(ones(2))/4 %comment")
    assert (info["name"], info["codemirror_mode"]) == ("matlab", "octave")
    assert "3.141592653589793" in content["data"]["text/latex"]


def test_the_magic_passes_variables_in_and_out():
    with opened("python3") as notebook:
        notebook.run("%load_ext polyrepl\nc = [2, -3, 1]; k = 2")
        _, [(_, content)] = notebook.run(
            '%%polyrepl -i c,k -o p -o r\np = k*poly(c, "x", "c")\nr = roots(p);'
        )
        assert content["data"]["text/latex"] == r"$\displaystyle p = 4-6x+2x^{2}$"
        assert printed(notebook.run("print(p(3).item(), r.sum())")[1]) == "4.0 3.0\n"
        _, outputs = notebook.run("%%polyrepl --dialect intlab\nfprintf('%d', numel(ones(k)))")
        assert printed(outputs) == "4"
        reply, [(_, content)] = notebook.run("%%polyrepl\nr(3)")
        assert (reply["status"], content["traceback"][2:]) == ("error", ["  r(3)", "  ^^^^"])
        assert "no such variable" in notebook.run("%%polyrepl -o absent\n1;")[0]["evalue"]


def test_without_the_extra_the_command_says_how_to_get_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", None)
    monkeypatch.setattr("polyrepl.cli.leave_soon_after_interrupt", lambda: None)
    assert main(["--install-kernel"]) == 1
    assert "polyrepl[jupyter]" in capsys.readouterr().err
