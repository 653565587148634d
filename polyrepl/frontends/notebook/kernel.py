"""The Jupyter kernel, on ipykernel."""

import sys
from contextlib import suppress
from typing import Any

from ipykernel.kernelbase import Kernel
from IPython.core.error import StdinNotImplementedError
from traitlets import Enum

from polyrepl import __version__
from polyrepl.api.running import evaluated
from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError, Source
from polyrepl.frontends.completion import Completions
from polyrepl.frontends.notebook.bundles import Bundle, language_info, result_bundle
from polyrepl.frontends.notebook.console import CellConsole
from polyrepl.frontends.signatures import help_at
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.signals import Exit
from polyrepl.playback.entries import Entry, run_entry
from polyrepl.printer import disp
from polyrepl.session import new_runtime
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.syntax.parser import parse
from polyrepl.syntax.transcripts import is_unfinished


class _KernelConsole(CellConsole):
    def __init__(self, kernel: "PolyreplKernel") -> None:
        super().__init__(kernel.runtime.settings)
        self._kernel = kernel

    def publish(self, data: Bundle, metadata: Bundle, is_result: bool) -> None:
        count = {"execution_count": self._kernel.execution_count} if is_result else {}
        kind = "execute_result" if is_result else "display_data"
        self._kernel.send(kind, {"data": data, "metadata": metadata} | count)

    def read_line(self, prompt: str) -> str | None:
        with suppress(StdinNotImplementedError, EOFError):
            return str(self._kernel.raw_input(prompt))
        return None

    def clear(self) -> None:
        self._kernel.send("clear_output", {"wait": False})


class _SilentConsole(Console):
    def __init__(self) -> None:
        super().__init__(len)

    def read_line(self, prompt: str) -> None:
        return None


class PolyreplKernel(Kernel):
    implementation = "polyrepl"
    implementation_version = __version__
    banner = f"polyrepl {__version__}: a workbench for polynomials. Try help."
    dialect = Enum(list(DIALECTS), "scilab").tag(config=True)

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.runtime = new_runtime(self.dialect, _SilentConsole())
        self.language_info = dict(language_info(self.runtime.settings.dialect))

    def set_parent(self, ident: Any, parent: Any, channel: str = "shell") -> None:
        """What is printed belongs to the cell that is running."""
        super().set_parent(ident, parent, channel)
        for stream in (sys.stdout, sys.stderr):
            if channel == "shell" and hasattr(stream, "set_parent"):
                stream.set_parent(parent)

    def send(self, kind: str, content: Bundle) -> None:
        sys.stdout.flush()
        self.send_response(self.iopub_socket, kind, content)

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        allow_stdin: bool = False,
        **_: Any,
    ) -> Bundle:
        self._allow_stdin = allow_stdin
        self.runtime.console = _SilentConsole() if silent else _KernelConsole(self)
        reply: Bundle = {"status": "ok", "execution_count": self.execution_count, "payload": []}
        failure = None
        try:
            name = f"<cell {self.execution_count}>"
            run_entry(self.runtime, Entry(unify_line_ends(code), name=name))
        except PolyreplError as error:
            failure = _failure(error)
        except KeyboardInterrupt:
            failure = {"ename": "KeyboardInterrupt", "evalue": "", "traceback": ["interrupted"]}
        except Exit:
            reply["payload"] = [{"source": "ask_exit", "keepkernel": False}]
        if failure and not silent:
            self.send("error", failure)
        asked = (user_expressions or {}).items()
        reply["user_expressions"] = {key: self._answer(text) for key, text in asked}
        return reply | {"status": "error"} | failure if failure else reply

    def _answer(self, expression: str) -> Bundle:
        self.runtime.console = _SilentConsole()
        try:
            with self.runtime.active():
                text = "\n".join(disp(evaluated(self.runtime, expression), self.runtime.settings))
        except PolyreplError as error:
            return {"status": "error"} | _failure(error)
        return {"status": "ok", "data": result_bundle(text, None), "metadata": {}}

    async def do_complete(self, code: str, cursor_pos: int) -> Bundle:
        typed, choices = Completions(self.runtime).at_end(code[:cursor_pos])
        start = cursor_pos - len(typed)
        notes = [
            {"start": start, "end": cursor_pos, "text": word, "type": "", "signature": note}
            for word, note in choices.items()
        ]
        return {
            "status": "ok",
            "matches": list(choices),
            "cursor_start": start,
            "cursor_end": cursor_pos,
            "metadata": {"_jupyter_types_experimental": notes},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: Any = ()
    ) -> Bundle:
        page = help_at(self.runtime, code, cursor_pos)
        data = {"text/plain": page} if page else {}
        return {"status": "ok", "found": bool(page), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Bundle:
        if is_unfinished(code, self.runtime.settings.dialect):
            return {"status": "incomplete", "indent": "  "}
        try:
            parse(Source("", code), self.runtime.settings.dialect)
        except (PolyreplError, RecursionError):
            return {"status": "invalid"}
        return {"status": "complete"}


def _failure(error: PolyreplError) -> Bundle:
    return {"ename": "error", "evalue": str(error), "traceback": error.report().split("\n")}
