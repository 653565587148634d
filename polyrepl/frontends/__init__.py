"""What shows a session to its user."""
