"""Reading other programs' files in a process of its own.

The compiled readers in scipy and HDF5 trust their input: a damaged file can make them crash, loop
or ask for any amount of memory. Here that ends only the reader, and Ctrl-C is obeyed at once. A
session keeps its reader for the next file, since starting one takes far longer than most reads.
"""

import faulthandler
import os
import pickle
import subprocess
import sys
import warnings
import weakref
from collections.abc import Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.dialect import DIALECTS, Dialect
from polyrepl.errors import PolyreplError
from polyrepl.library.general.text.channels import file_errors
from polyrepl.library.general.workspace.storage.foreign import Variables
from polyrepl.library.general.workspace.storage.formats import Format
from polyrepl.library.general.workspace.storage.functions import checked_name
from polyrepl.library.general.workspace.storage.mat_hdf5 import read_mat_hdf5
from polyrepl.library.general.workspace.storage.mat_reading import read_mat
from polyrepl.library.general.workspace.storage.sod import read_sod
from polyrepl.settings import ACTIVE_SETTINGS, Settings
from polyrepl.values.base import NOTHING

# Each format's reader, the library that it needs, and its name in a message.
_READERS = {
    "mat": (read_mat, "scipy.io", "a MAT file"),
    "mat-7.3": (read_mat_hdf5, "h5py", "a MAT file of version 7.3"),
    "sod": (read_sod, "h5py", "a file in Scilab's binary format"),
}
_SECONDS, _SECONDS_A_BYTE = 10, 3e-5
# Deflate packs 1032 bytes into one, a stored byte may stand for a double, and values are copied.
_BYTES, _BYTES_A_BYTE, _BYTES_AN_ELEMENT = 300_000_000, 30_000, 64
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class _Request(NamedTuple):
    path: str
    format: Format
    patterns: Sequence[str]
    dialect: str
    limits: limits.Limits
    seconds: float
    memory: int


class _Refusal(NamedTuple):
    cause: str
    hint: str | None = None


class ReaderProcess:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def read(
        self, path: Path, form: Format, patterns: Sequence[str], dialect: Dialect
    ) -> Variables:
        """The variables that the patterns pick, or all if there are none."""
        _, library, noun = _READERS[form]
        if library == "h5py" and find_spec(library) is None:
            hint = 'pip install "polyrepl[sod]", or in a clone pip install ".[sod]"'
            raise PolyreplError(f"{path} is {noun}, and reading that takes h5py", hint=hint)
        bounds = limits.ACTIVE_LIMITS.get()
        with file_errors("read", path):
            size = path.stat().st_size
            limits.require("characters", size)
            memory = _BYTES + min(_BYTES_A_BYTE * size, _BYTES_AN_ELEMENT * bounds.elements)
            seconds = _SECONDS + _SECONDS_A_BYTE * size
            place = str(path.absolute())
            answer = self._answer(
                _Request(place, form, patterns, dialect.name, bounds, seconds, memory)
            )
        if isinstance(answer, _Refusal):
            raise PolyreplError(f"cannot read {path}, {noun}: {answer.cause}", hint=answer.hint)
        return answer

    def _answer(self, request: _Request) -> Variables | _Refusal:
        if self._process is None or self._process.poll() is not None:
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(os.path.abspath, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None if os.environ.get("POLYREPL_DEBUG") else subprocess.DEVNULL,
                env=os.environ | {"HDF5_PLUGIN_PRELOAD": "::"},  # a file may ask for a plug-in
                start_new_session=True,  # out of the reach of a Ctrl-C that is meant for another
            )
            weakref.finalize(self, _end, self._process)
        process, self._process = self._process, None
        assert process.stdin and process.stdout
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            answer: Variables | _Refusal = _Unpickler(process.stdout).load()
            self._process = process
            return answer
        except (EOFError, OSError, pickle.UnpicklingError):
            return _Refusal("it is damaged, so that its reader crashed or ran out of time")
        finally:
            if self._process is None:
                _end(process)


def _end(process: "subprocess.Popen[bytes]") -> None:
    with suppress(OSError), process:
        process.kill()


class _Pickler(pickle.Pickler):
    """Dtypes and the gap in a list are told by their identity, which plain pickling loses."""

    def persistent_id(self, item: Any) -> str | None:
        return item.name if isinstance(item, np.dtype) else "void" if item is NOTHING else None


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, name: str) -> Any:
        return NOTHING if name == "void" else np.dtype(name)


def serve() -> None:
    """The reader's side: answer requests until there are no more."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints is no answer
    sys.setrecursionlimit(5000)
    with suppress(EOFError):
        while True:
            _Pickler(answers, protocol=4).dump(_read(pickle.load(sys.stdin.buffer)))
            answers.flush()


def _read(request: _Request) -> Variables | _Refusal:
    def is_wanted(name: str) -> bool:
        return not request.patterns or any(fnmatchcase(name, p) for p in request.patterns)

    read, library, _ = _READERS[request.format]
    limits.ACTIVE_LIMITS.set(request.limits)
    ACTIVE_SETTINGS.set(Settings(DIALECTS[request.dialect]))
    try:
        _allow_memory(None)
        import_module(library)
        _allow_memory(request.memory)
        faulthandler.dump_traceback_later(request.seconds, exit=True)
        with open(request.path, "rb") as file, warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("error", UserWarning)  # scipy's word for a doubtful file
            variables = read(file, is_wanted)
        return {checked_name(name): v for name, v in variables.items() if v is not NOTHING}
    except PolyreplError as error:
        return _Refusal(error.message, error.hint)
    except ImportError as error:
        return _Refusal(f"{library} does not load: {error}")
    except MemoryError:
        return _Refusal("it is damaged, or asks for too much memory")
    except Exception as error:  # the libraries raise every kind
        cause = "".join(filter(str.isprintable, str(error)))[:120]
        return _Refusal(f"it is cut short or damaged ({cause or type(error).__name__})")
    finally:
        faulthandler.cancel_dump_traceback_later()
        _allow_memory(None)


def _allow_memory(more: int | None) -> None:
    """So many bytes beyond those in use, or with None all. Only Linux holds a process to it."""
    if sys.platform == "linux":
        import resource

        most = resource.getrlimit(resource.RLIMIT_AS)[1]
        with suppress(OSError, ValueError, OverflowError):
            used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (most if more is None else used + more, most))
