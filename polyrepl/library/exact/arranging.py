"""The built-ins that only pick, move or compare numbers. They work on labels of the fractions."""

from typing import Any

import numpy as np

from polyrepl.kinds.exact.base import ExactKind, Labels, to_exact
from polyrepl.kinds.exact.value import Exact, ExactRational
from polyrepl.library.declare import Call, Extension
from polyrepl.library.exact.extending import called, extension
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, is_empty, is_numeric, is_text
from polyrepl.values.subscripts import as_tuple


def _is_passed(value: Value) -> bool:
    """Whether it needs no label: an option, `[]`, or the Inf that starts a search."""
    return is_text(value) or (is_numeric(value) and not np.isfinite(as_array(value)).any())


def _on_labels(name: str, data: int | None, restored: int) -> Extension:
    """The first `data` arguments are labelled, or else all before any `[]`; and of the results,
    the first `restored` hold labels."""

    def arranged(call: Call, *arguments: Value) -> Any:
        if any(isinstance(x, List) for x in arguments):  # of functions, which want the numbers
            return None
        count = data or next((k for k, x in enumerate(arguments) if is_empty(x)), len(arguments))
        exact = {k: to_exact(x) for k, x in enumerate(arguments[:count]) if not _is_passed(x)}
        parts = {k: x for k, x in exact.items() if x is not None}
        if len(parts) < len(exact) or not any(isinstance(arguments[k], ExactKind) for k in parts):
            return None
        if name == "abs" and isinstance(parts[0], ExactRational):
            return None
        labels = Labels(parts.values())
        given = [
            labels.of(parts[k]) if k in parts else in_doubles(x) for k, x in enumerate(arguments)
        ]
        results = as_tuple(called(call, name, given))
        return (*map(labels.restored, results[:restored]), *results[restored:])

    return extension(name, arranged)


def _sign(x: Exact) -> Value:
    return x.each(lambda c: c / abs(c) if c else c)


DECLARED = (
    *(_on_labels(name, None, 1) for name in ("min", "max")),
    *(
        _on_labels(name, data, restored)
        for names, data, restored in (
            ("gsort sort sortrows unique abs perms vector inv_coeff permvars removevars", 1, 1),
            ("union intersect setdiff", 2, 1),
            ("members ismember vectorfind", 2, 0),
            ("find nnz and or any all degree numvars isreal isnan isinf isfinite", 1, 0),
        )
        for name in names.split()
    ),
    extension("sign", _sign),
)
