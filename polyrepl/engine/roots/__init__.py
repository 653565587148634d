"""Finding the roots of a dense polynomial (constant term first), and proving where they are.

`roots` loads python-flint only for a polynomial that needs it. The proofs are in `verification`,
which always does.
"""

from polyrepl.engine.roots.companion import companion_roots
from polyrepl.engine.roots.finding import roots

__all__ = ["companion_roots", "roots"]
