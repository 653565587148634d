"""The names that Scilab's control module has too, with other arguments or other signs.

A call that MATLAB would refuse keeps Scilab's meaning.
"""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import uncertain
from polyrepl.engine.control.characteristic import transfer_parts
from polyrepl.engine.control.realisation import controller_companion
from polyrepl.engine.numerics.sylvester import solve_sylvester
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.library.arguments import Count, Matrix, RealVector, Square, Vector
from polyrepl.library.control import conversions, regulators, zeros_and_poles
from polyrepl.library.control.systems import (
    Linear,
    Realised,
    RealMatrix,
    period_of,
    proper_model,
    require_pair,
    require_size,
    transfers,
)
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.dialects.matlab.control.models import rising, ss
from polyrepl.values.base import Results, Value
from polyrepl.values.plain import EMPTY, object_array, to_value


def _column_of(numerators: Array, denominator: Array | None) -> Rational:
    if denominator is None or not (numerators.size and denominator.any()):
        raise PolyreplError("wanted a row of coefficients for each output, and a denominator not 0")
    shape = (len(numerators), 1)
    tops = object_array((dense.trim(rising(row[None])) for row in numerators), shape)
    return Rational(tops, object_array([dense.trim(rising(denominator))] * shape[0], shape), "s")


def _rows(polynomials: list[Array], width: int) -> Array:
    return np.array([np.pad(c, (0, width - len(c)))[::-1] for c in polynomials])


@builtin("[A, B, C, D] = tf2ss(num, den)", see=["ss2tf", "ss"])
def tf2ss(first: Linear | Matrix, den: Matrix | None = None) -> Value | tuple[Array, ...]:
    """The controller form, with the denominator in the first row of A.

    --> [A, B, C, D] = tf2ss([1 2], [1 3 5])
    """
    if not isinstance(first, np.ndarray):
        return conversions.tf2ss(first, None if den is None else float(den.real.sum()))
    h = _column_of(first, den)
    (a, b, c, d), rates = controller_companion(h.numerators, h.denominators[0, 0])
    if len(rates):
        raise PolyreplError("the system must be proper, with no more zeros than poles")
    return a[::-1, ::-1], b[::-1], c[:, ::-1], d


@builtin("[num, den] = ss2tf(A, B, C, D)", "[num, den] = ss2tf(A, B, C, D, input)", see=["tf2ss"])
def ss2tf(
    call: Call,
    a: Linear | Matrix,
    b: Matrix | None = None,
    c: Matrix | None = None,
    d: Matrix = EMPTY,
    which: Count = 1,
) -> Value | tuple[Value, ...]:
    """A row of coefficients for each output, and their denominator. Nothing cancels.

    --> [num, den] = ss2tf([-3 -5; 1 0], [1; 0], [1 2], 0)
    """
    if not isinstance(a, np.ndarray):
        return conversions.ss2tf(call, a)
    model = ss(a, EMPTY if b is None else b, c, d).model
    if not (model.shape[0] and 1 <= which <= model.shape[1]):
        raise PolyreplError(f"the system has no input {which}, or no output")
    parts = [transfer_parts(model.channel(k, which - 1)) for k in range(model.shape[0])]
    rows = _rows(
        [*(uncertain.rounded(n) for n, _ in parts), uncertain.rounded(parts[0][1])], model.order + 1
    )
    return rows[:-1], rows[-1:]


@builtin("[z, p, k] = tf2zp(num, den)", see=["zp2tf", "zpkdata"])
def tf2zp(first: Linear | Matrix, den: Matrix | None = None) -> tuple[Array, ...]:
    """The zeros, poles and gain, from coefficients with the highest power first.

    --> [z, p, k] = tf2zp([2 6], [1 3 2])
    """
    outputs = transfers(h := _column_of(first, den) if isinstance(first, np.ndarray) else first)
    if h.shape[1] != 1 or not all(output.is_real for output in outputs):
        raise PolyreplError("wanted a system of one input, with real coefficients")
    return zeros_and_poles.tf2zp(outputs)


@builtin("[num, den] = zp2tf(z, p, k)", see=["tf2zp", "zpk"])
def zp2tf(
    call: Call, zeros: Matrix, poles: Vector, gain: RealVector, domain: Value = EMPTY
) -> Value | tuple[Array, Array]:
    """The coefficients, with the highest power first. One result is Scilab's rational.

    --> [num, den] = zp2tf(-3, [-1; -2], 2)
    """
    h = zeros_and_poles.zp2tf(zeros, poles, gain, domain)
    if call.nargout < 2:
        return h
    tops, bottom = list(h.numerators.flat), h.denominators[0, 0]
    return _rows(tops, max(map(len, [*tops, bottom]))), bottom[None, ::-1]


@builtin("ss2ss(S, T)", see=["ss"])
def ss2ss(system: Realised, change: Square) -> StateSpace:
    """The system in the state T*x.

    --> S = ss2ss(ss(-1, 1, 1, 0), 2); S.B
    """
    return conversions.ss2ss(system, conversions.regular_inverse(change))[0]


def _regulated(
    a: Array, b: Array, weights: tuple[Array, ...], is_discrete: bool
) -> tuple[Array, ...]:
    if len(weights) not in (2, 3):
        raise PolyreplError("wanted the weights Q and R, and perhaps N")
    require_pair(a, b)
    q, r, cross = (*weights, EMPTY)[:3]
    gain, cost = regulators.weighted_gain(a, b, q, r, cross, is_discrete)
    return 0.0 - gain, cost, zeros_and_poles.as_column(np.linalg.eigvals(a + b @ gain))


@builtin("[K, X, poles] = lqr(A, B, Q, R, N)", "K = lqr(S, Q, R, N)", see=["dlqr", "lqe", "place"])
def lqr(first: Realised | RealMatrix, second: RealMatrix, *rest: RealMatrix) -> tuple[Array, ...]:
    """The feedback u = -K*x that minimises the integral of x'*Q*x + u'*R*u + 2*x'*N*u.

    --> [K, X] = lqr([0 1; 0 0], [0; 1], eye(2, 2), 1)
    """
    if isinstance(first, StateSpace):
        a, b, _, _ = proper_model(first)
        return _regulated(a, b, (second, *rest), period_of(first) is not None)
    return _regulated(first, second, rest, False)


@builtin("[K, X, poles] = dlqr(A, B, Q, R, N)", see=["lqr"])
def dlqr(a: RealMatrix, b: RealMatrix, *weights: RealMatrix) -> tuple[Array, ...]:
    """MATLAB's `lqr` in discrete time: A - B*K is stable.

    --> dlqr([1 1; 0 1], [0; 1], eye(2, 2), 1)
    """
    return _regulated(a, b, weights, True)


def _riccati(
    a: Array, b: Array, q: Array, weights: tuple[Array, ...], is_discrete: bool
) -> tuple[Array, ...]:
    gain, cost, poles = _regulated(a, b, (q, *(weights or [np.eye(b.shape[1])])), is_discrete)
    return cost, poles, gain


@builtin("[X, poles, K] = care(A, B, Q, R, N)", see=["dare", "lqr", "riccati"])
def care(a: RealMatrix, b: RealMatrix, q: RealMatrix, *weights: RealMatrix) -> tuple[Array, ...]:
    """The solution of the Riccati equation behind `lqr`. R is the identity unless it is given.

    --> care([0 1; 0 0], [0; 1], eye(2, 2), 1)
    """
    return _riccati(a, b, q, weights, False)


@builtin("[X, poles, K] = dare(A, B, Q, R, N)", see=["care", "dlqr"])
def dare(a: RealMatrix, b: RealMatrix, q: RealMatrix, *weights: RealMatrix) -> tuple[Array, ...]:
    """`care` in discrete time.

    --> dare([1 1; 0 1], [0; 1], eye(2, 2), 1)
    """
    return _riccati(a, b, q, weights, True)


@builtin("[L, P, poles] = lqe(A, G, C, Q, R)", see=["lqr"])
def lqe(
    a: RealMatrix, g: RealMatrix, c: RealMatrix, q: RealMatrix, r: RealMatrix
) -> tuple[Array, ...]:
    """Kalman's gain for x' = A*x + G*w and y = C*x + v, where A - L*C is stable.

    --> lqe([0 1; 0 0], [0; 1], [1 0], 1, 1)
    """
    require_pair(a, g, "G")
    require_pair(a, c, "C")
    noise = g @ require_size(q, (g.shape[1],) * 2, "Q") @ g.T
    gain, *rest = _regulated(a.T, c.T, (noise, r), False)
    return gain.T, *rest


@builtin("X = lyap(A, Q)", "X = lyap(A, B, C)", see=["dlyap", "sylv"])
def lyap(call: Call, a: Square, b: Square, c: Matrix | str | None = None) -> Results:
    """Solve A*X + X*A' + Q = 0, or A*X + X*B + C = 0.

    --> lyap([-1 2; 0 -3], eye(2, 2))
    """
    if isinstance(c, str):
        return scilab(call, "lyap").call([to_value(a), to_value(b), c])
    return _solved(a, a.conj().T, -b, False) if c is None else _solved(a, b, -c, False)


@builtin("X = dlyap(A, Q)", see=["lyap"])
def dlyap(a: Square, q: Square) -> Array:
    """Solve A*X*A' - X + Q = 0.

    --> dlyap([0.5 1; 0 0.2], eye(2, 2))
    """
    return _solved(-a, a.conj().T, q, True)


def _solved(a: Array, b: Array, c: Array, is_discrete: bool) -> Array:
    if not all(np.isfinite(matrix).all() for matrix in (a, b, c)):
        raise PolyreplError("the matrices must be finite")
    return solve_sylvester(a, b, c, is_discrete)
