"""The names whose meanings differ between the dialects, in a package for each."""
