"""Finding, combining and testing by MATLAB's rules of shape."""

from functools import reduce
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, Numeric
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.general.matrices import logic
from polyrepl.values.base import Value
from polyrepl.values.numeric import common_shape
from polyrepl.values.plain import shape_of


@builtin("find(x)", 'find(x, most, "last")', "[rows, columns, values] = find(x)", see=["any"])
def find(
    call: Call, x: Numeric, most: Integer = -1, end: Literal["first", "last"] = "first"
) -> tuple[Array, ...]:
    """The positions of the elements that are not zero: a column, unless x is a row.

    --> find([3 8; 1 9] > 5)
    """
    (found,) = logic.find(call._replace(nargout=1), x, most, end)
    places = found.astype(int) - 1 if x.shape[:-1] == (1,) else found.T.astype(int) - 1
    if x.shape in ((0, 0), (1, 1)) and not places.size:
        places = places.reshape(0, 0)
    if call.nargout < 2:
        return (places + 1.0,)
    columns, rows = np.divmod(places, max(1, len(x)))
    return rows + 1.0, columns + 1.0, x.ravel(order="F")[places]


def _connective(name: str, meaning: str, join: np.ufunc) -> Declaration:
    def of_two(a: Array, b: Any) -> Array:
        if isinstance(b, str):
            raise PolyreplError("wants numbers or booleans")
        common_shape(name, a.shape, b.shape)
        return np.asarray(join(a, b))

    def joined(a: Numeric, b: Literal["*", "r", "c"] | Numeric = "*", *rest: Numeric) -> Any:
        if isinstance(b, str) and not rest and name != "xor":
            return logic.reduced(join, a, b)
        return reduce(of_two, (b, *rest), a)

    doc = f"{meaning}\n\n--> {name}([1 0], 1)"
    return declare(joined, f"{name}(a, b)", doc=doc, see=["any", "all"])


def _shape_test(name: str, meaning: str, holds: Any) -> Declaration:
    def test(x: Value) -> bool:
        return len(shape := shape_of(x)) == 2 and bool(holds(*shape))

    return declare(
        test, f"{name}(x)", doc=f"Whether x is {meaning}.\n\n--> {name}(1)", see=["size"]
    )


DECLARED = (
    _connective("and", "The value of a & b.", np.logical_and),
    _connective("or", "The value of a | b.", np.logical_or),
    _connective("xor", "Where exactly one of a and b is true.", np.logical_xor),
    _shape_test("isscalar", "1 x 1", lambda m, n: m == n == 1),
    _shape_test("isvector", "1 x n or n x 1", lambda m, n: 1 in (m, n)),
    _shape_test("isrow", "1 x n", lambda m, n: m == 1),
    _shape_test("iscolumn", "n x 1", lambda m, n: n == 1),
    _shape_test("ismatrix", "of two dimensions", lambda m, n: True),
    _shape_test("issquare", "n x n", lambda m, n: m == n),
)
