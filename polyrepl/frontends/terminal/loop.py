"""Read an entry, run it, and again."""

from polyrepl import __version__
from polyrepl.frontends.terminal.streams import StreamConsole
from polyrepl.interpreter.runtime import Runtime
from polyrepl.playback.entries import Entry, attempt

GREETING = f"polyrepl {__version__}. Try help or demo; Tab completes, Ctrl-D leaves.\n\n"


def converse(runtime: Runtime, console: StreamConsole, until_resumed: bool = False) -> None:
    """Until the input ends, or if so asked until `resume`."""
    while True:
        try:
            text = console.read_entry(runtime.settings.dialect)
            if text is None:
                return
            if text.strip() and not attempt(runtime, Entry(text)) and until_resumed:
                return
        except KeyboardInterrupt:  # at a keyboard it only drops what has been typed
            if not console.is_interactive:
                raise
