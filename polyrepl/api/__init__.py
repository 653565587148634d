"""What `Session` is made of: running on Python's behalf, and values going in and out."""
