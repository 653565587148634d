"""The everyday names of the control toolbox, on the same systems as Scilab's."""
