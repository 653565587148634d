"""Text and display."""
