"""Controllability, observability and pole placement."""

import warnings

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.library.arguments import Matrix, Square, Vector
from polyrepl.library.control.systems import Realised, require_pair
from polyrepl.library.declare import builtin
from polyrepl.values.plain import EMPTY


def _krylov(a: Array, b: Array) -> Array:
    limits.require("elements", len(a) * b.size)
    limits.require("work", len(a) ** 2 * b.size)
    blocks = [b]
    for _ in range(len(a) - 1):
        blocks.append(a @ blocks[-1])
    return np.hstack(blocks)


@builtin("cont_mat(A, B)", "cont_mat(system)", see=["obsv_mat", "contr", "ppol"], aliases=["ctrb"])
def cont_mat(a: Realised | Square, b: Matrix = EMPTY) -> Array:
    """The controllability matrix [B, A*B, A^2*B, ...].

    --> cont_mat([0 1; -2 -3], [0; 1])
    """
    a, b = a.model[:2] if isinstance(a, StateSpace) else (a, b)
    require_pair(a, b)
    return _krylov(a, b)


@builtin("obsv_mat(A, C)", "obsv_mat(system)", see=["cont_mat", "unobs"], aliases=["obsv"])
def obsv_mat(a: Realised | Square, c: Matrix = EMPTY) -> Array:
    """The observability matrix [C; C*A; C*A^2; ...].

    --> obsv_mat([0 1; -2 -3], [1 0])
    """
    a, c = a.model[::2] if isinstance(a, StateSpace) else (a, c)
    require_pair(a, c, "C")
    return _krylov(a.T, c.T).T


@builtin("K = ppol(A, B, poles)", see=["cont_mat", "spec"], aliases=["place", "acker"])
def ppol(a: Square, b: Matrix, poles: Vector) -> Array:
    """The gain K for which A - B*K has the given eigenvalues.

    With one input it is unique, and Ackermann's formula gives it. With more it is one of many.

    --> ppol([0 1; -2 -3], [0; 1], [-4 -5])
    """
    require_pair(a, b)
    order = len(a)
    if not (order and poles.size == order and all(np.isfinite(m).all() for m in (a, b, poles))):
        raise PolyreplError(f"wanted finite matrices and {order or 'some'} finite poles")
    limits.require("work", float(order) ** 4)
    wanted = np.poly(poles)
    if np.iscomplexobj(wanted):
        raise PolyreplError("complex poles must come in conjugate pairs", argument=3)
    try:
        return _ackermann(a, b, wanted) if b.shape[1] == 1 else _robustly_placed(a, b, poles)
    except ValueError:
        raise PolyreplError(
            "the poles cannot be placed: is the pair (A, B) controllable?"
        ) from None


def _ackermann(a: Array, b: Array, descending: Array) -> Array:
    at_a = np.zeros_like(a)
    for coefficient in descending:
        at_a = at_a @ a + coefficient * np.eye(len(a))
    return np.linalg.solve(_krylov(a, b), at_a)[-1:]


def _robustly_placed(a: Array, b: Array, poles: Array) -> Array:
    from scipy.signal import place_poles

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that the most robust gain was not reached is no fault
        return np.asarray(place_poles(a, b, poles).gain_matrix)
