"""Figures as plain data, with a terminal renderer and a matplotlib renderer."""

from polyrepl.plotting.manager import FigureManager

__all__ = ["FigureManager"]
