"""Whether the data decide that roots coincide, or merely allow it.

Inside a tight cluster, rounding blurs each root over the whole cluster, so almost any point there
is a root up to rounding. A fit that succeeds then proves nothing. What counts is the blur beside
the spacing: if a root is pinned to a thousandth of the way to its neighbours, a different root
would land on it by chance about once in a thousand times.

The blur is that which is left when the rest of the fit is taken as given. Moving one root changes
the coefficients in some direction, and the other unknowns absorb what they can of it. The part
that they cannot absorb is what the data see. So ten common roots can pin each other down, though
no one of them could be trusted alone.
"""

import numpy as np

from polyrepl.engine.algebra.factor_fit import Fit, blur_of, jacobian, unabsorbed
from polyrepl.engine.algebra.multiple_roots import SPLIT_CHANCE, multiple_roots
from polyrepl.engine.algebra.root_groups import blurred_centres, spacing
from polyrepl.engine.algebra.rounded import Rounded
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.roots import roots as roots_of
from polyrepl.engine.rounding import envelope, tolerance

CHANCE = 3e-3  # the most blur, over the spacing, at which two roots are taken for one
_MOST_CHANCE = 0.1
_COFACTOR_SLACK = 64.0  # a cofactor carries more than its own rounding
_NEIGHBOURS = 4  # Taylor terms that estimate the spacing


def nearest_root(values: Array) -> float:
    """From the Taylor terms at a point, about how far off its nearest root is; at most 1."""
    orders = np.arange(1, len(values))
    return float(np.fmin.reduce(abs(values[0] / values[1:]) ** (1 / orders), initial=1.0))


def undecided_root(fit: Fit, *, first_is_exact: bool) -> complex | None:
    """The root of g that is most likely to be common only by chance, if any is likely enough."""
    g, u, v, misfit = fit
    if first_is_exact:
        u = np.ones(1)
    roots = [root.value for root in multiple_roots(g)]
    for x in roots:
        u, v = _without_copies(u, x), _without_copies(v, x)
    count = len(roots)
    # Rounding scatters a tight cluster far out. Its true roots, and their neighbours, lie within.
    roots += blurred_centres(Rounded(g, envelope(g)), np.array(roots))
    g = g.astype(complex)
    weights = np.concatenate([envelope(np.convolve(g, c)) for c in (u, v)])
    others = jacobian(g, u, v)
    others = others[:, len(g) :] if first_is_exact else np.delete(others, len(g) - 1, axis=1)
    moves = np.zeros((len(weights), len(roots)), complex)
    for k, x in enumerate(roots):
        moves[1 - len(g) - len(v) : -1, k] = x * np.convolve(_deflated(g, x), v)
    rows = weights > 0
    seen = unabsorbed(moves[rows] / weights[rows, None], others[rows] / weights[rows, None])
    neighbours = np.concatenate([roots_of(c) for c in (u, v)])
    spacings = [spacing(x, neighbours) for x in roots]
    chances = np.nan_to_num(blur_of(misfit) / seen / spacings, nan=np.inf)
    # Where several roots are plainly common, one more is less of a surprise.
    allowed = min(CHANCE * (1 + int((chances[:count] <= CHANCE).sum())) ** 2, _MOST_CHANCE)
    return roots[int(chances.argmax())] if chances.max() > allowed else None


def _terms(c: Array, x: complex, count: int) -> tuple[Array, Array]:
    return Rounded(c, envelope(c)).near(x, count)


def _without_copies(cofactor: Array, x: complex) -> Array:
    """Divide out x if it is plainly a root of the cofactor too: it is no neighbour of itself."""
    values, noise = _terms(cofactor, x, len(cofactor))
    count = int(np.argmax(abs(values) > _COFACTOR_SLACK * noise))
    if not count:
        return cofactor
    room = nearest_root(values[count : count + _NEIGHBOURS + 1])
    blur = noise[count - 1] * EPSILON / tolerance(len(cofactor) - 1) / abs(values[count])
    offset = max(blur, abs(values[count - 1] / values[count])) / count
    if offset > CHANCE * room or np.sqrt(blur) > SPLIT_CHANCE * room:
        return cofactor
    for _ in range(count):
        cofactor = _deflated(cofactor, x)
    return cofactor


def _deflated(c: Array, x: complex) -> Array:
    """c over (s - x), from both ends towards the largest term, which keeps it stable."""
    with np.errstate(divide="ignore"):
        meeting = int(np.argmax(np.log(abs(c)) + np.arange(len(c)) * np.log(abs(x))))
    quotient = np.zeros(len(c), complex)  # the spare last entry stands for 0 at either end
    for k in range(meeting):
        quotient[k] = (quotient[k - 1] - c[k]) / x
    for k in range(len(c) - 1, meeting, -1):
        quotient[k - 1] = c[k] + x * quotient[k]
    return quotient[:-1]
