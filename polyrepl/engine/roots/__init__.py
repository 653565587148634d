"""Finding the roots of a dense polynomial (constant term first), and proving where they are."""

from polyrepl.engine.roots.companion import companion_roots

roots = companion_roots

__all__ = ["companion_roots", "roots"]
