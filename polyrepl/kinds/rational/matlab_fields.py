"""What MATLAB's fields of a transfer function hold."""

from collections.abc import Sequence

import numpy as np

from polyrepl.engine.algebra.ratio_matrices import RatioMatrix
from polyrepl.kinds.poly.value import Poly
from polyrepl.values.base import Results, Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import from_array


def matlab_period(domain: str | float | None) -> float:
    """0 for continuous time, and -1 for a period that is not given."""
    return domain if isinstance(domain, float) else -1.0 if domain == "d" else 0.0


def coefficient_cell(matrix: RatioMatrix, part: int) -> Cell:
    """Numerators or denominators as rows, highest power first, each as long as the other."""
    rows = np.empty(matrix[0].shape, object)
    for at, c in np.ndenumerate(matrix[part]):
        length = max(len(plane[at]) for plane in matrix)
        rows[at] = from_array(np.pad(c, (0, length - len(c)))[None, ::-1])
    return Cell(rows)


class PolyOrCell(Poly):
    """`G.num` is a polynomial to Scilab's functions, and a cell of rows to MATLAB's braces."""

    __slots__ = ("cell",)

    def __init__(self, matrix: RatioMatrix, part: int, variable: str) -> None:
        super().__init__(matrix[part], variable)
        self.cell = coefficient_cell(matrix, part)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        return self.cell.braces(subscripts)
