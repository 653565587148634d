"""MATLAB's meanings of names that Scilab has too."""
