"""%%polyrepl: a cell of polyrepl in a Python notebook."""

from contextlib import suppress
from typing import Any

from IPython.core.error import StdinNotImplementedError, UsageError
from IPython.core.magic import Magics, cell_magic, magics_class, no_var_expand
from IPython.core.magic_arguments import argument, magic_arguments, parse_argstring
from IPython.display import clear_output, publish_display_data

from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError
from polyrepl.frontends.notebook.bundles import Bundle
from polyrepl.frontends.notebook.console import CellConsole
from polyrepl.interpreter.signals import Exit
from polyrepl.playback.entries import Entry, run_entry
from polyrepl.session import Session
from polyrepl.syntax.decoding import unify_line_ends


class _MagicConsole(CellConsole):
    def publish(self, data: Bundle, metadata: Bundle, is_result: bool) -> None:
        publish_display_data(data, metadata)

    def read_line(self, prompt: str) -> str | None:
        with suppress(StdinNotImplementedError, EOFError):
            return input(prompt)
        return None

    def clear(self) -> None:
        clear_output()


@magics_class
class PolyreplMagics(Magics):
    """The cells of one notebook share a workspace."""

    def __init__(self, shell: Any) -> None:
        super().__init__(shell)
        self._namespace = shell.user_ns
        self._session = Session()

    @no_var_expand
    @magic_arguments()
    @argument("-i", "--input", action="append", default=[], help="Python's variables to pass in")
    @argument("-o", "--output", action="append", default=[], help="variables to pass out")
    @argument("--dialect", choices=DIALECTS, default="scilab", help="of this cell")
    @cell_magic
    def polyrepl(self, line: str, cell: str) -> None:
        """Run the cell in polyrepl. Commas part the names: %%polyrepl -i a,b -o p"""
        options = parse_argstring(self.polyrepl, line)
        session, runtime = self._session, self._session._runtime
        for name in _names(options.input):
            if name not in self._namespace:
                raise UsageError(f"-i {name}: Python has no such variable")
            try:
                session[name] = self._namespace[name]
            except (TypeError, ValueError) as error:
                raise UsageError(f"-i {name}: {error}") from None
        runtime.console = _MagicConsole(runtime.settings)
        try:
            with runtime.dialect(DIALECTS[options.dialect]), suppress(Exit):
                run_entry(runtime, Entry(unify_line_ends(cell), name="<cell>"))
        except PolyreplError as error:
            # IPython shows these lines in place of Python's traceback.
            vars(error)["_render_traceback_"] = error.report().splitlines
            raise
        for name in _names(options.output):
            if name not in session:
                raise UsageError(f"-o {name}: polyrepl has no such variable")
            self._namespace[name] = session[name]


def _names(lists: list[str]) -> list[str]:
    return [name for names in lists for name in names.split(",") if name]
