"""What the inputs reach and the outputs show: subspaces, minimal forms and gramians."""

from typing import Literal

import numpy as np

from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import factored, gramians, staircase
from polyrepl.engine.control.model import Model
from polyrepl.engine.control.realisation import leads_back
from polyrepl.engine.control.staircase import RANK_TOLERANCE
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk, as_zpk
from polyrepl.library.arguments import Real
from polyrepl.library.control.systems import (
    Linear,
    LinearSystem,
    Realised,
    RealMatrix,
    period_of,
    proper_model,
    rational_of,
    require_pair,
)
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value

_Time = Literal["c", "d"]


@builtin(
    "[n, U] = contr(A, B, tolerance)",
    "[n, U, steps, V, Ac, Bc] = contr(A, B)",
    see=["cont_mat", "contrss", "unobs", "canon"],
)
def contr(
    a: RealMatrix, b: RealMatrix, tolerance: Real = RANK_TOLERANCE
) -> tuple[int | Array, ...]:
    """The dimension n of the controllable subspace, which the first n columns of U span.

    U and V are orthogonal. Ac = U'*A*U and Bc = U'*B*V are a staircase with these steps.

    --> [n, U] = contr([1 0; 0 2], [1; 0])
    """
    require_pair(a, b)
    form = staircase.triangular(staircase.staircase(a, b, tolerance))
    turn = staircase.input_rotation(form)
    return form.reached, form.basis, np.array([form.steps], float), turn, form.a, form.b @ turn


@builtin("[n, U] = unobs(A, C)", "[n, U] = unobs(A, C, tolerance)", see=["obsv_mat", "obsvss"])
def unobs(a: RealMatrix, c: RealMatrix, tolerance: Real = RANK_TOLERANCE) -> tuple[int, Array]:
    """The dimension n of the unobservable subspace, which the first n columns of U span.

    --> [n, U] = unobs([1 0; 0 2], [1 0])
    """
    require_pair(a, c, "C")
    form = staircase.staircase(a.T, c.T, tolerance)
    return len(a) - form.reached, np.roll(form.basis, -form.reached, axis=1)


@builtin("[Ac, Bc, U, indices] = canon(A, B)", see=["contr", "cont_frm", "ppol"])
def canon(a: RealMatrix, b: RealMatrix) -> tuple[Array, ...]:
    """The controller form Ac = inv(U)*A*U and Bc = inv(U)*B: a chain of states for each index.

    --> [Ac, Bc] = canon([1 2; 3 4], [1; 1])
    """
    require_pair(a, b)
    *matrices, lengths = staircase.controller_form(a, b)
    return *matrices, np.array([lengths], float)


def _reduced(system: StateSpace, model: Model, projection: Array) -> StateSpace:
    return system.holding(model, projection @ system.start)


@builtin("contrss(S)", "contrss(S, tolerance)", see=["obsvss", "minss", "contr"])
def contrss(system: Realised, tolerance: Real = RANK_TOLERANCE) -> StateSpace:
    """The controllable part of a system.

    --> S = contrss(syslin("c", [-1 0; 0 -2], [1; 0], [1 1])); S.A
    """
    return _reduced(system, *staircase.controllable(system.model, tolerance))


@builtin("obsvss(S)", "obsvss(S, tolerance)", see=["contrss", "minss", "unobs"])
def obsvss(system: Realised, tolerance: Real = RANK_TOLERANCE) -> StateSpace:
    """The observable part of a system.

    --> S = obsvss(syslin("c", [-1 0; 0 -2], [1; 1], [0 1])); S.A
    """
    return _reduced(system, *staircase.observable(system.model, tolerance))


@builtin("minss(S)", "minss(S, tolerance)", see=["minreal", "contrss", "obsvss"])
def minss(system: Realised, tolerance: Real | None = None) -> StateSpace:
    """The part of a system that is both controllable and observable.

    --> S = minss(syslin("c", [-1 0; 0 -2], [1; 0], [1 1])); S.A
    """
    if tolerance is None:
        least, projection = staircase.safely_minimal(system.model)
        is_spoiled = least.order == system.model.order and not leads_back(least, system.model)
        return system if is_spoiled else _reduced(system, least, projection)
    return _reduced(system, *staircase.minimal(system.model, tolerance))


@builtin(
    "minreal(system)", "minreal(system, tolerance)", "[A, B, C] = minreal(A, B, C, domain)",
    see=["minss", "simp", "ctr_gram"],
)  # fmt: skip
def minreal(
    first: Linear | RealMatrix,
    second: RealMatrix | None = None,
    c: RealMatrix | None = None,
    time: _Time = "c",
) -> Value | tuple[Value, ...]:
    """A minimal system of the same kind. In state space it is balanced too, if it is stable.

    With a tolerance, a zero cancels a pole within that share of its size.

    --> S = minreal(syslin("c", [-1 0; 0 -2], [1; 0], [4 1])); [S.A S.B S.C]
    """
    if isinstance(first, np.ndarray):
        if second is None or c is None:
            raise PolyreplError("wanted a linear system, or the matrices A, B and C")
        given = StateSpace.of(Model(first, second, c, np.zeros((0, 0))), time)
        return _balanced(minss(given)).matrices[:3]
    if c is not None or (second is not None and second.size > 1):
        raise PolyreplError("only a tolerance may follow a system")
    tolerance = second.item() if second is not None and second.size else None
    if isinstance(first, StateSpace):
        return _balanced(minss(first, tolerance))
    return in_lowest_terms(first, tolerance)


def in_lowest_terms(system: Rational | Zpk, tolerance: float | None) -> LinearSystem:
    if isinstance(system, Rational) and tolerance is None:
        return system.each(lambda n, d: ratios.cancel(n, d, normalise=True))
    given = as_zpk(system)
    assert given is not None
    entries = (factored.cancelled(h, *filter(None, [tolerance])) for h in given.entries.flat)
    least = Zpk.of(entries, given.shape, given.domain)
    if isinstance(system, Zpk):
        return least
    return system.holding(rational_of(least).matrix)


def _balanced(system: StateSpace) -> StateSpace:
    model, is_discrete = system.model, period_of(system) is not None
    if not (model.order and gramians.is_stable(model.a, is_discrete)):
        return system
    return system.holding(gramians.balanced(model, is_discrete))


@builtin("ctr_gram(system)", "ctr_gram(A, B, domain)", see=["obs_gram", "lyap", "h2norm"])
def ctr_gram(first: Realised | RealMatrix, b: RealMatrix | None = None, time: _Time = "c") -> Array:
    """The controllability gramian of a stable system.

    --> ctr_gram([-1 1; 0 -2], [0; 1])
    """
    if isinstance(first, StateSpace):
        return gramians.gramian(first.model.a, first.model.b, period_of(first) is not None)
    require_pair(first, b := _given(b, "B"))
    return gramians.gramian(first, b, time == "d")


@builtin("obs_gram(system)", "obs_gram(A, C, domain)", see=["ctr_gram", "lyap"])
def obs_gram(first: Realised | RealMatrix, c: RealMatrix | None = None, time: _Time = "c") -> Array:
    """The observability gramian of a stable system.

    --> obs_gram([-1 1; 0 -2], [1 0])
    """
    if isinstance(first, StateSpace):
        return gramians.gramian(first.model.a.T, first.model.c.T, period_of(first) is not None)
    require_pair(first, c := _given(c, "C"), "C")
    return gramians.gramian(first.T, c.T, time == "d")


def _given(matrix: Array | None, name: str) -> Array:
    if matrix is None:
        raise PolyreplError(f"wanted a linear system, or the matrices A and {name}")
    return matrix


@builtin("h2norm(system)", see=["ctr_gram"])
def h2norm(system: Realised) -> float:
    """The H2 norm of a stable system: the root of the energy of its impulse response.

    --> h2norm(syslin("c", 1, %s + 2))
    """
    return gramians.h2_norm(proper_model(system), period_of(system) is not None)
