"""Functions of a square matrix, and linear matrix equations."""

import warnings
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.fractional_powers import fractional_power, zero_eigenvalue
from polyrepl.engine.numerics.subspaces import singular_factors
from polyrepl.engine.numerics.sylvester import solve_sylvester
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.numerics.arguments import Dense, DenseSquare, real_if_possible

_Time = Literal["c", "cont", "d", "disc"]


def _from_scipy(name: str, a: Array) -> Array:
    from scipy import linalg

    if a.size < 2:
        scalar_name = name.removesuffix("m")
        return np.asarray(getattr(np.emath if name in ("sqrtm", "logm") else np, scalar_name)(a))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of singular matrices, whose results show it
        try:
            result = fractional_power(a, 0.5) if name == "sqrtm" else getattr(linalg, name)(a)
        except np.linalg.LinAlgError:
            raise PolyreplError("an eigenvalue is a pole of the function", argument=1) from None
    return real_if_possible(result, 100 * EPSILON) if a.dtype.kind == "f" else result


def _matrix_function(name: str, noun: str) -> Declaration:
    def applied(a: DenseSquare) -> Array:
        if name == "logm" and a.size and (np.linalg.slogdet(a)[0] == 0 or zero_eigenvalue(a)[0]):
            raise PolyreplError("a singular matrix has no logarithm", argument=1)
        return _from_scipy(name, a)

    doc = f"The {noun} of a square matrix, not of each element.\n\n--> {name}([2 1; 1 3])"
    return declare(applied, f"{name}(A)", doc=doc, see=[name[:-1], "spec"])


DECLARED = (
    _matrix_function("expm", "exponential"),
    _matrix_function("logm", "principal logarithm"),
    _matrix_function("sqrtm", "principal square root"),
    _matrix_function("sinm", "sine"),
    _matrix_function("cosm", "cosine"),
    _matrix_function("tanm", "tangent"),
    _matrix_function("sinhm", "hyperbolic sine"),
    _matrix_function("coshm", "hyperbolic cosine"),
    _matrix_function("tanhm", "hyperbolic tangent"),
)


@builtin("[R, Theta] = polar(A)", see=["abs", "atan", "svd"])
def polar(a: DenseSquare) -> tuple[Array, Array]:
    """A = R*expm(%i*Theta), both Hermitian. For a number they are its modulus and its angle.

    --> [r, theta] = polar(3 + 4*%i)
    """
    if a.size < 2:
        return abs(a), np.angle(a + 0.0)
    u, values, v = singular_factors(a)
    theta = -1j * _from_scipy("logm", u @ v.conj().T)
    return u * values @ u.conj().T, real_if_possible(theta, 100 * EPSILON)


@builtin('sylv(A, B, C, "c")', 'sylv(A, B, C, "d")', see=["lyap"])
def sylv(a: DenseSquare, b: DenseSquare, c: Dense, time: _Time = "c") -> Array:
    """Solve A*X + X*B = C, or with "d", A*X*B + X = C.

    --> sylv([1 2; 0 3], [4 0; 1 5], eye(2, 2), "c")
    """
    return solve_sylvester(a, b, c, time[0] == "d")


@builtin('lyap(A, C, "c")', 'lyap(A, C, "d")', see=["sylv"])
def lyap(a: DenseSquare, c: DenseSquare, time: _Time = "c") -> Any:
    """Solve A'*X + X*A = C, or with "d", A'*X*A - X = C.

    --> lyap([-1 2; 0 -3], -eye(2, 2), "c")
    """
    sign = -1 if time[0] == "d" else 1
    return solve_sylvester(sign * a.conj().T, a, sign * c, time[0] == "d")
