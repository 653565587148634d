"""A terminal workbench for polynomials."""

__version__ = "0.1.0"
