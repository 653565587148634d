"""MATLAB's layout of numbers, strings, cells and structs, and the parts of INTLAB's."""
