"""MATLAB's checks of values and arguments."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_numbers
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.general.language.failing import formatted, script_error
from polyrepl.library.general.language.kinds import isa
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import describe, is_equal, is_true, shape_of

_ATTRIBUTES: dict[str, Callable[[Array], Any]] = {
    "scalar": lambda x: x.size == 1,
    "vector": lambda x: x.ndim == 2 and 1 in x.shape,
    "row": lambda x: x.shape[:-1] == (1,),
    "column": lambda x: x.shape[1:] == (1,),
    "2d": lambda x: x.ndim == 2,
    "square": lambda x: x.shape == (len(x),) * 2,
    "nonempty": lambda x: x.size > 0,
    "real": lambda x: x.dtype.kind != "c",
    "finite": np.isfinite,
    "nonnan": lambda x: x == x,
    "integer": lambda x: x == np.round(x),
    "positive": lambda x: x.real > 0,
    "nonnegative": lambda x: x.real >= 0,
    "nonzero": lambda x: x != 0,
    "even": lambda x: x.real % 2 == 0,
    "odd": lambda x: x.real % 2 == 1,
    "increasing": lambda x: np.diff(x.real.ravel("F")) > 0,
    "decreasing": lambda x: np.diff(x.real.ravel("F")) < 0,
}
_RELATIONS: dict[str, Callable[[Array, Array], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "numel": lambda x, n: x.size == n,
    "nrows": lambda x, n: len(x) == n,
    "ncols": lambda x, n: x.shape[1] == n,
    "size": lambda x, n: n.size == x.ndim and (n == x.shape) | np.isnan(n),
}


@builtin("validateattributes(x, {classes}, {attributes}, function, name)", see=["assert", "isa"])
def validateattributes(x: Value, classes: Cell, attributes: Cell, *names: Value) -> None:
    """Stop with an error unless x is of one of the classes, and has all the attributes.

    --> validateattributes(3, {"numeric"}, {"scalar", "integer", ">", 0})
    """
    subject = ": ".join(name for name in names if isinstance(name, str)) or "the value"
    if classes.items.size and not any(isa(x, str(name)) for name in classes.items.flat):
        raise script_error(f"{subject} must be {' or '.join(map(str, classes.items.flat))}")
    numbers = to_numbers(x)
    numbers = np.full(shape_of(x), np.nan) if numbers is None else numbers
    words = iter(attributes.items.flat)
    for word in words:
        if not isinstance(word, str) or word not in _ATTRIBUTES | _RELATIONS:
            raise PolyreplError(f"there is no attribute {describe(word)}", argument=3)
        if word in _ATTRIBUTES:
            holds, wanted = _ATTRIBUTES[word](numbers), word
        elif (bound := to_numbers(given := next(words, ""))) is None:
            raise PolyreplError(f'a number must follow "{word}"', argument=3)
        else:
            holds, wanted = _RELATIONS[word](numbers.real, bound), f"{word} {describe(given)}"
        if not np.all(holds):
            raise script_error(f"{subject} must be {wanted}")


@builtin(
    "assert(condition)",
    "assert(condition, format, values...)",
    "assert(observed, expected, tolerance)",
    see=["assert_checktrue"],
)
def assert_that(call: Call, first: Value, *rest: Value) -> None:
    """Stop with an error unless a condition holds; or, as in Octave, unless two values agree.

    A negative tolerance is relative.

    --> assert(1 < 2, "%d is not below %d", 1, 2)
    --> assert(22/7, 3.14, 0.01)
    """
    if not rest or (isinstance(rest[0], str) and to_numbers(first) is not None):
        if not is_true(first):
            raise script_error(formatted(call, rest) if rest else "assertion failed")
        return
    expected, tolerance, *_ = *rest, 0.0
    a, b, bound = map(to_numbers, (first, expected, tolerance))
    if a is None or b is None or bound is None:
        agree = is_equal(first, expected)
    else:
        agree = a.shape == b.shape and bound.shape in ((1, 1), b.shape)
        reach = agree and np.where(bound.real < 0, abs(bound * np.where(b, b, 1)), bound.real)
        agree = agree and bool(((a == b) | (a != a) & (b != b) | (abs(a - b) <= reach)).all())
    if not agree:
        raise script_error(f"assertion failed: {describe(first)} is not {describe(expected)}")


def _test(name: str, meaning: str, holds: Callable[[Any], bool]) -> Declaration:
    def test(x: Value) -> bool:
        return holds(x)

    return declare(test, f"{name}(x)", doc=f"Whether a value {meaning}.\n\n--> {name}(2)")


DECLARED = (
    _test("is_function_handle", "is a function", lambda x: isinstance(x, Function)),
    _test("iscomplex", "holds complex numbers", lambda x: np.iscomplexobj(x)),
    _test("isstring", "is a string array, which no value here is", lambda x: False),
    _test("isbool", "holds booleans", lambda x: isa(x, "logical")),
    _test("isvarname", "is text that can name a variable", lambda x: type(x) is str and is_name(x)),
)
