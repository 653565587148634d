"""How many roots of a real polynomial lie in the open right half-plane, exactly.

Routh's rows are the remainders of Euclid's algorithm on the even and the odd part, as long as each
falls by one degree. The remainders themselves need no epsilon when one falls by more: they are a
Sturm sequence, whose signs at infinity give a Cauchy index (Gantmacher, The Theory of Matrices,
chapter XV). The last of them holds the roots that mirror each other in the imaginary axis.
"""

from itertools import pairwise

from flint import fmpq, fmpq_poly


def unstable_roots(p: fmpq_poly, slack: float = 0.0) -> int:
    """A difference within `slack` times its terms counts as zero."""
    degree = p.degree()
    if degree < 1:
        return 0
    # On the axis s = iw, up to powers of i. The first part is the one with the leading term.
    signed = [c * (-1) ** ((degree - k) // 2) for k, c in enumerate(p.coeffs())]
    first, second = (
        fmpq_poly([c if (degree - k) % 2 == parity else 0 for k, c in enumerate(signed)])
        for parity in (0, 1)
    )
    index, mirrored = _cauchy_index(first, second, slack)
    on_axis, rest = 0, mirrored
    while rest.degree() > 0:
        distinct, rest = _cauchy_index(rest, rest.derivative(), slack)
        on_axis += distinct
    return int(degree - index - on_axis) // 2


def _cauchy_index(below: fmpq_poly, above: fmpq_poly, slack: float) -> tuple[int, fmpq_poly]:
    """That of above/below over the real line, and the greatest common divisor of the two."""
    chain = [below]
    while not above.is_zero():
        chain.append(above)
        above = -_remainder(chain[-2], above, fmpq(*slack.as_integer_ratio()))
    index = sum(
        1 if a.leading_coefficient() * b.leading_coefficient() > 0 else -1
        for a, b in pairwise(chain)
        if (a.degree() - b.degree()) % 2
    )
    return index, chain[-1]


def _remainder(a: fmpq_poly, b: fmpq_poly, slack: fmpq) -> fmpq_poly:
    left = (a % b).coeffs()
    return fmpq_poly([0 if abs(c) <= slack * abs(a[k]) else c for k, c in enumerate(left)])
