"""Between cells and matrices."""

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.concatenation import concatenate
from polyrepl.values.grid import elements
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


@builtin("num2cell(A)", see=["cell2mat"])
def num2cell(x: AnyMatrix) -> Cell:
    """A cell for each element.

    --> num2cell([1 2])
    """
    require_size(shape_of(x), object)
    return Cell(object_array(elements(x), shape_of(x)))


@builtin("iscellstr(x)", see=["iscell"])
def iscellstr(x: Value) -> bool:
    """Whether x has cells, and a string in each.

    --> iscellstr({"a", "b"})
    """
    return isinstance(x, Cell) and {type(item) for item in x.items.flat} == {str}
