"""What MATLAB's solvers take: a function or its text, and a struct of options."""

import math
from collections.abc import Sequence

from polyrepl.dialect import INTLAB
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.handles import resolved
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import EMPTY, describe, is_empty

ODE_OPTIONS = """AbsTol BDF Events InitialSlope InitialStep Jacobian JConstant JPattern Mass
    MassSingular MaxOrder MaxStep MStateDependence MvPattern NonNegative NormControl OutputFcn
    OutputSel Refine RelTol Stats Vectorized""".split()
SEARCH_OPTIONS = """Algorithm Display FunValCheck GradObj Jacobian LargeScale MaxFunEvals MaxIter
    OutputFcn PlotFcns TolFun TolX TypicalX""".split()


def function_of(call: Call, given: Function | str) -> Function:
    """Text is a function's name, or an expression in its variables."""
    if isinstance(given, Function) or given[:1] == "@" or (is_name(given) and given != "x"):
        return resolved(call, given)
    maker = call.runtime.library.find("inline", INTLAB)
    made = maker.call([given]) if isinstance(maker, Function) else None
    if not isinstance(made, Function):
        raise PolyreplError(f"{describe(given)} is no function")
    return made


def option(options: Value | None, name: str) -> Value | None:
    """None if it is not set."""
    is_set = isinstance(options, Struct) and name in options.names
    value = options.field(name) if isinstance(options, Struct) and is_set else EMPTY
    return None if is_empty(value) else value


def amount(options: Value | None, name: str, default: float) -> float:
    value = option(options, name)
    number = default if value is None else to_real(value)
    if number is None or math.isnan(number) or number < 0:
        raise PolyreplError(f"{name} must be a number from 0")
    return number


def refuse_options(options: Value | None, *names: str) -> None:
    """These would change what is computed or shown, and so are not passed over."""
    for name in names:
        if (value := option(options, name)) is not None and not (
            type(value) is str and value == "off"
        ):
            raise PolyreplError(f"the option {name} is not supported")


def full_name(word: Value, names: Sequence[str]) -> str:
    """The option that starts so, whatever the case."""
    start = word.lower() if isinstance(word, str) else None
    found = [name for name in names if start and name.lower().startswith(start)]
    found = [name for name in found if name.lower() == start] or found
    if len(found) != 1:
        raise PolyreplError(f"{describe(word)} is not one of the options {', '.join(names)}")
    return found[0]


def options_from(arguments: Sequence[Value], names: Sequence[str]) -> dict[str, Value]:
    """Structs to start from, and then names, each before its value."""
    chosen: dict[str, Value] = {}
    rest = list(arguments)
    while rest and isinstance(old := rest[0], Struct):
        chosen |= {name: v for name in old.names if (v := option(old, name)) is not None}
        rest.pop(0)
    if len(rest) % 2:
        raise PolyreplError("wants a value after each option's name")
    return chosen | {full_name(k, names): v for k, v in zip(rest[::2], rest[1::2], strict=True)}


@builtin("odeset(name, value, ...)", "odeset(options, name, value, ...)", see=["ode45", "odeget"])
def odeset(*arguments: Value) -> Struct:
    """Options for ode45: RelTol, AbsTol, InitialStep, MaxStep, Refine, Events, Mass and Jacobian.

    --> options = odeset("RelTol", 1e-8); options.RelTol
    """
    return Struct.record(dict.fromkeys(ODE_OPTIONS, EMPTY) | options_from(arguments, ODE_OPTIONS))


@builtin("odeget(options, name, default)", see=["odeset", "optimset"], aliases=["optimget"])
def odeget(options: Struct, name: str, default: Value = EMPTY) -> Value:
    """An option's value, or the default if it is not set.

    --> odeget(odeset(), "RelTol", 1e-3)
    """
    value = option(options, full_name(name, [*dict.fromkeys(ODE_OPTIONS + SEARCH_OPTIONS)]))
    return default if value is None else value
