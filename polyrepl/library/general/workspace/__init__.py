"""Help, and keeping a workspace."""
