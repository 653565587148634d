"""A dialect's policies. Where the meaning of a name differs, see library/dialects/."""

from dataclasses import dataclass, fields
from pathlib import PurePath
from typing import Literal, NamedTuple


class PlotPolicy(NamedTuple):
    replaces: bool  # a plot replaces the last, unless hold is on
    continues_colours: bool  # a held plot takes the next colour, and not the first
    has_complex_plane: bool  # plot(z) is plot(real(z), imag(z))
    first_figure: int


@dataclass(frozen=True, eq=False)
class Dialect:
    """Each switch decides one thing, and is on where MATLAB's meaning holds."""

    name: str
    plots: PlotPolicy
    number_style: Literal["scilab", "short"]  # until `format` sets one

    # Reading
    percent_comments: bool = False  # % always starts a comment
    matlab_tokens: bool = False  # its keywords and operators: @ makes a function, 2^3^2 is 64
    optional_function_ends: bool = False

    # Values
    grows_rows: bool = False  # v(3) = 1 makes a row
    character_strings: bool = False  # ['ab' 'c'] is 'abc', and s(2) is a character
    expands_sizes: bool = False  # a column plus a row is a matrix
    shaped_empties: bool = False  # zeros(0, 3) is 0x3, and [] == 1 is empty
    saturating_integers: bool = False  # int8(100) * 1.5 is 127
    logical_integers: bool = False  # & | ~ take an integer as true or false, and not as bits
    numeric_plus: bool = False  # +true is 1
    narrows_complex: bool = False  # a result with no imaginary part is real
    orders_complex: bool = False  # < compares real parts
    clamps_ranges: bool = False  # 0:0.1:0.3 ends at 0.3, and not just beyond
    deletes_to_rows: bool = False  # A(2) = [] makes a row of a matrix
    vectors_in_pages: bool = False  # a 1x1x3 array is indexed as a vector, and a 1x2x2 is no row
    assignment_keeps_class: bool = False  # x = [1 2]; x(1) = 'a' stores 97
    cells_absorb: bool = False  # [{1}, 2] is {1, 2}
    quiet_empty_sums: bool = False  # [] + 1 gives no warning
    booleans_equal_numbers: bool = False  # true == 1
    plain_bracket_operands: bool = False  # {1} + 1 does not read the braces as brackets
    comma_lists: bool = False  # c{k}, and s.a of a struct array, are comma-separated lists
    numeric_end: bool = False  # end is a number at once in s.a(end) too, and not $
    first_of_bounds: bool = False  # 1:size(A) takes the first element
    cell_cases: bool = False  # case {1, 2} matches either
    coefficient_cells: bool = False  # G.num{1} of a system is a row, and not its value at 1
    bare_disp: bool = False  # disp prints text without quotes

    # Functions
    isolates_calls: bool = False  # a function does not see its callers' variables
    functions_apart: bool = False  # a definition makes no variable, and may be nested
    bare_names_call: bool = False  # f is f()
    function_files: bool = False  # a name is looked for in NAME.m
    hoists_functions: bool = False  # a function may follow its use
    functions_display: bool = False  # a statement without ; prints there too
    cell_varargs: bool = False  # varargin and varargout are cells
    optional_outputs: bool = False  # a result that is not asked for need not be set


SCILAB = Dialect("scilab", PlotPolicy(False, False, False, 0), "scilab")
_ALL_ON = {field.name: True for field in fields(Dialect) if field.default is False}
INTLAB = Dialect("intlab", PlotPolicy(True, True, True, 1), "short", **_ALL_ON)
DIALECTS = {dialect.name: dialect for dialect in (SCILAB, INTLAB)}


def dialect_of_file(path: PurePath, default: Dialect) -> Dialect:
    """A .m file is INTLAB's; any other follows the default."""
    return INTLAB if path.suffix.lower() == ".m" else default
