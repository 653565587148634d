"""Keeps deep recursion within the C stack, whose overflow would end the process."""

import sys
from collections import deque
from functools import cache
from threading import local
from typing import Any

from polyrepl.errors import PolyreplError

_MOST_FRAMES = 15_000  # room for the default depth of calls, with a built-in between each two
_WINDOWS_STACK = 2_000_000
# The C stack that one of Python's frames may take, and one in a chain of scipy's solvers.
_BYTES_A_FRAME, _BYTES_A_SOLVERS_FRAME = 400, 1_200


@cache
def _stack_bytes() -> int:
    if sys.platform == "win32":
        return _WINDOWS_STACK
    import resource

    size = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return sys.maxsize if size == resource.RLIM_INFINITY else size


def most_frames() -> int:
    """The recursion limit to give Python."""
    return min(_stack_bytes() // _BYTES_A_FRAME, _MOST_FRAMES)


def require_room_for_solver() -> None:
    """Compiled code that calls a script's function takes more stack than Python counts."""
    try:
        sys._getframe(min(_stack_bytes() // _BYTES_A_SOLVERS_FRAME, _MOST_FRAMES))
    except ValueError:
        return
    raise PolyreplError("calls are nested too deeply for this system's stack")


_freeing = local()


def frees_without_recursion(container: type, attribute: str) -> None:
    """Python 3.13 frees nested values by recursion, deeper than a stack may allow.

    There a container leaves its parts in a queue, which the outermost one empties.
    """

    def release(value: Any) -> None:
        queue = vars(_freeing).setdefault("queue", deque())
        is_outermost = not queue
        queue.append(getattr(value, attribute, None))
        setattr(value, attribute, None)
        while is_outermost and queue:
            queue[0] = None  # its place stays taken, so the values inside it only join the queue
            queue.popleft()

    if sys.version_info[:2] == (3, 13):
        container.__del__ = release  # type: ignore[attr-defined]
