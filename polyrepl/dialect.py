"""The one table of the things that Scilab and MATLAB cannot share."""

from pathlib import PurePath
from typing import NamedTuple


class Dialect(NamedTuple):
    """Each switch is on where MATLAB's meaning holds."""

    name: str
    percent_comments: bool  # % always starts a comment
    square_from_one_size: bool  # ones(3), zeros(3), eye(3) and rand(3) are 3x3
    length_is_longest_side: bool  # length(A) is max(size(A))
    reduces_by_column: bool  # sum, prod, min, max and the like work down the columns
    grows_rows: bool  # v(3) = 1 makes a row
    character_strings: bool  # ['ab' 'c'] is 'abc', s(2) is a character, and " is plain in '...'
    matlab_operators: bool  # 2^3^2 is 64, true == 1, a column + a row expands, @ makes a function
    matlab_display: bool  # disp and numbers print MATLAB's way
    matlab_plots: bool  # a plot replaces the last unless hold is on; figures count from 1
    matlab_functions: bool  # functions print, may end a script, and are found in .m files


SCILAB = Dialect("scilab", *[False] * 10)
INTLAB = Dialect("intlab", *[True] * 10)
DIALECTS = {dialect.name: dialect for dialect in (SCILAB, INTLAB)}


def dialect_of_file(path: PurePath, default: Dialect) -> Dialect:
    """A .m file is INTLAB's; any other follows the default."""
    return INTLAB if path.suffix.lower() == ".m" else default
