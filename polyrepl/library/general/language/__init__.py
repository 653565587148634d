"""The language: scripts, scopes, errors and containers."""
