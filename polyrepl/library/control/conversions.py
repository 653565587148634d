"""From one form of a system to another, to another basis, and to discrete time."""

from typing import Annotated

import numpy as np

from polyrepl.engine import linear
from polyrepl.engine.algebra.ratio_matrices import over_row_denominators
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import sampling
from polyrepl.engine.control.model import Model
from polyrepl.engine.control.realisation import controller_companion
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.value import (
    StateSpace,
    realisation,
    transfer_matrix,
    with_polynomial_part,
)
from polyrepl.kinds.zpk.value import Zpk
from polyrepl.library.arguments import Converter, Matrix, Real, Square, to_real
from polyrepl.library.control.systems import (
    Linear,
    Realised,
    RealMatrix,
    period_of,
    proper_model,
    rational_of,
    require_size,
    state_space_of,
)
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import coefficient_pages
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY


def _to_period(value: Value) -> float | None:
    period = to_real(value)
    return period if period is not None and 0 < period < np.inf else None


Period = Annotated[float, Converter("a positive sampling period", _to_period)]


@builtin("tf2ss(h)", "tf2ss(h, tolerance)", see=["ss2tf", "cont_frm", "minss"])
def tf2ss(h: Linear | Matrix, tolerance: Real | None = None) -> StateSpace:
    """A minimal state-space form of a transfer function, in the basis that Scilab chooses.

    With a tolerance, states go that the outputs show less than that. The polynomial part of an
    improper h is in D.

    --> S = tf2ss(syslin("c", 1, %s^2 + 3*%s + 2)); S.A
    """
    return realisation(h, tolerance) if isinstance(h, Rational) else state_space_of(h)


@builtin("h = ss2tf(S)", "[D, num, den] = ss2tf(S)", see=["tf2ss", "ss2zp"])
def ss2tf(call: Call, system: Linear, method: Value = EMPTY) -> Value | tuple[Value, ...]:
    """The transfer function C*inv(s*eye() - A)*B + D, computed exactly and rounded once.

    Modes that an input does not reach or an output does not show are left out of that element.
    With three results it is num/den + D. Scilab's choice of method is accepted, and not needed.

    --> ss2tf(syslin("c", [0 1; -2 -3], [0; 1], [1 0]))
    """
    if call.nargout < 2:
        is_static = isinstance(system, StateSpace) and not system.model.order
        return system.field("D") if is_static else rational_of(system)
    system = state_space_of(system)
    strict = transfer_matrix(
        StateSpace.of(system.model._replace(d=0 * system.model.d), system.domain)
    )
    numerators, (common,) = over_row_denominators(
        (strict.numerators.reshape(1, -1), strict.denominators.reshape(1, -1))
    )
    below = Rational.scalar(common, np.ones(1), strict.variable).field("num")
    return system.field("D"), Poly(numerators.reshape(system.shape), strict.variable), below


@builtin("zpk2tf(Z)", see=["zpk", "zpk2ss"])
def zpk2tf(system: Zpk) -> Value:
    """The transfer function of a zero-pole-gain system.

    --> zpk2tf(zpk(-1, [-2 -3], 4, "c"))
    """
    return rational_of(system)


@builtin("zpk2ss(Z)", see=["zpk", "zpk2tf"])
def zpk2ss(system: Zpk) -> StateSpace:
    """A zero-pole-gain system in state space, as a chain of sections of first and second order.

    --> S = zpk2ss(zpk(-1, [-2 -3], 4, "c")); S.A
    """
    return state_space_of(system)


@builtin("cont_frm(num, den)", see=["tf2ss", "canon"])
def cont_frm(num: Poly | Matrix, den: Poly | Matrix) -> StateSpace:
    """The controllable companion form of num/den, where num may be a matrix.

    --> S = cont_frm(1, %s^2 + 3*%s + 2); S.A
    """
    h = Rational.from_parts(num, den)
    below = h.denominators[0, 0]
    if len(h.shape) > 2 or den.shape != (1, 1) or not below.any():
        raise PolyreplError("wanted a matrix over one denominator, which is not 0")
    return with_polynomial_part(*controller_companion(h.numerators, below), h.variable, None)


@builtin("sm2ss(M)", see=["syslin", "trzeros"])
def sm2ss(matrix: Poly) -> StateSpace:
    """The system whose system matrix is M = [A - s*eye(), B; C, D].

    --> S = sm2ss([-1 - %s, 1; 2, 0]); ss2tf(S)
    """
    pages = coefficient_pages(matrix)
    order = np.count_nonzero(pages[1:])
    diagonal = np.arange(min(int(order), *matrix.shape))
    if pages.ndim > 3 or len(pages) != 2 or (pages[1, diagonal, diagonal] == -1).sum() != order:
        raise PolyreplError("wanted a matrix of the form [A - s*eye(), B; C, D]", argument=1)
    states, signals = slice(order), slice(order, None)
    blocks = (pages[0, i, j] for i in (states, signals) for j in (states, signals))
    return StateSpace.of(Model(*blocks), None)


@builtin("ss2ss(S, T)", "[S1, right, left] = ss2ss(S, T, F, G)", see=["canon", "contr"])
def ss2ss(
    system: Realised, basis: Square, feedback: Matrix = EMPTY, injection: Matrix = EMPTY
) -> tuple[StateSpace, ...]:
    """The system in the state inv(T)*x, with a state feedback F and an output injection G.

    As transfer functions, S1 = left*S*right.

    --> S = ss2ss(syslin("c", [0 1; -2 -3], [0; 1], [1 0]), [1 1; -1 -2]); S.A
    """
    (a, b, c, d), order, (outputs, inputs) = system.model, system.model.order, system.shape
    inverse = regular_inverse(require_size(basis, (order, order), "T"))
    if feedback.size or injection.size:
        proper_model(system)
    f = require_size(feedback, (inputs, order), "F") if feedback.size else np.zeros(b.T.shape)
    g = require_size(injection, (order, outputs), "G") if injection.size else np.zeros(c.T.shape)
    shown = c + d @ f
    closed = Model(a + b @ f + g @ shown, b + g @ d, shown, d)
    right = Model(a + b @ f, b, f, np.eye(inputs))
    left = Model(a + g @ c, g, c, np.eye(outputs))
    return (
        system.holding(closed.in_basis(basis, inverse), inverse @ system.start),
        *(StateSpace.of(factor, system.domain) for factor in (right, left)),
    )


def regular_inverse(basis: Array) -> Array:
    if not np.isfinite(basis).all():
        raise PolyreplError("T must be finite", argument=2)
    return linear.inverse(basis) if basis.size else basis


@builtin("dscr(system, period)", "[Sd, R] = dscr(system, period, M)", see=["cls2dls", "flts"])
def dscr(system: Realised, period: Period, noise: RealMatrix | None = None) -> tuple[Value, ...]:
    """The sampled system, for an input that is held over each period. It is in state space.

    R is the covariance that white noise of intensity M adds to the state in one period.

    --> ss2tf(dscr(syslin("c", 1, %s + 1), 0.1))
    """
    model = _continuous(system)
    sampled = StateSpace.of(sampling.held(model, period), period, system.start)
    if noise is None:
        return (sampled,)
    return sampled, sampling.noise_covariance(
        model.a, require_size(noise, model.a.shape, "M"), period
    )


@builtin("cls2dls(system, period)", "cls2dls(system, period, f)", see=["dscr", "horner"])
def cls2dls(system: Realised, period: Period, hertz: Real = 0.0) -> StateSpace:
    """The discrete system by Tustin's rule, which keeps the response at the frequency f in Hz.

    As in Scilab, its domain is "d" and not the period.

    --> ss2tf(cls2dls(syslin("c", 1, %s + 1), 0.1))
    """
    model = sampling.bilinear(_continuous(system), period, 2 * np.pi * hertz)
    return StateSpace.of(model, "d", system.start)


def _continuous(system: StateSpace) -> Model:
    if period_of(system) is not None:
        warn("the system is discrete already, and is taken to be continuous")
    return proper_model(system)
