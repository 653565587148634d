"""Algebraic Riccati equations."""

from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import design
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.control.systems import RealMatrix, require_size
from polyrepl.library.declare import builtin
from polyrepl.values.plain import EMPTY

_Time = Literal["c", "d", "cont", "disc"]


@builtin('X = ricc(A, B, C, "cont")', 'X = ricc(F, G, H, "disc")', see=["riccati", "lqr", "lyap"])
def ricc(a: RealMatrix, b: RealMatrix, c: RealMatrix, time: _Time, method: str = "") -> Array:
    """The stabilising solution of A'*X + X*A - X*B*X + C = 0, or of X = F'*X/(I + G*X)*F + H.

    Scilab's choice of method is accepted; it is always the ordered Schur form.

    --> ricc([0 1; 0 0], [0 0; 0 1], eye(2, 2), "cont")
    """
    a, b, c = (require_size(m, (len(a), len(a)), "each matrix") for m in (a, b, c))
    return design.riccati(a, b, c, time[0] == "d")


@builtin(
    'X = riccati(A, B, C, "c")',
    'X = riccati(F, G, H, "d")',
    "X = riccati(H)",
    "X = riccati(H, E)",
    "[X1, X2, residual] = riccati(...)",
    see=["ricc", "lqr"],
)
def riccati(
    a: RealMatrix,
    b: RealMatrix | None = None,
    c: RealMatrix | None = None,
    time: _Time = "c",
    method: str = "",
) -> tuple[Array | float, ...]:
    """As `ricc`, but where there is no solution it warns and gives [].

    The equation may be given by its Hamiltonian [A -B; -C -A'], or in discrete time by the pencil
    [F 0; -H I] and [I G; 0 F']. X is X1/X2, where X2 is the identity.

    --> riccati([0 1; 0 0], [0 0; 0 1], eye(2, 2), "c")
    """
    if b is None or c is None:
        time = "c" if b is None else "d"
        a, b, c = _blocks(a, b)
    try:
        x = ricc(a, b, c, time)
    except design.NoStabilisingSolution:
        warn("riccati: the equation has no stabilising solution")
        return EMPTY, EMPTY, EMPTY
    return x, np.eye(len(x)), design.riccati_residual(a, b, c, x, time[0] == "d")


def _blocks(h: Array, e: Array | None) -> tuple[Array, Array, Array]:
    n = len(h) // 2
    for matrix in (h, h if e is None else e):
        require_size(matrix, (2 * n, 2 * n), "each matrix")
    a, c, unit, zero = h[:n, :n], -h[n:, :n], np.eye(n), np.zeros((n, n))
    b = -h[:n, n:] if e is None else e[:n, n:]
    if e is None and np.allclose(h[n:, n:], -a.T, atol=0):
        return a, b, c
    pencil = np.block([[a, zero, unit, b], [-c, unit, zero, a.T]])
    if e is not None and np.allclose(np.hstack([h, e]), pencil, atol=0):
        return a, b, c
    raise PolyreplError("wanted [A -B; -C -A'], or [F 0; -H I] and [I G; 0 F']")
