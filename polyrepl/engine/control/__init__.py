"""Linear systems: transfer functions, state-space models, and zeros with poles and a gain."""
