"""Scilab's meanings of names that MATLAB has too."""
