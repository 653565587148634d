"""`polyrepl.Value`."""

from __future__ import annotations

import io
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NoReturn

from polyrepl import printer
from polyrepl.api import outgoing
from polyrepl.api.held import Held
from polyrepl.api.incoming import from_python
from polyrepl.api.running import builtin_result, builtin_value, running
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.runtime import Runtime
from polyrepl.printer.results import result_formula
from polyrepl.values import base, exchange
from polyrepl.values.operators import negate, operate
from polyrepl.values.overloading import own_overload
from polyrepl.values.plain import as_array, describe, is_equal, is_true, type_name
from polyrepl.values.singles import Single

REFUSALS = (TypeError, ValueError, ImportError)  # of a conversion

_Operation = Callable[[Runtime, base.Value, base.Value], base.Results]


def handed_out(runtime: Runtime, result: base.Results) -> Any:
    """An array for numbers, booleans and strings, and a Value for anything else."""
    if isinstance(result, tuple):
        return tuple(handed_out(runtime, value) for value in result)
    if isinstance(result, base.Compound) and not result.stands_for:
        return Value(runtime, result)
    return (result.planes[0] if isinstance(result, Single) else as_array(result)).copy()


def _binary(
    operation: _Operation | str,
) -> tuple[Callable[[Value, Any], Any], Callable[[Value, Any], Any]]:
    """The method of an operator, and its reflection."""

    def method(self: Value, other: Any, step: int = 1) -> Any:
        runtime = self._runtime
        with running(runtime, REFUSALS):
            try:
                a, b = (self._value, from_python(other, runtime))[::step]
            except TypeError:
                return NotImplemented
            if isinstance(operation, str):
                return handed_out(runtime, operate(operation, a, b))
            return handed_out(runtime, operation(runtime, a, b))

    return method, lambda self, other: method(self, other, -1)


def _divided(runtime: Runtime, a: base.Value, b: base.Value) -> tuple[base.Value, ...]:
    """The quotient and the remainder, of polynomials only: 7 // 2 must not be 3.5."""
    if not any("polynom" in type_name(operand) for operand in (a, b)):
        raise TypeError(f"// and % divide polynomials, not {describe(a)} by {describe(b)}")
    results = builtin_result(runtime, "pdiv", a, b, count=2)
    assert isinstance(results, tuple)
    return results[::-1]


class Value(Held):
    """A polynomial, rational, interval, container or any other value that is no plain array.

    It never changes. It prints and computes as it does in the session that it came from.
    """

    __slots__ = ()
    __array_ufunc__ = None  # `array * value` is ours, and not numpy's element by element

    __add__, __radd__ = _binary("+")
    __sub__, __rsub__ = _binary("-")
    __mul__, __rmul__ = _binary("*")
    __matmul__, __rmatmul__ = _binary("*")
    __truediv__, __rtruediv__ = _binary("/")
    __pow__, __rpow__ = _binary("^")
    __divmod__, __rdivmod__ = _binary(_divided)
    __floordiv__, __rfloordiv__ = _binary(lambda *given: _divided(*given)[0])
    __mod__, __rmod__ = _binary(lambda *given: _divided(*given)[1])
    __lt__, __gt__ = _binary("<")
    __le__, __ge__ = _binary("<=")

    def __bool__(self) -> bool:
        """As a condition if it can be one, such as an exact number. Otherwise it is true."""
        with running(self._runtime), suppress(PolyreplError):
            return is_true(self._value)
        return True

    def __array__(self, dtype: object = None, copy: object = None) -> NoReturn:
        """Or numpy.polynomial's operators would take a Value for a coefficient."""
        raise TypeError("a Value is no array: to_numpy() converts it")

    def __neg__(self) -> Any:
        with running(self._runtime):
            return handed_out(self._runtime, negate(self._value))

    def __pos__(self) -> Value:
        return self

    def __abs__(self) -> Any:
        with running(self._runtime):
            return handed_out(self._runtime, builtin_value(self._runtime, "abs", self._value))

    def __eq__(self, other: object) -> bool:
        """Whether `isequal` holds."""
        with running(self._runtime):
            try:
                return is_equal(self._value, from_python(other, self._runtime))
            except TypeError:
                return False

    def __call__(self, *arguments: Any) -> Any:
        """The value of a polynomial, rational or series at a point, or a function's result."""
        runtime, value = self._runtime, self._value
        with running(runtime, REFUSALS):
            points = [from_python(argument, runtime) for argument in arguments]
        with running(runtime):
            if isinstance(value, base.Function):
                return handed_out(runtime, value.call(points))
            return handed_out(runtime, builtin_value(runtime, "horner", value, *points))

    def __repr__(self) -> str:
        runtime, value, output = self._runtime, self._value, io.StringIO()
        with running(runtime):
            if overload := own_overload(value, "p"):
                runtime.console = Console(output.write)
                overload.call((value,), 0)
            else:
                output.write("\n".join(printer.disp(value, runtime.settings)))
        return output.getvalue().strip("\n")

    def _repr_latex_(self) -> str | None:
        with running(self._runtime):
            formula = result_formula("", self._value, self._runtime.settings)
        return formula and f"$\\displaystyle {formula}$"

    def __deepcopy__(self, memo: object) -> Value:
        return self

    def to_numpy(self) -> Any:
        """The fitting object of numpy.polynomial, or for a matrix an array of them."""
        return self._converted(outgoing.to_numpy)

    def to_sympy(self) -> Any:
        """An expression, or a Matrix of them."""
        return self._converted(outgoing.to_sympy)

    def to_scipy(self) -> Any:
        """A system of scipy.signal."""
        return self._converted(exchange.to_scipy)

    def to_python(self) -> Any:
        """Fractions, pairs of bounds, lists and dicts."""
        return self._converted(lambda x: outgoing.to_python(x, lambda y: Value(self._runtime, y)))

    def _converted(self, convert: Callable[[base.Value], Any]) -> Any:
        with running(self._runtime, REFUSALS):
            return convert(self._value)
