"""A line that shows that work is going on, once it has been silent for a second."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_SILENCE, _FRAME = 1.0, 0.1  # seconds


class Progress:
    """Whoever writes to the terminal holds `lock`, and calls `erase` first."""

    def __init__(self, unicode: bool, has_room: Callable[[], bool]) -> None:
        self.lock = threading.RLock()
        self._frames = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏" if unicode else "|/-\\"
        self._has_room = has_room
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None
        self._is_shown = False
        self._started = self._last_output = 0.0

    def start(self) -> None:
        self.stop()
        self._started = self._last_output = time.monotonic()
        self._launch()

    def stop(self) -> None:
        self._join()
        self.erase()

    @contextmanager
    def without_thread(self) -> Iterator[None]:
        """For a fork, which would copy the locks that a thread holds."""
        self._join()
        yield
        self._launch()

    def _launch(self) -> None:
        self._stopping = threading.Event()
        thread = threading.Thread(target=self._spin, args=[self._stopping], daemon=True)
        with suppress(RuntimeError):  # the work matters more than a thread to watch it
            thread.start()
            self._thread = thread

    def _join(self) -> None:
        self._stopping.set()
        if self._thread:
            self._thread.join()
            self._thread = None

    def erase(self) -> None:
        self._last_output = time.monotonic()
        if self._is_shown:
            self._is_shown = False
            _draw("")

    def _spin(self, stopping: threading.Event) -> None:
        while not stopping.wait(_FRAME):
            with self.lock:
                now = time.monotonic()
                if now - self._last_output >= _SILENCE and self._has_room():
                    seconds = now - self._started
                    frame = self._frames[int(seconds / _FRAME) % len(self._frames)]
                    self._is_shown = True
                    _draw(f"{frame} working, {seconds:.0f} s (Ctrl-C stops) ")


def _draw(text: str) -> None:
    with suppress(OSError):  # the next real output reports it
        sys.stdout.write(f"\r{text}\x1b[K")
        sys.stdout.flush()
