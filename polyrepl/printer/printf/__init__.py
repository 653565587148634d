"""C's formats, with Scilab's and with MATLAB's way of feeding them."""

from polyrepl.printer.printf.by_elements import format_elements
from polyrepl.printer.printf.by_rows import Argument, format_lines, format_rows

__all__ = ["Argument", "format_elements", "format_lines", "format_rows"]
