"""MATLAB's test matrices."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Vector, to_count
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.patterns import testmatrix
from polyrepl.values.layout import require_size


@builtin("hankel(column)", "hankel(column, last_row)", see=["toeplitz", "hank"])
def hankel(column: Vector, row: Vector | None = None) -> Array:
    """The matrix with constant antidiagonals that has this first column and last row, or zeros.

    --> hankel([1 2 3])
    """
    row = np.zeros_like(column) if row is None else row
    require_size((len(column), len(row)))
    return np.append(column, row[1:])[np.add.outer(np.arange(len(column)), np.arange(len(row)))]


def _tridiagonal(below: Any, middle: Array, above: Any) -> Array:
    require_size((len(middle),) * 2)
    matrix = np.diag(middle).astype(np.result_type(below, middle, above))
    k = np.arange(len(middle) - 1)
    matrix[k + 1, k], matrix[k, k + 1] = below, above
    return matrix


@builtin("wilkinson(n)", see=["gallery", "eig"])
def wilkinson(n: Count) -> Array:
    """Wilkinson's tridiagonal matrix, whose largest eigenvalues come in close pairs.

    --> wilkinson(3)
    """
    require_size((n, n))
    return _tridiagonal(1, abs(np.arange(n) - (n - 1) / 2), 1)


@builtin("hadamard(n)", see=["gallery"])
def hadamard(n: Count) -> Array:
    """Sylvester's matrix of 1 and -1 with orthogonal columns. n is a power of 2.

    --> hadamard(4)
    """
    if n.bit_count() != 1:
        raise PolyreplError(f"n must be a power of 2, not {n}", argument=1)
    require_size((n, n))
    return np.asarray((-1.0) ** np.bitwise_count(np.bitwise_and.outer(range(n), range(n))))


@builtin("gallery(name, n)", 'gallery("tridiag", n, c, d, e)', 'gallery("tridiag", c, d, e)')
def gallery(
    name: Literal["tridiag", "poisson", "minij", "lehmer", "moler", "frank"],
    first: Vector,
    *rest: Vector,
) -> Array:
    """A test matrix, stored in full: tridiag, poisson, minij, lehmer, moler or frank.

    c, d and e are the three diagonals from below, by default -1, 2 and -1.

    --> gallery("tridiag", 3)
    """
    if name == "tridiag" and len(rest) == 2 and len(first) == len(rest[0]) - 1 == len(rest[1]):
        return _tridiagonal(first, *rest)
    n = to_count(first[None])
    if n is None or (rest and (name != "tridiag" or [len(x) for x in rest] != [1] * 3)):
        raise PolyreplError("wants a size, or for tridiag also diagonals that fit")
    require_size((n, n) * (1 + (name == "poisson")))
    if name in ("tridiag", "poisson"):
        below, middle, above = rest or (-1, 2.0, -1)
        t = _tridiagonal(below, middle * np.ones(n), above)
        return t if name == "tridiag" else np.kron(np.eye(n), t) + np.kron(t, np.eye(n))
    if name == "frank":
        return testmatrix("frk", n)
    least, most = np.sort(np.indices((n, n)) + 1.0, 0)
    return np.asarray(
        {"minij": least, "lehmer": least / most}.get(name, least - 2 * (least < most))
    )
