"""MATLAB's names."""
