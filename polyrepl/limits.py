"""The limits that refuse excess before memory or time is taken."""

from contextvars import ContextVar
from typing import NamedTuple

from polyrepl.errors import PolyreplError, Span


class Limits(NamedTuple):
    """Each is far above real use. A script changes one with `limits(name, value)`."""

    elements: int = 100_000_000
    items: int = 5_000_000
    degree: int = 1_000_000
    characters: int = 100_000_000
    work: int = 200_000_000_000
    bits: int = 1_000_000_000
    recursion: int = 1000
    nesting: int = 200


MEANINGS = {
    "elements": "count of numbers in an array",
    "items": "count of strings, polynomials or terms in a value",
    "degree": "degree of a polynomial",
    "characters": "count of characters in a string or file",
    "work": "count of operations in one step",
    "bits": "count of bits in an exact result",
    "recursion": "depth of calls",
    "nesting": "depth of brackets and blocks",
}

# A session sets this while it runs, so that the engine need not pass limits from call to call.
ACTIVE_LIMITS: ContextVar[Limits] = ContextVar("limits", default=Limits())  # noqa: B039


def require(limit: str, amount: float) -> None:
    """Refuse `amount` if it is over the limit of that name."""
    if not amount <= getattr(ACTIVE_LIMITS.get(), limit):
        raise excess(limit, amount)


def excess(limit: str, amount: float, span: Span | None = None) -> PolyreplError:
    """The error for an amount that is over a limit."""
    allowed = getattr(ACTIVE_LIMITS.get(), limit)
    shown = f"{amount:.6g}" if amount < 1e308 else "unbounded"
    return PolyreplError(
        f"over the limit: the {MEANINGS[limit]} would be {shown}, and the limit is {allowed:.6g}",
        span,
        hint=f'limits("{limit}", n) changes it',
    )
