"""Matrices and elementary functions."""
