"""Numbers of many digits, as Arb's complex balls. A real one has an imaginary part of exactly 0."""
