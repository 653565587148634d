"""Between cells and matrices."""

from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Axis
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import Counts
from polyrepl.library.general.matrices.shaping import require_flat
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.concatenation import concatenate
from polyrepl.values.grid import elements, mapped
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY, object_array, shape_of


@builtin("cell2mat(c)", see=["num2cell", "cat"])
def cell2mat(c: Cell) -> Value:
    """The matrix that has the contents of the cells as its blocks.

    --> cell2mat({1, [2 3]; 4, [5 6]})
    """
    if c.items.ndim > 2:
        raise PolyreplError(f"wants two dimensions, not {c.describe()}", argument=1)
    return concatenate([list(row) for row in c.items]) if c.items.size else EMPTY


@builtin("num2cell(A)", "num2cell(A, dimension)", see=["cell2mat"])
def num2cell(x: AnyMatrix, axis: Axis | None = None) -> Cell:
    """A cell for each element, or with 1 for each column and with 2 for each row.

    --> num2cell([1 2])
    """
    require_size(shape_of(x), object)
    if axis is not None:
        rows, columns = require_flat(x)
        heights, widths = (
            np.array([n]) if k == axis else np.ones(n) for k, n in enumerate((rows, columns))
        )
        return mat2cell(x, heights, widths)
    return Cell(object_array(elements(x), shape_of(x)))


@builtin("iscellstr(x)", see=["iscell"])
def iscellstr(x: Value) -> bool:
    """Whether x has cells, and a string in each.

    --> iscellstr({"a", "b"})
    """
    return isinstance(x, Cell) and {type(item) for item in x.items.flat} == {str}


@builtin("mat2cell(A, heights, widths)", see=["cell2mat", "num2cell"])
def mat2cell(x: AnyMatrix, heights: Counts, widths: Counts | None = None) -> Cell:
    """A matrix cut into blocks of these heights and widths.

    --> mat2cell([1 2; 3 4; 5 6], [1 2], 2)
    """
    widths = np.array(shape_of(x)[1]) if widths is None else widths
    if (heights.sum(), widths.sum()) != shape_of(x):
        raise PolyreplError("the heights and the widths must add up to the matrix's")
    require_size((heights.size, widths.size), object)
    rows, columns = (
        np.split(np.arange(int(sizes.sum())), sizes.cumsum().astype(int))[:-1]
        for sizes in (heights, widths)
    )

    def block(i: Any, j: Any) -> Value:
        return mapped(x, lambda plane: plane[np.ix_(i, j)])

    blocks = (block(i, j) for j in columns for i in rows)
    return Cell(object_array(blocks, (len(rows), len(columns))))
