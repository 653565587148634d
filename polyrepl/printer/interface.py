"""What the printer asks of a value. A kind answers with `@display.register(Kind)` and the like.

Each function has a default, so a kind registers only those that it can do better. The other
modules of this package are the parts to build the answers from.
"""

from functools import singledispatch

from polyrepl.errors import PolyreplError
from polyrepl.settings import Settings
from polyrepl.values.base import Value, size_text
from polyrepl.values.plain import describe, object_array, shape_of, type_name

_CONTAINER_NAMES = {"ce": "cell", "st": "struct"}


@singledispatch
def display(value: object, name: str, settings: Settings) -> list[str]:
    """What `name = value` prints, or `disp(value)` if the name is empty."""
    raise NotImplementedError  # `plain` registers the default


@singledispatch
def strings(value: Value, settings: Settings) -> Value:
    """What `string(value)` gives."""
    lines = [line.strip() for line in display(value, "", settings) if line]
    return object_array(lines, (len(lines), 1))


@singledispatch
def formula(value: Value, settings: Settings) -> str:
    """LaTeX, without dollars. A matrix is asked for one element at a time."""
    raise PolyreplError(f"there is no LaTeX for {describe(value)}")


@singledispatch
def brief(value: Value, settings: Settings) -> str | None:
    """A scalar or a row on one line of a list or struct; None to show its summary."""
    return None


@singledispatch
def summary(value: Value) -> str:
    """Its size and kind, in a list or struct."""
    return f"[{size_text(shape_of(value))} {kind_name(value)}]"


def kind_name(value: Value) -> str:
    name = type_name(value)
    return _CONTAINER_NAMES.get(name, name)


def headed(name: str, lines: list[str]) -> list[str]:
    """A display with Scilab's heading."""
    return [f" {name}  =", "", *lines, ""] if name else ["", *lines]
