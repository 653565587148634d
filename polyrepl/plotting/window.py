"""A figure in a window of its own.

The window belongs to a second process, so the prompt stays free and the session takes on none of
pyplot's global state. That process reads the figure from its standard input, and answers with one
line: whether a window opened.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from polyrepl.plotting.figure import Figure

_OPENED = b"opened\n"


def open_window(figure: Figure) -> bool:
    """Show the figure as it is now. False if there is no display or no window toolkit."""
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        return False
    viewer = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # Ctrl-C at the prompt is not meant for the window
    )
    assert viewer.stdin and viewer.stdout
    threading.Thread(target=viewer.wait, daemon=True).start()
    with suppress(BrokenPipeError), viewer.stdin:
        pickle.dump(figure, viewer.stdin)
    with viewer.stdout:
        return viewer.stdout.readline() == _OPENED


def _view() -> None:
    from matplotlib import pyplot

    from polyrepl.plotting.picture import paint

    figure = pickle.load(sys.stdin.buffer)
    picture = pyplot.figure(figure.name or f"Figure {figure.number}")
    if picture.canvas.required_interactive_framework is None:
        return
    paint(figure, picture)
    sys.stdout.buffer.write(_OPENED)
    sys.stdout.buffer.flush()
    pyplot.show()


if __name__ == "__main__":
    _view()
