"""Iterative solvers of A*x = b."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.conjugate_gradients import conjugate_gradients
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count, Omitted, Real, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Callback, DenseSquare
from polyrepl.values.base import Function


def _operator(given: Function | Array | None, n: int, inverted: bool) -> Callable[[Array], Array]:
    if isinstance(given, Function):
        f = Callback(given)
        return lambda x: f.numbers(f.results([x[:, None]]), n)
    if given is None or (inverted and not given.size):
        return lambda x: x
    if len(given) != n:
        raise PolyreplError(f"the matrices must have the {n} rows of b")
    try:
        return (np.linalg.inv(given) if inverted else given).__matmul__
    except np.linalg.LinAlgError:
        raise PolyreplError("the preconditioner is singular") from None


@builtin(
    "[x, flag, residual, steps, history] = pcg(A, b, tolerance, most)",
    "pcg(A, b, tolerance, most, M1, M2, x0)",
    see=["chol", "linsolve"],
)
def pcg(
    call: Call,
    a: DenseSquare | Function,
    b: Vector,
    tolerance: Real | Omitted = 1e-6,
    most: Count | Omitted | None = None,
    first: DenseSquare | Function | None = None,
    second: DenseSquare | Function | None = None,
    start: Vector | None = None,
) -> tuple[Any, ...]:
    """Conjugate gradients for a positive definite A, preconditioned by M1*M2.

    flag is 0 once the relative residual is within the tolerance, 1e-6; it is 1 after `most` steps,
    20, and 4 if A is not positive definite.

    --> [x, flag] = pcg([4 1; 1 3], [1; 2])
    """
    n = len(b)
    x = np.zeros(n) if start is None or not start.size else start
    if len(x) != n:
        raise PolyreplError(f"x0 must have {n} elements", argument=7)
    steps = most if isinstance(most, int) else min(n, 20)
    limits.require("work", 100.0 * steps * max(n, 1))
    left, right = (_operator(m, n, inverted=True) for m in (first, second))
    x, flag, step, history = conjugate_gradients(
        _operator(a, n, inverted=False),
        lambda r: right(left(r)),
        b,
        x,
        tolerance if isinstance(tolerance, float) else 1e-6,
        steps,
    )
    relative = history[step] / (np.linalg.norm(b) or 1)
    if flag and call.nargout < 2:
        warn(f"Warning: pcg: it did not converge, and the relative residual is {relative:.1e}")
    return x[:, None], flag, relative, step, history[:, None]
