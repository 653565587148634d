"""MATLAB's piecewise polynomials: structs of the form "pp"."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.piecewise import Piecewise
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    Converter,
    Count,
    Numbers,
    RealVector,
    to_numbers,
    to_reals,
)
from polyrepl.library.declare import builtin
from polyrepl.values.base import Shape, Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import to_value

_FIELDS = ("form", "breaks", "coefs", "pieces", "order", "dim")


class Form(NamedTuple):
    """`dim` is the shape of one value. interp1's forms give a row for each point, not a column."""

    pieces: Piecewise
    dim: Shape = (1,)
    points_first: bool = False

    def at(self, x: Array) -> Array:
        return self.arranged(self.pieces.at(x.ravel(order="F")), x.shape)

    def arranged(self, rows: Array, shape: Shape) -> Array:
        """A row of values for each point, as the result for points of this shape."""
        if rows.shape[1] == 1:
            return rows.reshape(shape, order="F")
        shape = (len(rows),) if len(shape) == 2 and 1 in shape else shape
        if self.points_first:
            return rows.reshape(shape + self.dim, order="F")
        return rows.T.reshape(self.dim + shape, order="F")

    def parts(self) -> tuple[Array, Array, int, int, Array]:
        breaks, c = self.pieces
        return breaks, c.reshape(-1, c.shape[2]), len(c), c.shape[2], np.array(self.dim, float)

    def struct(self) -> Struct:
        fields = dict(zip(_FIELDS, map(to_value, ("pp", *self.parts())), strict=True))
        return Struct.record(fields | {"orient": "first"} if self.points_first else fields)


def _checked(breaks: Array, coefficients: Array, dim: Array) -> Form:
    if not (len(dim) and (dim >= 1).all() and (dim % 1 == 0).all()):
        raise PolyreplError("the dimensions of a value must be whole numbers from 1")
    steps = np.diff(breaks)
    if not (len(steps) and ((steps >= 0).all() or (steps <= 0).all())):
        raise PolyreplError("wants at least two breaks, in order")
    rows = len(steps) * math.prod(dim.tolist())
    if coefficients.size == 0 or coefficients.size % rows:
        raise PolyreplError(
            f"{coefficients.size} coefficients do not make {rows:g} polynomials of one order"
        )
    c = coefficients.reshape(int(rows), -1, order="F")
    return Form(Piecewise(breaks, c.reshape(len(steps), -1, c.shape[1])), tuple(map(int, dim)))


def _to_form(value: Value) -> Form | None:
    if not (isinstance(value, Struct) and {"form", "breaks", "coefs", "dim"} <= set(value.names)):
        return None

    def says(field: str, word: str) -> bool:
        text = value.field(field) if field in value.names else None
        return isinstance(text, str) and text == word

    breaks, dim = to_reals(value.field("breaks")), to_reals(value.field("dim"))
    coefficients = to_numbers(value.field("coefs"))
    if not says("form", "pp") or breaks is None or coefficients is None or dim is None:
        return None
    form = _checked(breaks.ravel(), coefficients, dim.ravel())
    return form._replace(points_first=says("orient", "first"))


PP = Annotated[Form, Converter("a piecewise polynomial, as mkpp or spline gives", _to_form)]


@builtin("pp = mkpp(breaks, coefs)", "pp = mkpp(breaks, coefs, dim)", see=["ppval", "unmkpp"])
def mkpp(breaks: RealVector, coefs: Numbers, dim: RealVector | None = None) -> Struct:
    """A piecewise polynomial. Row k of coefs is in powers of x - breaks(k), highest first.

    If its values are arrays of size dim, each piece has a row for each of their entries.

    --> pp = mkpp([0 1 2], [1 0 0; -1 2 1]); ppval(pp, [0.5 1.5])
    """
    return _checked(breaks, coefs, np.ones(1) if dim is None else dim).struct()


@builtin("[breaks, coefs, pieces, order, dim] = unmkpp(pp)", see=["mkpp"])
def unmkpp(pp: PP) -> tuple[Array, Array, int, int, Array]:
    """The parts of a piecewise polynomial.

    --> [breaks, coefs] = unmkpp(spline(0:3, [0 1 0 1]))
    """
    return pp.parts()


@builtin("y = ppval(pp, x)", see=["mkpp", "spline", "pchip"])
def ppval(pp: PP | Numbers, x: Numbers | PP) -> Array:
    """The values of a piecewise polynomial. Its end pieces go on beyond the breaks.

    --> ppval(spline(0:3, [0 1 8 27]), [1.5 4])
    """
    if isinstance(pp, Form) and not isinstance(x, Form):
        return pp.at(x)
    if isinstance(x, Form) and not isinstance(pp, Form):
        return x.at(pp)  # MATLAB takes this order too, for quad and fzero
    raise PolyreplError("wants a piecewise polynomial, as mkpp or spline gives, and then points")


@builtin("ppder(pp)", "ppder(pp, order)", see=["ppint", "ppval"], aliases=["fnder"])
def ppder(pp: PP, order: Count = 1) -> Struct:
    """The derivative of a piecewise polynomial.

    --> ppval(ppder(spline(0:3, [0 1 8 27])), 2)
    """
    return pp._replace(pieces=pp.pieces.derivative(order)).struct()


@builtin("ppint(pp)", "ppint(pp, start)", see=["ppder", "ppval"], aliases=["fnint"])
def ppint(pp: PP, start: Numbers | None = None) -> Struct:
    """The antiderivative of a piecewise polynomial that is `start`, or 0, at the first break.

    --> ppval(ppint(spline(0:3, [0 1 8 27])), 2)
    """
    values = np.zeros(1) if start is None else start.ravel(order="F")
    if len(values) not in (1, math.prod(pp.dim)):
        raise PolyreplError("argument 2 must be one number, or one for each curve", argument=2)
    return pp._replace(pieces=pp.pieces.antiderivative(values)).struct()
