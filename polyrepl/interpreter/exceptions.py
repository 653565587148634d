"""An error as a value: what MATLAB's `catch err` gives."""

from polyrepl.errors import PolyreplError, Span
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import boxed, object_array


class MException(Struct):
    """A struct that also keeps the place of the error, for `rethrow` and `getReport`."""

    __slots__ = ("error",)

    def __init__(self, error: PolyreplError) -> None:
        places = [error.span, *error.callers] if error.span else []
        fields: dict[str, Value] = {
            "message": error.message,
            "identifier": error.identifier,
            "stack": _stack(places),
        }
        super().__init__({name: boxed(value) for name, value in fields.items()})
        self.error = error

    @property
    def type_name(self) -> str:
        return "MException"

    def describe(self) -> str:
        return "an MException"

    def field(self, name: str) -> Value:
        return self.error.report() if name == "getReport" else super().field(name)


def _stack(places: list[Span]) -> Struct:
    shape = (len(places), 1)
    positions = [place.source.locate(place.start) for place in places]
    files = [place.source.name for place in places]
    columns: dict[str, list[Value]] = {
        "file": [*files],
        "name": [file.rpartition("/")[2].removesuffix(".m") for file in files],
        "line": [float(line) for line, _ in positions],
        "column": [float(column) for _, column in positions],
    }
    return Struct({name: object_array(items, shape) for name, items in columns.items()}, shape)
