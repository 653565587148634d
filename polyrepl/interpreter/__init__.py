"""Compiles the tree to Python code, and runs it: scopes, calls and control flow."""
