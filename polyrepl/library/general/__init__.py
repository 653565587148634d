"""The built-ins that are not about polynomials, in a package for each topic."""
