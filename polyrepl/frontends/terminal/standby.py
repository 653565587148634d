"""Lets Ctrl-C stop even one long call into LAPACK or FLINT, and keeps the workspace.

Python sees a signal only between C calls, so such a call can only be ended with its process. The
session therefore runs in a worker process, which before each statement forks a sleeping copy of
itself: the standby. The process that the shell started only supervises. If a statement outlasts
Ctrl-C by `GRACE`, or crashes, the supervisor kills the worker and wakes the standby, which goes on
as if the statement had been interrupted before it began. Memory is shared until it is written, so
a standby costs little more than the fork.

This needs Linux. Elsewhere Ctrl-C takes effect when the call returns.
"""

import ctypes
import mmap
import os
import signal
import sys
import time
import warnings
from contextlib import suppress

from polyrepl.frontends.terminal.interrupts import GRACE

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


class Rollback(KeyboardInterrupt):
    """Raised in a standby that has taken over, at the point where it was made."""

    def __init__(self, has_crashed: bool) -> None:
        self.has_crashed = has_crashed


class _Shared(ctypes.Structure):
    _fields_ = (("standby", ctypes.c_int), ("has_crashed", ctypes.c_bool))


class Standby:
    """Only the worker returns from making one; the supervisor exits with the session's status."""

    def __init__(self) -> None:
        self._supervisor = os.getpid()
        self._dying: list[int] = []
        self._shared = _Shared.from_buffer(mmap.mmap(-1, ctypes.sizeof(_Shared)))
        self._is_supervised = sys.platform == "linux" and self._split()

    def _split(self) -> bool:
        if not _prctl(_PR_SET_CHILD_SUBREAPER, 1):  # so that a standby becomes our child
            return False
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGCHLD})
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        worker = _fork()
        if worker:
            os._exit(self._supervise(worker))
        if worker == 0:
            _prctl(_PR_SET_PDEATHSIG, signal.SIGHUP)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        return worker == 0

    def renew(self) -> None:
        """Make the present state the one to go back to."""
        if not self._is_supervised:
            return
        self.release()
        worker = os.getpid()
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGUSR1})
        try:
            standby = _fork()
            if standby == 0:
                self._sleep(worker)
                raise Rollback(self._shared.has_crashed)
            self._shared.standby = standby or 0
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def release(self) -> None:
        """The statement is over."""
        standby, self._shared.standby = self._shared.standby, 0
        self._dying = [pid for pid in self._dying if not _has_ended(pid, os.WNOHANG)]
        if standby:
            with suppress(ProcessLookupError):
                os.kill(standby, signal.SIGKILL)
            self._dying.append(standby)  # its memory takes a while to free, so nothing waits

    def rest(self) -> None:
        """No statement follows for now, so there is time to see the old standbys off."""
        self.release()
        while self._dying:
            _has_ended(self._dying.pop(), 0)

    def _sleep(self, worker: int) -> None:
        while not signal.sigtimedwait({signal.SIGUSR1}, 1):
            if os.getppid() not in (worker, self._supervisor):
                os._exit(1)
        _prctl(_PR_SET_PDEATHSIG, signal.SIGHUP)
        signal.sigtimedwait({signal.SIGINT}, 0)  # that Ctrl-C has been answered

    def _supervise(self, worker: int) -> int:
        was_killed = False
        while True:
            event = signal.sigwaitinfo({signal.SIGINT, signal.SIGCHLD})
            if event.si_signo == signal.SIGINT:
                if event.si_pid:  # the terminal's own signal has reached the worker already
                    os.kill(worker, signal.SIGINT)
                was_killed = was_killed or self._kill_if_stuck(worker)
                continue
            ended, status = os.waitpid(worker, os.WNOHANG)
            if not ended:
                continue
            code = os.waitstatus_to_exitcode(status)
            standby, self._shared.standby = self._shared.standby, 0
            if not standby or code >= 0 or -code in (signal.SIGTERM, signal.SIGHUP):
                return code if code >= 0 else 128 - code
            self._shared.has_crashed, was_killed, worker = not was_killed, False, standby
            os.kill(worker, signal.SIGUSR1)

    def _kill_if_stuck(self, worker: int) -> bool:
        standby, deadline = self._shared.standby, time.monotonic() + GRACE
        while standby and self._shared.standby == standby:
            if time.monotonic() > deadline:
                # A stopped worker cannot dismiss its standby between the test and the kill.
                os.kill(worker, signal.SIGSTOP)
                os.waitid(os.P_PID, worker, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
                is_stuck: bool = self._shared.standby == standby
                os.kill(worker, signal.SIGKILL if is_stuck else signal.SIGCONT)
                return is_stuck
            time.sleep(0.02)
        return False


def _has_ended(child: int, options: int) -> bool:
    try:
        return os.waitpid(child, options)[0] != 0
    except ChildProcessError:
        return True


def _prctl(option: int, value: int) -> bool:
    return bool(ctypes.CDLL(None).prctl(option, ctypes.c_ulong(value)) == 0)


def _fork() -> int | None:
    """None if the system has no room for another process."""
    # The warning is about threads. Ours hold no lock here, and BLAS restarts its own.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning), suppress(OSError):
        return os.fork()
    return None
