"""Linear programming under Scilab's, MATLAB's and Octave's names, by the HiGHS solver."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Real, Reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import require_finite
from polyrepl.library.general.numerics.arguments import Samples
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import EMPTY, as_array, from_array

_EXIT_FLAGS = {0: 1, 1: 0, 2: -1, 3: -2}  # from scipy's status
_TUNING_ARGUMENTS = 5
_GLPK_ERRORS = {0: 0, 2: 10, 3: 11}  # none, no feasible point, and no bound
_GLPK_OPTIMAL = 5


def _highs(*problem: Any, **options: Any) -> Any:
    from scipy import optimize

    return optimize.linprog(*problem, **options)


def _constraints(a: Array, b: Array, count: int) -> tuple[Array | None, Array | None]:
    require_finite(a, b)
    if a.size == b.size == 0:
        return None, None
    if a.shape != (b.size, count):
        raise PolyreplError(f"constraints want {count} columns, and a bound for each row")
    return a, b.ravel()


def _bounds(given: Array, default: float, count: int) -> Array:
    if given.size not in (0, count) or np.isnan(given).any():
        raise PolyreplError(f"wants {count} bounds on x, or []")
    return given.ravel() if given.size else np.full(count, default)


@builtin(
    "[x, cost, flag] = karmarkar(Aeq, beq, c)",
    "karmarkar(Aeq, beq, c, [], [], [], [], [], A, b, low, high)",
    see=["optim", "linsolve"],
)
def karmarkar(call: Call, a_eq: Reals, b_eq: Reals, costs: Samples, *rest: Reals) -> Any:
    """The x with the least c'*x where Aeq*x = beq, A*x <= b and low <= x <= high.

    Without A and the bounds, x >= 0. flag is 1 at the optimum, -1 if no x is feasible, and -2 if
    the cost has no lower bound. Arguments 4 to 8 tune Scilab's iteration; here the HiGHS solver
    finds a vertex without them.

    --> [x, cost] = karmarkar([], [], [-1; -2], [], [], [], [], [], [1 1; 1 3], [4; 6], [0; 0])
    """
    further = rest[_TUNING_ARGUMENTS:]
    if len(further) > 4:
        raise PolyreplError(f"takes 3 to 12 arguments, not {3 + len(rest)}")
    a, b, low, high = (further + (EMPTY,) * 4)[:4]
    count, floor = costs.size, -np.inf if further else 0
    bounds = np.column_stack([_bounds(low, floor, count), _bounds(high, np.inf, count)])
    found = _highs(
        costs.ravel(), *_constraints(a, b, count), *_constraints(a_eq, b_eq, count), bounds
    )
    flag = _EXIT_FLAGS.get(found.status, -3)
    if not found.success and call.nargout < 3:
        causes = {-1: "no x meets the constraints", -2: "the cost has no lower bound"}
        warn(f"karmarkar: Warning: {causes.get(flag, 'found no optimum')}.")
    return (found.x[:, None], found.fun, flag) if found.success else (EMPTY, EMPTY, flag)


@builtin("[x, cost, flag] = linprog(c, A, b, Aeq, beq, low, high)", see=["karmarkar", "glpk"])
def linprog(call: Call, costs: Samples, a: Reals, b: Reals, *rest: Reals | Struct) -> Any:
    """The x with the least c'*x where A*x <= b, Aeq*x = beq and low <= x <= high.

    flag is 1 at the optimum, -2 if no x is feasible, and -3 if the cost has no lower bound.

    --> [x, cost] = linprog([-1; -2], [1 1; 1 3], [4; 6], [], [], [0; 0])
    """
    a_eq, b_eq, low, high = [*(x for x in rest if not isinstance(x, Struct)), *[EMPTY] * 4][:4]
    x, cost, flag, *_ = karmarkar(
        call, a_eq, b_eq, costs, *[EMPTY] * _TUNING_ARGUMENTS, a, b, low, high
    )
    return x, cost, flag - (flag < 0)


@builtin("[x, cost, error, extra] = glpk(c, A, b, low, high, rows, kinds, sense)", see=["linprog"])
def glpk(
    costs: Samples,
    a: Reals,
    b: Reals,
    low: Reals = EMPTY,
    high: Reals = EMPTY,
    rows: Value = EMPTY,
    kinds: Value = EMPTY,
    sense: Real = 1,
    tuning: Struct | None = None,
) -> tuple[Any, ...]:
    """Octave's linear programs: the least c'*x, or with the sense -1 the largest.

    A letter for each row sets A*x against b: U for <=, L for >=, S for = and F for free. A letter
    for each unknown makes it continuous (C) or whole (I). extra.lambda holds the dual values.

    --> [x, cost] = glpk([1; 2], [1 1; 1 3], [4; 6], [0; 0], [], "UU", "CC", -1)
    """
    count = costs.size
    _constraints(a, b, count)
    relation, kind = _letters(rows, "SULF", b.size), _letters(kinds, "CI", count)
    if sense not in (1, -1):
        raise PolyreplError("the sense must be 1 or -1", argument=8)
    signs, table = np.where(relation == "L", -1.0, 1.0), np.c_[a.reshape(-1, count), b.ravel()]
    unequal, equal = np.isin(relation, ["U", "L"]), relation == "S"
    below, on = (signs[:, None] * table)[unequal], table[equal]
    bounds = np.column_stack([_bounds(low, 0, count), _bounds(high, np.inf, count)])
    problem = below[:, :-1], below[:, -1], on[:, :-1], on[:, -1], bounds
    found = _highs(sense * costs.ravel(), *problem, integrality=kind == "I")
    duals = np.full(b.size, 0.0 if found.success else np.nan)
    if found.success:
        duals[unequal], duals[equal] = found.ineqlin.marginals, found.eqlin.marginals
    status = float(_GLPK_OPTIMAL if found.success else 1)
    extra = Struct.record(
        {"lambda": from_array(sense * (signs * duals)[:, None] + 0.0), "status": status}
    )
    x = found.x if found.success else np.full(count, np.nan)
    return x[:, None], costs.ravel() @ x, _GLPK_ERRORS.get(found.status, 5), extra


def _letters(given: Value, allowed: str, count: int) -> Array:
    """The first that is allowed is the default."""
    text = "".join(map(str, as_array(given).flat)).upper() or allowed[0] * count
    if len(text) != count or not set(text) <= set(allowed):
        raise PolyreplError(f"wants {count} of the letters {allowed}")
    return np.array([*text], str)
