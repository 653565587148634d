"""The terminal renderer: a figure as lines of Braille dots, or of ASCII."""

from polyrepl.plotting.terminal.page import draw

__all__ = ["draw"]
