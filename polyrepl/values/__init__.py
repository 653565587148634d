"""The language's values: operators, subscripts, concatenation and promotion."""
