"""The built-in functions: one package a topic, one module a subject."""
