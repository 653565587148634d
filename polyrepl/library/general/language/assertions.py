"""Scilab's assert_check functions."""

from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Omitted, Real, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.failing import formatted
from polyrepl.library.general.language.running import execstr
from polyrepl.printer import disp
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, describe, is_equal, is_numeric, shape_of, type_code

Verdict = tuple[bool, str]


def _verdict(call: Call, fault: str | None) -> Verdict:
    """A call that asks for results gets the failure in them; any other stops."""
    if fault and not call.nargout:
        raise PolyreplError(fault)
    return not fault, fault or ""


def _shown(value: Value) -> str:
    settings = Settings()
    settings.digits, settings.polynomials = 20, "ascii"
    rows = [" ".join(line.split()) for line in disp(value, settings) if line.strip()]
    text = "; ".join(rows)
    return f"{text} ({describe(value)})" if len(text) <= 100 and len(rows) != 1 else text[:100]


def _mismatch(computed: Value, expected: Value) -> str:
    if type_code(computed) != type_code(expected) or shape_of(computed) != shape_of(expected):
        return f"expected {describe(expected)}, but got {describe(computed)}"
    return f"expected {_shown(expected)}, but got {_shown(computed)}"


def _all_are(wanted: bool, condition: Value) -> str | None:
    if type_code(condition) != 4:
        raise PolyreplError(f"argument 1 must be booleans, not {describe(condition)}", argument=1)
    wrong = np.flatnonzero(as_array(condition).ravel(order="F") != wanted)
    return (
        f"entry {wrong[0] + 1} of the condition is {describe(not wanted)}" if len(wrong) else None
    )


@builtin("assert_checktrue(condition)", see=["assert_checkfalse", "assert_checkequal"])
def assert_checktrue(call: Call, condition: Value) -> Verdict:
    """Stop unless every entry is true.

    --> assert_checktrue([1 2] < 3);
    """
    return _verdict(call, _all_are(True, condition))


@builtin("assert_checkfalse(condition)", see=["assert_checktrue"])
def assert_checkfalse(call: Call, condition: Value) -> Verdict:
    """Stop unless every entry is false.

    --> assert_checkfalse([1 2] > 3);
    """
    return _verdict(call, _all_are(False, condition))


@builtin("assert_checkequal(computed, expected)", see=["assert_checkalmostequal"])
def assert_checkequal(call: Call, computed: Value, expected: Value) -> Verdict:
    """Stop unless the two have the same type, size and content. Here NaN equals NaN.

    --> assert_checkequal((1 + %s)^2, 1 + 2*%s + %s^2);
    """
    same = _is_identical(computed, expected)
    return _verdict(call, None if same else _mismatch(computed, expected))


def _is_identical(a: Value, b: Value) -> bool:
    if isinstance(a, List) and isinstance(b, List) and a.kind == b.kind:
        return len(a.items) == len(b.items) and all(map(_is_identical, a.items, b.items))
    if is_numeric(a) and is_numeric(b) and type_code(a) == type_code(b):
        return np.array_equal(as_array(a), as_array(b), equal_nan=True)
    return is_equal(a, b)


def _numbers(value: Value, position: int, length: int) -> Array:
    if isinstance(value, Poly):
        return np.array([np.pad(c, (0, length - len(c))) for c in value.entries.flat])
    if isinstance(value, Compound) or not is_numeric(value):
        message = f"argument {position} must be numbers or polynomials, not {describe(value)}"
        raise PolyreplError(message, argument=position)
    return as_array(value) + 0.0


def _are_close(a: Array, b: Array, relative: float, absolute: float, as_matrix: bool) -> bool:
    finite = np.isfinite(a) & np.isfinite(b)
    if not np.array_equal(a[~finite], b[~finite], equal_nan=True):
        return False
    error, size_a, size_b = (
        np.linalg.norm(x[finite]) if as_matrix else abs(x[finite]) for x in (a - b, a, b)
    )
    return bool(np.all(error <= relative * np.maximum(size_a, size_b) + absolute))


@builtin(
    "assert_checkalmostequal(computed, expected)",
    "assert_checkalmostequal(computed, expected, relative, absolute, how)",
    see=["assert_checkequal"],
)
def assert_checkalmostequal(
    call: Call,
    computed: Value,
    expected: Value,
    relative: Real | Omitted = 2.0**-26,
    absolute: Real | Omitted = 0.0,
    how: Literal["element", "matrix"] = "element",
) -> Verdict:
    """Stop unless |computed - expected| <= relative * max(|computed|, |expected|) + absolute.

    It holds for the real and the imaginary parts, element by element or, with "matrix", in norm.
    The relative tolerance is sqrt(%eps) if it is left out or [].

    --> assert_checkalmostequal(sqrt(2)^2, 2, 1e-15);
    """
    relative = relative if isinstance(relative, float) else 2.0**-26
    absolute = absolute if isinstance(absolute, float) else 0.0
    polys = [value for value in (computed, expected) if isinstance(value, Poly)]
    length = max((len(c) for poly in polys for c in poly.entries.flat), default=0)
    a, b = _numbers(computed, 1, length), _numbers(expected, 2, length)
    close = (
        len(polys) != 1
        and shape_of(computed) == shape_of(expected)
        and all(
            _are_close(f(a), f(b), relative, absolute, how == "matrix") for f in (np.real, np.imag)
        )
    )
    return _verdict(call, None if close else _mismatch(computed, expected))


@builtin("assert_checkerror(statements, message)", see=["lasterror"])
def assert_checkerror(
    call: Call, statements: Strings, message: Strings, *details: Value
) -> Verdict:
    """Stop unless the statements raise an error with that message; [] stands for any.

    `details` are Scilab's: an error number, then values for the message as a format.

    --> assert_checkerror("error(""no"")", "no");
    """
    runtime = call.runtime
    if not execstr(call, statements, "errcatch") or runtime.last_error is None:
        return _verdict(call, "the statements raised no error")
    expected = "\n".join(message.ravel(order="F"))
    if len(details) > 1:
        expected = formatted(call, (expected, *details[1:]))
    raised = runtime.last_error.message
    is_expected = message.size == 0 or raised.strip() == expected.strip()
    return _verdict(
        call, None if is_expected else f'expected the error "{expected}", but got "{raised}"'
    )
