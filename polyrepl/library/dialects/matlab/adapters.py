"""MATLAB's built-ins that are Scilab's with the arguments put another way."""

from collections.abc import Callable, Sequence

from polyrepl.dialect import SCILAB
from polyrepl.library.declare import Call, Declaration, Extension, declare
from polyrepl.library.general.matrices.dimensions import Dimension
from polyrepl.values.base import Compound, Function, Results, Value

Rewrite = Callable[[Sequence[Value]], Sequence[Value]]


def scilab(call: Call, name: str) -> Function:
    """Scilab's built-in of that name, with what each kind adds to it."""
    function = call.runtime.library.find(name, SCILAB)
    assert isinstance(function, Function)
    return function


def adapted(
    rewrite: Rewrite, *forms: str, doc: str, aliases: Sequence[str] = ()
) -> tuple[Declaration, Extension]:
    """The extension keeps a kind from going straight to Scilab's meaning."""

    def adapter(call: Call, *arguments: Value, **named: Value) -> Results:
        return scilab(call, entry.name).call(rewrite(arguments), call.nargout, named)

    entry = declare(adapter, *forms, doc=doc, aliases=aliases)
    return entry, Extension(entry.name, (Compound,), adapter)


def direction_of(dimension: Dimension) -> Value:
    """Scilab's argument for it."""
    return "*" if dimension.axis is None else dimension.axis + 1.0
