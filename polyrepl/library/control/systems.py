"""The three forms of a linear system as arguments, and each as what the engine takes."""

from typing import Annotated

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import factored
from polyrepl.engine.control.model import Model
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.value import StateSpace, as_state_space, transfer_matrix
from polyrepl.kinds.zpk.value import Zpk, multiplied_out
from polyrepl.library.arguments import Converter, to_reals
from polyrepl.library.polynomials.operands import to_poly
from polyrepl.values.base import Value, size_text
from polyrepl.values.lists import List
from polyrepl.values.plain import is_numeric

LinearSystem = Rational | StateSpace | Zpk


def to_linear(value: Value) -> LinearSystem | None:
    if isinstance(value, LinearSystem):
        return value if len(value.shape) == 2 else None
    if isinstance(value, List):
        return as_state_space(value)
    p = None if is_numeric(value) else to_poly(value)
    return None if p is None else to_linear(Rational.of(p))


def rational_of(system: LinearSystem) -> Rational:
    if isinstance(system, StateSpace):
        return transfer_matrix(system)
    return multiplied_out(system) if isinstance(system, Zpk) else system


def state_space_of(system: Value) -> StateSpace:
    found = as_state_space(system)
    assert found is not None
    return found


def proper_model(system: StateSpace) -> Model:
    if not system.is_proper:
        raise PolyreplError("the system must be proper, with no more zeros than poles")
    return system.model


def period_of(system: LinearSystem) -> float | None:
    """None in continuous time. Without a domain, time is continuous unless the system is in z."""
    domain = system.domain
    if domain is None:
        domain = "d" if isinstance(system, Rational) and system.variable == "z" else "c"
    if domain == np.inf:
        raise PolyreplError("the period must be finite")
    return {"c": None, "d": 1.0}[domain] if isinstance(domain, str) else domain or None


def transfers(system: LinearSystem) -> list[Transfer]:
    """Each element, column by column."""
    period = period_of(system)
    if isinstance(system, Zpk):
        return [factored.to_transfer(h, period) for h in system.entries.ravel(order="F")]
    if isinstance(system, StateSpace) and _is_ordinary(system):
        from polyrepl.engine.control.characteristic import channel_transfer

        places = np.ndindex(system.shape[::-1])
        return [channel_transfer(system.model.channel(i, j), period) for j, i in places]
    h = rational_of(system)
    if not _is_sound(h):
        raise PolyreplError("the coefficients must be finite, and no denominator 0")
    planes = ([c if c.imag.any() else c.real for c in plane.ravel(order="F")] for plane in h.planes)
    return [Transfer(n, d, period) for n, d in zip(*planes, strict=True)]


def require_size(matrix: Array, shape: tuple[int, int], name: str) -> Array:
    if matrix.shape != shape and (matrix.size or 0 not in shape):
        raise PolyreplError(f"{name} must be {size_text(shape)}, not {size_text(matrix.shape)}")
    return matrix.reshape(shape)


def require_pair(a: Array, b: Array, name: str = "B") -> None:
    """A square A with its B, or with its C."""
    require_size(a, (len(a), len(a)), "A")
    side, lines = (b.shape[1], "columns") if name == "C" else (len(b), "rows")
    if side != len(a):
        raise PolyreplError(
            f"{name} must have {len(a)} {lines}, as A has, not be {size_text(b.shape)}"
        )


def _is_ordinary(system: StateSpace) -> bool:
    return (
        system.is_proper and 0 not in system.shape and not any(map(np.iscomplexobj, system.model))
    )


def _is_sound(h: Rational) -> bool:
    is_finite = all(np.isfinite(c).all() for plane in h.planes for c in plane.flat)
    return is_finite and all(c.any() for c in h.denominators.flat)


def _to_outputs(value: Value) -> list[Transfer] | None:
    h = to_linear(value)
    if (
        h is None
        or h.shape[1] != 1
        or 0 in h.shape
        or (isinstance(h, Rational) and not _is_sound(h))
    ):
        return None
    return transfers(h)


def _to_real_outputs(value: Value) -> list[Transfer] | None:
    systems = _to_outputs(value)
    return systems if systems and all(system.is_real for system in systems) else None


def _to_system(value: Value) -> Transfer | None:
    systems = _to_real_outputs(value)
    return systems[0] if systems and len(systems) == 1 else None


def _to_realised(value: Value) -> StateSpace | None:
    system = to_linear(value)
    if system is None or (isinstance(system, Rational) and not _is_sound(system)):
        return None
    found = state_space_of(system)
    is_untold = found.domain is None and period_of(system) is not None
    return StateSpace(found.matrices, "d") if is_untold else found


def _to_real_matrix(value: Value) -> Array | None:
    array = to_reals(value)
    return array if array is not None and array.ndim == 2 and np.isfinite(array).all() else None


_COLUMN = "a column of transfer functions with finite"
System = Annotated[
    Transfer, Converter("one transfer function with finite real coefficients", _to_system)
]
# One input, and an output for each row.
Outputs = Annotated[list[Transfer], Converter(f"{_COLUMN} coefficients", _to_outputs)]
RealOutputs = Annotated[list[Transfer], Converter(f"{_COLUMN} real coefficients", _to_real_outputs)]
# A system in the form in which it came, and one that is put in state space.
Linear = Annotated[LinearSystem, Converter("a linear system", to_linear)]
Realised = Annotated[StateSpace, Converter("a linear system", _to_realised)]
RealMatrix = Annotated[Array, Converter("a matrix of finite real numbers", _to_real_matrix)]
