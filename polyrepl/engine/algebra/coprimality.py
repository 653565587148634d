"""A cheap proof that two polynomials share no root, not even up to rounding.

Nearly every pair that rational arithmetic meets is coprime, and small. Euclid's algorithm on Python
floats, with a bound on the error carried beside each coefficient, settles those in microseconds.
Each remainder is a combination of the two polynomials, so it vanishes at any root that they share.
If a remainder is a constant larger than its error bound, there is no such root.

The bounds grow quickly with the degree. A failure proves nothing, and the caller looks closer.
"""

from polyrepl.engine.floating import EPSILON
from polyrepl.engine.rounding import tolerance

Coefficients = list[complex]
Sizes = list[float] | None

# Beyond this many coefficient updates the bounds have long outgrown the values.
_MOST_STEPS = 200_000
_TINY = 1e-290  # below this, underflow may have spoilt a bound


def proves_coprime(
    p: Coefficients, q: Coefficients, p_sizes: Sizes = None, q_sizes: Sizes = None
) -> bool:
    """True only if no rounding of p and q has a common root. Both must be nonzero.

    Sizes are as in `Rounded`. By default they are those of the coefficients.
    """
    if len(p) == 1 or len(q) == 1:
        return True
    if len(p) * len(q) > _MOST_STEPS:
        return False
    # A change within the envelope of p moves p(x) no more than len(p) times this much would.
    longest = max(len(p), len(q))
    spread = longest * tolerance(longest)
    try:
        if not (p_sizes or q_sizes) and min(len(p), len(q)) == 2:
            return _misses_root(q, p, spread) if len(p) == 2 else _misses_root(p, q, spread)
        p_errors = [spread * abs(c) for c in p_sizes or p]
        q_errors = [spread * abs(c) for c in q_sizes or q]
        if len(p) < len(q):
            p, p_errors, q, q_errors = q, q_errors, p, p_errors
        return abs(q[-1]) > 2 * q_errors[-1] and _ends_in_constant(p, p_errors, q, q_errors)
    except OverflowError:
        return False


def _misses_root(p: Coefficients, line: Coefficients, spread: float) -> bool:
    """Euclid's algorithm for a divisor of degree 1 is Horner's rule at its root."""
    x = -line[0] / line[1]
    modulus = abs(x)
    value: complex = 0.0
    size = 0.0
    for c in reversed(p):
        value = value * x + c
        size = size * modulus + abs(c)
    return abs(value) > 4 * len(p) * spread * size > _TINY


def _ends_in_constant(
    p: Coefficients, a_errors: list[float], q: Coefficients, b_errors: list[float]
) -> bool:
    a, b = p[:], q[:]
    while len(b) > 1:
        _reduce(a, a_errors, b, b_errors)
        while not abs(a[-1]) > 2 * a_errors[-1]:
            if len(a) == 1:
                return False
            # At a common root x, a doubtful top term is an error of the next: |x| is bounded.
            doubt = abs(a.pop()) + a_errors.pop()
            a_errors[-1] += doubt and doubt * _root_bound(q)
        a, a_errors, b, b_errors = b, b_errors, a, a_errors
    return True


def _reduce(a: Coefficients, a_errors: list[float], b: Coefficients, b_errors: list[float]) -> None:
    """Replace a by its remainder modulo b, in place."""
    degree = len(b) - 1
    lead, lead_error = b[-1], b_errors[-1]
    least_lead = abs(lead) - lead_error
    while len(a) > degree:
        ratio = a.pop() / lead
        size = abs(ratio)
        ratio_error = (a_errors.pop() + size * lead_error) / least_lead + 4 * EPSILON * size
        size += ratio_error
        at = len(a) - degree
        for k in range(degree):
            a[at] = value = a[at] - ratio * b[k]
            a_errors[at] += size * b_errors[k] + ratio_error * abs(b[k]) + EPSILON * abs(value)
            at += 1


def _root_bound(c: Coefficients) -> float:
    """Fujiwara's bound on the size of the roots, with room for rounding."""
    degree = len(c) - 1
    return 2.5 * max(float(abs(c[k] / c[-1]) ** (1 / (degree - k))) for k in range(degree))
