"""Bytes to text, text to tokens, and tokens to a typed tree with spans."""
