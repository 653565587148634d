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

# Beyond this many coefficient updates the bounds have long outgrown the values.
_MOST_STEPS = 200_000


def proves_coprime(p: Coefficients, q: Coefficients) -> bool:
    """True only if no rounding of p and q has a common root. Both must be nonzero."""
    if len(p) < len(q):
        p, q = q, p
    if len(q) == 1:
        return True
    if len(p) * len(q) > _MOST_STEPS:
        return False
    try:
        return _ends_in_constant(p, q)
    except OverflowError:
        return False


def _ends_in_constant(p: Coefficients, q: Coefficients) -> bool:
    # A change within the envelope of p moves p(x) no more than len(p) times this much would.
    spread = len(p) * tolerance(len(p))
    a, a_errors = p[:], [spread * abs(c) for c in p]
    b, b_errors = q[:], [spread * abs(c) for c in q]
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
