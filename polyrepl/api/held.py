"""A value in Python's hands."""

from polyrepl.interpreter.runtime import Runtime
from polyrepl.values.base import Value


class Held:
    """The base of `polyrepl.Value`. Its reference keeps an assignment from changing the value."""

    __slots__ = ("_runtime", "_value")

    def __init__(self, runtime: Runtime, value: Value) -> None:
        self._runtime = runtime
        self._value = value


def released(held: Held, runtime: Runtime) -> Value:
    """Into another session it goes as through a file, so that its functions belong there."""
    if held._runtime is runtime:
        return held._value
    import json

    from polyrepl.library.general.workspace.storage.functions import SessionDecoder
    from polyrepl.values.records import Encoder

    record = json.loads(json.dumps(Encoder().record(held._value)))
    return SessionDecoder(runtime, "<function of another session>").value(record)
