"""Ctrl-C in a run that has no prompt to go back to."""

import os
import signal
import sys
import threading
import time
from contextlib import suppress

GRACE = 0.6  # seconds that a computation gets to stop by itself
INTERRUPTED = 128 + signal.SIGINT


def leave_soon_after_interrupt() -> None:
    """Python sees a signal only between C calls, and one call of LAPACK can take minutes."""
    if os.name == "posix" and threading.current_thread() is threading.main_thread():
        signals, wakeup = os.pipe()
        os.set_blocking(wakeup, False)
        signal.set_wakeup_fd(wakeup)
        threading.Thread(target=_watch, args=[signals], daemon=True).start()


def _watch(signals: int) -> None:
    while os.read(signals, 1)[0] != signal.SIGINT:
        pass
    time.sleep(GRACE)
    with suppress(OSError):
        sys.stdout.flush()
        os.write(sys.stderr.fileno(), b"\ninterrupted\n")
    os._exit(INTERRUPTED)
