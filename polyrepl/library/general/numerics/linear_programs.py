"""karmarkar: linear programming."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import require_finite
from polyrepl.library.general.numerics.arguments import Samples
from polyrepl.values.plain import EMPTY

_EXIT_FLAGS = {0: 1, 1: 0, 2: -1, 3: -2}  # from scipy's status
_TUNING_ARGUMENTS = 5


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
    from scipy.optimize import linprog

    further = rest[_TUNING_ARGUMENTS:]
    if len(further) > 4:
        raise PolyreplError(f"takes 3 to 12 arguments, not {3 + len(rest)}")
    a, b, low, high = (further + (EMPTY,) * 4)[:4]
    count, floor = costs.size, -np.inf if further else 0
    bounds = np.column_stack([_bounds(low, floor, count), _bounds(high, np.inf, count)])
    found = linprog(
        costs.ravel(), *_constraints(a, b, count), *_constraints(a_eq, b_eq, count), bounds
    )
    flag = _EXIT_FLAGS.get(found.status, -3)
    if not found.success and call.nargout < 3:
        causes = {-1: "no x meets the constraints", -2: "the cost has no lower bound"}
        warn(f"karmarkar: Warning: {causes.get(flag, 'found no optimum')}.")
    return (found.x[:, None], found.fun, flag) if found.success else (EMPTY, EMPTY, flag)
