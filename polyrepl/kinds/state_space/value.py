"""A state-space system, and its conversions to and from a rational."""

from collections.abc import Sequence
from functools import cached_property, singledispatch

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratio_matrices import collect
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.model import Model
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly, indeterminate
from polyrepl.kinds.rational.matlab_fields import matlab_period
from polyrepl.kinds.rational.value import Domain, Rational, to_domain
from polyrepl.values.base import Compound, Results, Shape, Value, size_text, with_article
from polyrepl.values.indices import positions
from polyrepl.values.lists import List
from polyrepl.values.operators import operate, transpose
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    from_array,
    is_equal,
    is_numeric,
    object_array,
    shape_of,
)

FIELDS = ("A", "B", "C", "D", "X0", "dt")
_PLACES = {spelling: k for k, name in enumerate(FIELDS) for spelling in (name, name.lower())}


class StateSpace(Compound):
    """Scilab's list ("lss", A, B, C, D, X0, dt). D may be polynomial, for an improper system.

    A script may assign the fields one by one, so their sizes need only fit when the system is used.
    """

    type_code = 16

    def __init__(self, matrices: Sequence[Value], domain: Domain) -> None:
        for name, matrix in zip(FIELDS[:5], matrices, strict=True):
            is_allowed = is_numeric(matrix) or (name == "D" and isinstance(matrix, Poly))
            if not is_allowed or len(shape_of(matrix)) > 2:
                raise PolyreplError(f"{name} must be a matrix of numbers, not {describe(matrix)}")
        self.matrices = tuple(matrices)
        self.domain = domain

    @staticmethod
    def of(model: Model, domain: Domain, start: Array | None = None) -> "StateSpace":
        state = np.zeros(model.order) if start is None else start
        return StateSpace([_value(m) for m in (*model, state[:, None])], domain)

    @cached_property
    def model(self) -> Model:
        """The matrices, of a polynomial D only the constant term."""
        d = self.matrices[3]
        if isinstance(d, Poly):
            d = np.array([[c[0] for c in row] for row in d.entries])
        a, b, c, d = map(_numbers, (*self.matrices[:3], d))
        order, (outputs, inputs) = len(a), self.shape
        limits.require("elements", float(order + outputs) * (order + inputs))
        shapes = (order, order), (order, inputs), (outputs, order), (outputs, inputs)
        for name, matrix, shape in zip(FIELDS, (a, b, c, d), shapes, strict=False):
            if matrix.size and matrix.shape != shape:
                wanted = (
                    "square" if name == "A" else f"{size_text(shape)} to fit the other matrices"
                )
                raise PolyreplError(f"{name} must be {wanted}, not {size_text(matrix.shape)}")
        return Model(
            *(m if m.size else np.zeros(s) for m, s in zip((a, b, c, d), shapes, strict=True))
        )

    @property
    def start(self) -> Array:
        """The initial state."""
        state, order = _numbers(self.matrices[4]).ravel(), self.model.order
        if state.size != order and state.any():
            raise PolyreplError(f"X0 must have {order} elements, as A has rows, not {state.size}")
        return state if state.size == order else np.zeros(order)

    @property
    def is_proper(self) -> bool:
        d = self.matrices[3]
        return not isinstance(d, Poly) or all(len(c) == 1 for c in d.entries.flat)

    @property
    def variable(self) -> str:
        d = self.matrices[3]
        return d.variable if isinstance(d, Poly) else "s" if self.domain in (None, "c") else "z"

    @property
    def shape(self) -> Shape:
        _, b, c, d, _ = map(shape_of, self.matrices)
        return c[0] or d[0], b[1] or d[1]

    @property
    def type_name(self) -> str:
        return "state-space"

    @property
    def tag(self) -> str:
        return "lss"

    def describe(self) -> str:
        return with_article("state-space system")

    def holding(self, model: Model, start: Array | None = None) -> "StateSpace":
        """Other matrices for the same D."""
        matrices = list(StateSpace.of(model, self.domain, start).matrices)
        matrices[3] = self.matrices[3]
        return StateSpace(matrices, self.domain)

    def as_list(self) -> List:
        header = from_array(np.array(["lss", *FIELDS], object))
        return List([header, *self.matrices, self.field("dt")], "tlist")

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, StateSpace)
            and self.domain == other.domain
            and all(map(is_equal, self.matrices, other.matrices))
        )

    def negated(self) -> Value:
        a, b, c, d, start = self.matrices
        return StateSpace([a, b, operate("*", -1.0, c), operate("*", -1.0, d), start], self.domain)

    def transposed(self, conjugate: bool) -> Value:
        a, b, c, d = (transpose(matrix, conjugate) for matrix in self.matrices[:4])
        return StateSpace([a, c, b, d, self.matrices[4]], self.domain)

    def field_names(self) -> Sequence[str]:
        return FIELDS

    def field(self, name: str) -> Value:
        if name == "dt":
            return EMPTY if self.domain is None else self.domain
        if name == "Ts":
            return matlab_period(self.domain)
        return self.matrices[_PLACES[name]] if name in _PLACES else super().field(name)

    def with_field(self, name: str, value: Value) -> Value:
        if name == "dt":
            return StateSpace(self.matrices, to_domain(value))
        if name not in _PLACES:
            return super().field(name)
        matrices = list(self.matrices)
        matrices[_PLACES[name]] = value
        return StateSpace(matrices, self.domain)

    def extent(self, position: int, count: int) -> int:
        return self.shape[position] if count == 2 else len(FIELDS) + 1

    def read(self, subscripts: Sequence[Value]) -> Results:
        if len(subscripts) == 1:
            only = subscripts[0]
            return self.field(only) if isinstance(only, str) else self.as_list().read(subscripts)
        if len(subscripts) != 2:
            raise PolyreplError("a system takes two subscripts, for its outputs and its inputs")
        rows, columns = (
            positions(*pair).ravel("F") for pair in zip(subscripts, self.shape, strict=True)
        )
        limits.require("elements", float(rows.size) * columns.size)
        part = StateSpace.of(self.model.part(rows, columns), self.domain, self.start)
        d = self.matrices[3]
        return part.with_field("D", d.read(subscripts)) if isinstance(d, Poly) else part  # type: ignore[arg-type]  # one value

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        if len(subscripts) == 1:
            if isinstance(name := subscripts[0], str):
                return self.with_field(name, value)
            place = positions(name, len(FIELDS) + 1)
            if place.size != 1 or not place.item():
                raise PolyreplError("the items 2 to 7 of a system are assigned one at a time")
            return self.with_field(FIELDS[place.item() - 1], value)
        part = None if is_numeric(value) else as_state_space(value)
        whole = transfer_matrix(self).written(subscripts, transfer_matrix(part) if part else value)
        return as_state_space(whole) or whole


@singledispatch
def as_state_space(value: object) -> StateSpace | None:
    """The value as a system, if it can be one. Another kind of system registers its own way."""
    if isinstance(value, StateSpace):
        return value
    if isinstance(value, Rational):
        return realisation(value)
    if isinstance(value, List):
        if value.type_name != "lss" or len(value.items) != len(FIELDS) + 1:
            return None
        return StateSpace(value.items[1:-1], to_domain(value.items[-1]))
    if isinstance(value, Poly) or is_numeric(value):  # type: ignore[arg-type]  # any value
        return StateSpace([EMPTY, EMPTY, EMPTY, value, EMPTY], None)  # type: ignore[list-item]
    return None


def realisation(h: Rational, tolerance: float | None = None) -> StateSpace:
    from polyrepl.engine.control.realisation import realised

    if len(h.shape) > 2:
        raise PolyreplError(f"a system is a matrix, not {h.describe()}")
    return with_polynomial_part(*realised(h.matrix, tolerance), h.variable, h.domain)


def with_polynomial_part(model: Model, rates: Array, variable: str, domain: Domain) -> StateSpace:
    """`rates` has what D gains for each power of the variable, from the first up."""
    system = StateSpace.of(model, domain)
    if not len(rates):
        return system
    terms = np.concatenate([model.d[None], rates]).reshape(len(rates) + 1, -1, order="F")
    d = Poly(object_array((dense.trim(c.copy()) for c in terms.T), model.shape), variable)
    return StateSpace([*system.matrices[:3], d, system.matrices[4]], domain)


def transfer_matrix(system: StateSpace) -> Rational:
    from polyrepl.engine.control.characteristic import lowest_terms
    from polyrepl.engine.control.uncertain import rounded

    model, d = system.model, system.matrices[3]
    if 0 in model.shape:
        raise PolyreplError("the system must have an input and an output")
    limits.require("work", ratios.RATIO_OPERATION * 100.0 * model.d.size)
    if not system.is_proper:
        model = model._replace(d=0 * model.d)
    if any(map(np.iscomplexobj, model)):
        h = _by_polynomial_algebra(model, system.variable)
    else:
        parts = (lowest_terms(model.channel(*at)) for at in np.ndindex(model.shape))
        h = Rational(
            *collect(((rounded(n), rounded(d)) for n, d in parts), model.shape), system.variable
        )
    h = h if system.is_proper else _rational(operate("+", h, d), system.variable)
    return Rational(*h.matrix, h.variable, system.domain)


def _by_polynomial_algebra(model: Model, variable: str) -> Rational:
    a, b, c, d = map(_value, model)
    if not model.order:
        return _rational(d, variable)
    pencil = operate("-", operate("*", indeterminate(variable), _value(np.eye(model.order))), a)
    return _rational(operate("+", operate("*", c, operate("\\", pencil, b)), d), variable)


def _rational(value: Value, variable: str) -> Rational:
    if isinstance(value, Rational):
        return value
    return Rational.of(
        value if isinstance(value, Poly) else Poly.constant(as_array(value), variable)
    )


def _numbers(value: Value) -> Array:
    array = as_array(value)
    return array if array.dtype.kind == "c" and array.imag.any() else array.real.astype(float)


def _value(matrix: Array) -> Value:
    return from_array(matrix + 0.0) if matrix.size else EMPTY
