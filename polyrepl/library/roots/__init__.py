"""Roots and their proofs."""
