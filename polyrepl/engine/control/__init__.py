"""Linear systems with one input and one output, given by their transfer functions."""
