"""The terminal: the prompt, its consoles, and checking transcripts.

A script that runs off a terminal needs `streams` alone, so this package imports nothing itself.
"""
