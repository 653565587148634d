"""A dialect's policies. Where the meaning of a name differs, see library/dialects/."""

from pathlib import PurePath
from typing import NamedTuple


class PlotPolicy(NamedTuple):
    replaces: bool  # a plot replaces the last, unless hold is on
    continues_colours: bool  # a held plot takes the next colour, and not the first
    has_complex_plane: bool  # plot(z) is plot(real(z), imag(z))
    first_figure: int


class Dialect(NamedTuple):
    """Each switch is on where MATLAB's meaning holds."""

    name: str
    plots: PlotPolicy
    percent_comments: bool  # % always starts a comment
    grows_rows: bool  # v(3) = 1 makes a row
    character_strings: bool  # ['ab' 'c'] is 'abc', s(2) is a character, and " is plain in '...'
    matlab_operators: bool  # 2^3^2 is 64, true == 1, a column + a row expands, @ makes a function
    matlab_display: bool  # disp and numbers print MATLAB's way
    matlab_functions: bool  # functions print, may end a script, and are found in .m files


SCILAB = Dialect("scilab", PlotPolicy(False, False, False, 0), *[False] * 6)
INTLAB = Dialect("intlab", PlotPolicy(True, True, True, 1), *[True] * 6)
DIALECTS = {dialect.name: dialect for dialect in (SCILAB, INTLAB)}


def dialect_of_file(path: PurePath, default: Dialect) -> Dialect:
    """A .m file is INTLAB's; any other follows the default."""
    return INTLAB if path.suffix.lower() == ".m" else default
