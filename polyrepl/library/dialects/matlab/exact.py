"""Where exact arguments must follow MATLAB's meaning of a name."""

from typing import Any

from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.vpa.value import VpaKind
from polyrepl.library.declare import Call, Extension, extends
from polyrepl.library.dialects.matlab import discrete
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.exact.extending import called
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.plain import size_of


def _in_doubles(name: str) -> Extension:
    """These take any value, as a model for a size, so they would not refuse an exact count."""

    def rounded(call: Call, *arguments: Value) -> Any:
        return called(call, name, list(map(in_doubles, arguments)))

    return Extension(name, (ExactKind, VpaKind), rounded)


DECLARED = tuple(map(_in_doubles, "zeros ones eye NaN Inf inf rand randn".split()))


@extends("nchoosek", ExactKind)
def nchoosek(call: Call, v: Value, k: Value) -> Any:
    if size_of(v) > 1 == size_of(k):
        return discrete.nchoosek(v, in_doubles(k))
    return scilab(call, "nchoosek").call([v, k])
