"""The printf family."""

from typing import Annotated

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, Integer
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.channels import STANDARD_OUTPUT, write_to
from polyrepl.library.general.text.elementwise import column_of
from polyrepl.printer.printf import Argument, format_elements, format_lines, format_rows
from polyrepl.values.base import Compound, Value
from polyrepl.values.characters import text_of
from polyrepl.values.grid import is_characters, planes_of


def _to_data(value: Value) -> Argument | None:
    if not isinstance(value, Compound):
        return value
    if is_characters(value):
        return text_of(planes_of(value)[0])
    return value.plain_array() if value.stands_for else None


Data = Annotated[Argument, Converter("numbers or strings", _to_data)]


@builtin("mprintf(format, x1, ...)", see=["msprintf", "mfprintf", "disp"], aliases=["printf"])
def mprintf(call: Call, template: str, /, *data: Data) -> None:
    r"""Print by a format of C's: %d, %f, %e, %g, %s, %x, with flags, width and precision.

    The arguments stand side by side, and the format runs once for each of their rows. %d drops a
    fraction, and a complex number gives its real part. \n, \t and %% are a line end, a tab and %.

    --> mprintf("%d squared is %5.2f\n", [1; 2], [1; 4])
    """
    call.runtime.write(format_rows(template, data))


@builtin("msprintf(format, x1, ...)", see=["mprintf", "string"], aliases=["sprintf"])
def msprintf(template: str, /, *data: Data) -> Value:
    """The text that mprintf would print, as a column with a string for each line.

    --> msprintf("%.3f", %pi)
    """
    lines = format_lines(template, data)
    return lines[0] if len(lines) == 1 else column_of(lines)


@builtin("mfprintf(file, format, x1, ...)", see=["mprintf", "mopen"])
def mfprintf(call: Call, file: Integer, template: str, /, *data: Data) -> None:
    r"""Print as mprintf does, into an open file. Files 0 and 6 are the console.

    --> mfprintf(6, "%g\n", 1.5)
    """
    write_to(call, file, format_rows(template, data))


@builtin("fprintf(format, x1, ...)", "fprintf(file, format, x1, ...)", see=["sprintf", "mprintf"])
def fprintf(call: Call, first: str | Integer, /, *data: Data) -> None:
    r"""Print as MATLAB does: the format is reused until all the elements are spent.

    Elements go column by column, and %d shows a fraction in the form of %e.

    --> fprintf("%d and %d\n", [1 2; 3 4])
    """
    if isinstance(first, str):
        write_to(call, STANDARD_OUTPUT, format_elements(first, data))
    elif data and isinstance(data[0], str):
        write_to(call, first, format_elements(data[0], data[1:]))
    else:
        raise PolyreplError("a format must follow the file's number")
