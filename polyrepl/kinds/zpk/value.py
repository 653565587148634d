"""A matrix of transfer functions in factored form, and its conversions."""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.ratio_matrices import collect
from polyrepl.engine.algebra.ratios import RATIO_OPERATION
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import factored, uncertain
from polyrepl.engine.control import model as models
from polyrepl.engine.control.factored import Factored
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.matlab_fields import matlab_period
from polyrepl.kinds.rational.value import Domain, Rational, to_domain
from polyrepl.kinds.state_space.operators import common_domain
from polyrepl.kinds.state_space.value import (
    StateSpace,
    as_state_space,
    realisation,
    transfer_matrix,
)
from polyrepl.values.base import Shape, Value, size_text
from polyrepl.values.cells import Cell
from polyrepl.values.grid import Grid
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    boxed,
    describe,
    from_array,
    is_numeric,
    object_array,
)

FIELDS = ("Z", "P", "K", "dt")


class Zpk(Grid):
    """`entries` is an object array of `Factored`."""

    __slots__ = ("domain",)

    def __init__(self, entries: Array, domain: Domain) -> None:
        self.planes = [entries]
        self.domain = domain

    @staticmethod
    def of(entries: Iterable[Factored], shape: Shape, domain: Domain) -> "Zpk":
        """The entries are given row by row."""
        limits.require("work", RATIO_OPERATION * float(np.prod(shape)))
        array = np.empty(shape, object)
        for at, entry in zip(np.ndindex(shape), entries, strict=True):
            array[at] = entry
        return Zpk(array, domain)

    @staticmethod
    def from_fields(zeros: Value, poles: Value, gains: Value, domain: Domain) -> "Zpk":
        """Vectors and a number, or cells of vectors and a matrix."""
        k = as_array(gains) if is_numeric(gains) else EMPTY
        if not k.size or k.ndim > 2 or k.imag.any() or not np.isfinite(k).all():
            raise PolyreplError(f"the gains must be finite real numbers, not {describe(gains)}")
        z, p = (_roots(roots, k.shape) for roots in (zeros, poles))
        return Zpk.of(map(factored.factored, z, p, map(float, k.real.flat)), k.shape, domain)

    @property
    def entries(self) -> Array:
        return self.planes[0]

    @property
    def variable(self) -> str:
        return "s" if self.domain in (None, "c") else "z"

    @property
    def type_name(self) -> str:
        return "zpk"

    def describe(self) -> str:
        size = "" if self.shape == (1, 1) else f"{size_text(self.shape)} "
        return f"a {size}zero-pole-gain system"

    def fillers(self) -> Sequence[Any]:
        return [factored.constant(0.0)]

    def with_planes(self, planes: list[Array]) -> Value:
        if planes[0].ndim > 2:
            raise PolyreplError("a system has two dimensions, its outputs and its inputs")
        return Zpk(planes[0], self.domain) if planes[0].size else EMPTY

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        systems = [system for system in map(as_zpk, values) if system]
        domain = common_domain([system.domain for system in systems])
        return [Zpk(s.entries, domain) for s in systems] if len(systems) == len(values) else None

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, Zpk)
            and (self.shape, self.domain) == (other.shape, other.domain)
            and all(map(is_same, self.entries.flat, other.entries.flat))
        )

    def negated(self) -> Value:
        return Zpk.of(
            (h._replace(gain=0.0 - h.gain) for h in self.entries.flat), self.shape, self.domain
        )

    def field_names(self) -> Sequence[str]:
        return FIELDS

    def field(self, name: str) -> Value:
        entries = self.entries.ravel(order="F")
        if name in ("Z", "z", "P", "p"):
            return Cell(object_array((column_of(h[name in "Pp"]) for h in entries), self.shape))
        if name in ("K", "k"):
            return from_array(np.reshape([h.gain for h in entries], self.shape, order="F"))
        if name == "dt":
            return EMPTY if self.domain is None else self.domain
        return matlab_period(self.domain) if name == "Ts" else super().field(name)

    def with_field(self, name: str, value: Value) -> Value:
        if name == "dt":
            return Zpk(self.entries, to_domain(value))
        if name.upper() not in FIELDS:
            return super().field(name)
        z, p, k = (value if field == name.upper() else self.field(field) for field in FIELDS[:3])
        return Zpk.from_fields(z, p, k, self.domain)


def is_same(g: Factored, h: Factored) -> bool:
    return (
        g.gain == h.gain and np.array_equal(g.zeros, h.zeros) and np.array_equal(g.poles, h.poles)
    )


def column_of(roots: Array) -> Value:
    """Real if they all are."""
    return from_array((roots if roots.imag.any() else roots.real)[:, None]) if roots.size else EMPTY


def as_zpk(value: Value) -> Zpk | None:
    if isinstance(value, Zpk):
        return value
    if isinstance(value, StateSpace) and value.is_proper:
        return _of_matrices(value)
    if is_numeric(value):
        gains = as_array(value)
        none = Cell(object_array([EMPTY] * gains.size, gains.shape))
        return Zpk.from_fields(none, none, value, None)
    h = Rational.of(value) if isinstance(value, Poly) else value
    h = transfer_matrix(h) if isinstance(h, StateSpace) else h
    if not isinstance(h, Rational):
        return None
    parts = [c for pair in zip(h.numerators.flat, h.denominators.flat, strict=True) for c in pair]
    if len(h.shape) > 2 or any(c.imag.any() or not np.isfinite(c).all() for c in parts):
        raise PolyreplError("zeros and poles want a matrix with finite real coefficients")
    if not all(c.any() for c in parts[1::2]):
        raise PolyreplError("division by the zero polynomial")
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return Zpk.of(
        (factored.of_transfer(Transfer(n.real, d.real)) for n, d in pairs), h.shape, h.domain
    )


def multiplied_out(system: Zpk) -> Rational:
    parts = map(factored.multiplied_out, system.entries.flat)
    ratios = ((uncertain.rounded(n), uncertain.rounded(d)) for n, d in parts)
    return Rational(*collect(ratios, system.shape), system.variable, system.domain)


@as_state_space.register(Zpk)
def in_state_space(system: Zpk) -> StateSpace:
    from polyrepl.engine.control import staircase
    from polyrepl.engine.control.realisation import cascade

    if any(h.zeros.size > h.poles.size for h in system.entries.flat):
        return realisation(multiplied_out(system))
    rows = (reduce(models.beside, (cascade(*h) for h in row)) for row in system.entries)
    model = reduce(models.above, rows)
    least = staircase.safely_minimal(model)[0] if system.entries.size > 1 else model
    return StateSpace.of(least if least.order < model.order else model, system.domain)


def _of_matrices(system: StateSpace) -> Zpk:
    from polyrepl.engine.control.characteristic import channel_transfer

    if 0 in system.shape:
        raise PolyreplError("the system must have an input and an output")
    period = None if system.domain in (None, "c") else 1.0
    channels = (
        channel_transfer(system.model.channel(*at), period) for at in np.ndindex(system.shape)
    )
    return Zpk.of(map(factored.of_transfer, channels), system.shape, system.domain)


def _roots(value: Value, shape: Shape) -> list[Array]:
    cells = value.items if isinstance(value, Cell) else boxed(value)
    if cells.shape != shape:
        wanted = f"a vector of zeros and one of poles for each of {size_text(shape)} gains"
        raise PolyreplError(f"wanted {wanted}, not {describe(value)}")
    for item in cells.flat:
        if not is_numeric(item) or as_array(item).size not in (0, *as_array(item).shape):
            raise PolyreplError(f"zeros and poles must be vectors of numbers, not {describe(item)}")
    return [as_array(item).ravel().astype(complex) for item in cells.flat]
