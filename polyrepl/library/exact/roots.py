"""The roots of exact polynomials, and the proofs about them."""

from typing import Annotated, Any

import numpy as np

from polyrepl.engine.exact.roots import integer_polynomial, least_separation, located, nearest_roots
from polyrepl.engine.roots.coefficients import IntegerPolynomial
from polyrepl.engine.roots.ordering import conjugates_together
from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.exact.value import Exact
from polyrepl.kinds.interval.value import enclosing
from polyrepl.kinds.vpa.value import VpaKind
from polyrepl.library.arguments import Converter, Count, Number
from polyrepl.library.declare import Call, Extension
from polyrepl.library.exact.extending import called, exactly, to_polys
from polyrepl.library.exact.polynomials import of_descending
from polyrepl.library.polynomials import proofs
from polyrepl.values.base import Value, in_doubles


def _to_whole(value: Value) -> IntegerPolynomial | None:
    if isinstance(value, Exact):
        return integer_polynomial(of_descending(value))
    p = to_polys(value) if isinstance(value, ExactKind) else None
    return integer_polynomial(p.item) if p and p.shape == (1, 1) else None


# A multiple with whole coefficients, which has the same roots.
Whole = Annotated[IntegerPolynomial, Converter("one polynomial or its coefficients", _to_whole)]


@exactly("roots")
def roots(call: Call, p: Whole) -> Any:
    values, counts = nearest_roots(p)
    if call.nargout > 1:
        return values[:, None], counts[:, None].astype(float)
    listed = np.repeat(values, counts)
    return (conjugates_together(listed) if np.iscomplexobj(listed) else listed)[:, None]


@exactly("verifyroots")
def verifyroots(p: Whole) -> Any:
    return proofs.verifyroots(located(p))


@exactly("realroots")
def realroots(call: Call, p: Whole) -> Any:
    return proofs.realroots(call, located(p))


@exactly("verifypoly")
def verifypoly(p: Whole, xs: Number, k: Count | None = None) -> Any:
    return proofs.verifypoly(located(p), xs, k)


@exactly("rootsep")
def rootsep(p: Whole, real_only: bool = False) -> float:
    return least_separation(p, real_only)


def _by_enclosure(name: str, count: int, *kinds: type[ExactKind | VpaKind]) -> Extension:
    """A proof about intervals that hold the first `count` arguments is one about them."""

    def enclosed(call: Call, *arguments: Value) -> Any:
        data, options = arguments[:count], arguments[count:]
        return called(call, name, [*map(enclosing, data), *map(in_doubles, options)])

    return Extension(name, kinds, enclosed)


DECLARED = (
    _by_enclosure("rootbound", 1, ExactKind, VpaKind),
    *(_by_enclosure(name, 2, ExactKind, VpaKind) for name in ("polyrange", "hull", "in", "in0")),
    *(_by_enclosure(name, 1, VpaKind) for name in ("verifyroots", "realroots", "verifypoly")),
)
