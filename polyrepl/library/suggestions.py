"""What to say of a name that does not exist."""

from collections.abc import Iterable

from polyrepl.errors import PolyreplError
from polyrepl.library import catalogue


def unknown_name(name: str, variables: Iterable[str]) -> PolyreplError:
    from difflib import get_close_matches

    known = [*variables, *catalogue.all_entries()]
    nearest = get_close_matches(name, known, n=1, cutoff=0.7)
    hint = f"did you mean {nearest[0]}?" if nearest else None
    return PolyreplError(f"undefined variable or function: {name}", hint=hint)
