"""The roots of exact polynomials."""

from typing import Annotated, Any

import numpy as np

from polyrepl.engine.exact.roots import integer_polynomial, nearest_roots
from polyrepl.engine.roots.coefficients import IntegerPolynomial
from polyrepl.engine.roots.ordering import conjugates_together
from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.exact.value import Exact
from polyrepl.library.arguments import Converter
from polyrepl.library.declare import Call
from polyrepl.library.exact.extending import exactly, to_polys
from polyrepl.library.exact.polynomials import of_descending
from polyrepl.values.base import Value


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
