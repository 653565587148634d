"""Polynomials, rationals and roots."""

# A module is loaded when one of its names is first called. What a subject means for a polynom
# stands in SUBJECT_polynom.py where the plain call would otherwise load the interval engine.
