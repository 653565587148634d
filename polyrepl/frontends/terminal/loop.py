"""Read an entry, run it, and again."""

from polyrepl import __version__
from polyrepl.frontends.terminal.streams import StreamConsole
from polyrepl.frontends.terminal.traps import Traps
from polyrepl.interpreter.runtime import Runtime
from polyrepl.playback.entries import Entry, attempt

GREETING = f"polyrepl {__version__}. Try help or demo.\nTab completes, Ctrl-D leaves.\n\n"


def converse(runtime: Runtime, console: StreamConsole, until_resumed: bool = False) -> None:
    """Until the input ends, or if so asked until `resume`."""
    while True:
        try:
            text = console.read_entry(runtime.settings.dialect)
            if text is None:
                return
            entry = Entry(text)
            if console.is_interactive and not console.is_replaying:
                entry = entry._replace(watch=Traps(runtime, text).watching)
            if text.strip() and not attempt(runtime, entry) and until_resumed:
                return
        except KeyboardInterrupt:  # at a keyboard it only drops what has been typed
            if not console.is_interactive:
                raise
