"""INTLAB's polynom toolbox."""
