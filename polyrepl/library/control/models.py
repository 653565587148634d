"""Making a linear system, and what the general built-ins mean for one."""

from functools import reduce
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.control.model import Model, apart
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational, to_domain
from polyrepl.kinds.state_space.operators import common_domain
from polyrepl.kinds.state_space.value import StateSpace, as_state_space
from polyrepl.kinds.zpk.value import Zpk, as_zpk
from polyrepl.library.arguments import Axis, Count
from polyrepl.library.control.systems import (
    Linear,
    Realised,
    proper_model,
    rational_of,
    to_linear,
)
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.general.matrices.random_numbers import Randomness
from polyrepl.library.general.matrices.sizes import measured
from polyrepl.values.base import Function, Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, describe, from_array, is_empty


@builtin(
    "syslin(domain, h)",
    "syslin(domain, num, den)",
    "syslin(domain, A, B, C, D, x0)",
    see=["zpk", "tf2ss", "ss2tf", "bode", "csim"],
)
def syslin(domain: Value, first: Value, *rest: Value) -> Value:
    """A linear system: a rational with a time domain, or matrices in state space.

    The domain is "c" for continuous time, "d" for discrete time, a sampling period, or []. A num
    and a den are kept as they are, without cancelling, and their variable becomes s or z.
    D and the initial state x0 are zero if they are left out.

    --> h = syslin("c", 1, %s^2 + 2*%s)
    --> h /. 3
    --> S = syslin("c", [0 1; -2 -3], [0; 1], [1 0]); S.A
    """
    time = to_domain(domain)
    if len(rest) > 4:
        raise PolyreplError(f"takes at most 6 arguments, not {len(rest) + 2}")
    if len(rest) > 1:
        return from_matrices(StateSpace([first, *rest, EMPTY, EMPTY][:5], time))
    if rest:
        h = Rational.from_parts(first, rest[0], time)
        variable = h.variable if time is None else "s" if time == "c" else "z"
        return Rational(*h.matrix, variable, time)
    given = first if isinstance(first, Rational) else to_linear(first)
    if given is None:
        raise PolyreplError(f"argument 2 must be a rational, not {describe(first)}", argument=2)
    return given.with_field("dt", domain)


def from_matrices(given: StateSpace) -> StateSpace:
    """Checked, and with zeros for what was left out."""
    whole = StateSpace.of(given.model, given.domain, given.start)
    d = given.matrices[3]
    return (
        whole
        if is_empty(d)
        else StateSpace([*whole.matrices[:3], d, whole.matrices[4]], given.domain)
    )


@builtin("lsslist(A, B, C, D, x0, domain)", see=["syslin"])
def lsslist(
    a: Value = EMPTY,
    b: Value = EMPTY,
    c: Value = EMPTY,
    d: Value = EMPTY,
    start: Value = EMPTY,
    domain: Value = EMPTY,
) -> StateSpace:
    """A state-space system from the items of its list, just as they are.

    --> S = lsslist(-1, 1, 2, 0, 0, "c"); ss2tf(S)
    """
    return StateSpace([a, b, c, d, start], to_domain(domain))


@builtin("zpk(zeros, poles, gain, domain)", "zpk(system)", see=["zpk2tf", "zpk2ss", "syslin"])
def zpk(first: Value, *rest: Value) -> Zpk:
    """A linear system by its zeros, poles and gain. Its fields are Z, P, K and dt.

    For several inputs or outputs the zeros and poles are cells, and the gains a matrix.

    --> zpk(-1, [-2 -3], 4, "c")
    --> zpk(syslin("c", 2*%s + 2, %s^2 + 2*%s + 5))
    """
    if len(rest) in (2, 3):
        return Zpk.from_fields(first, rest[0], rest[1], to_domain(rest[2]) if rest[2:] else "c")
    system = None if rest else as_zpk(to_linear(first) or first)
    if system is None:
        raise PolyreplError("wanted a linear system, or zeros, poles, a gain and a time domain")
    return system


@builtin("[A, B, C, D] = abcd(system)", see=["syslin", "tf2ss"])
def abcd(system: Realised) -> tuple[Value, ...]:
    """The four matrices of a system.

    --> [A, B, C, D] = abcd(syslin("c", 1, %s + 2))
    """
    return system.matrices[:4]


@builtin("ssrand(outputs, inputs, states)", see=["syslin", "rand"])
def ssrand(call: Call, outputs: Count, inputs: Count, states: Count) -> StateSpace:
    """A continuous system whose A, B and C are normal random numbers, the same as Scilab's.

    --> size(ssrand(2, 1, 3))
    """
    limits.require("elements", float(outputs + states) * float(inputs + states))
    limits.require("elements", max(outputs, inputs))
    draw = call.runtime.state(Randomness).urand.normal
    shapes = (states, states), (states, inputs), (outputs, states)
    a, b, c = (draw(rows * columns).reshape(columns, rows).T for rows, columns in shapes)
    return StateSpace.of(Model(a, b, c, np.zeros((outputs, inputs))), "c")


@extends("size", StateSpace)
def size(call: Call, system: StateSpace, dimension: Axis | Literal["*"] | None = None) -> Any:
    """The third result is the number of states."""
    if call.nargout > 1 and dimension is None:
        return (*system.shape, system.model.order)
    return measured(system.shape, dimension)


@extends("length", StateSpace, Zpk)
def length(system: StateSpace | Zpk) -> int:
    """That of Scilab's list."""
    return 1 + len(system.field_names())


@extends("inv", StateSpace, Zpk)
def inv(system: Linear) -> Value:
    return operate("\\", system, from_array(np.eye(system.shape[0])))


@extends("horner", StateSpace, Zpk)
def horner(call: Call, system: Linear, x: Value) -> Any:
    general = call.runtime.library.find("horner")
    assert isinstance(general, Function)
    return general.call([rational_of(system), x])


@extends("blockdiag", StateSpace)
def blockdiag(*blocks: Value) -> StateSpace:
    systems = [system for system in map(as_state_space, blocks) if system]
    if len(systems) < len(blocks):
        raise PolyreplError("each block must be a linear system or a matrix of numbers")
    start = np.concatenate([system.start for system in systems])
    domain = common_domain([system.domain for system in systems])
    return StateSpace.of(reduce(apart, map(proper_model, systems)), domain, start)
