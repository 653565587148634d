"""Figures as plain data, with a terminal renderer and a matplotlib renderer."""

from polyrepl.plotting.desk import Desk

__all__ = ["Desk"]
