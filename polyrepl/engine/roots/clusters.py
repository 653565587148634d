"""Which roots belong with a given one, because rounding the coefficients may have split them.

This only chooses what to enclose, and proves nothing. The group grows by its nearest other root
for as long as the point halfway there is also a root up to rounding. It counts as a cluster only
if it stands clear of the rest, which keeps evenly spaced, ill-conditioned roots apart.
"""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.located import Located
from polyrepl.engine.rounding import is_root

_CLEARANCE = 2.0  # the gap around a cluster, over the longest link inside it


def cluster_of(c: Array, found: Located, start: int) -> list[int]:
    """The indices of the roots in the cluster of root `start`. An exact multiple root is alone."""
    if found.multiplicity[start] > 1:
        return [start]
    points = found.value
    members, size, longest = [start], 1, 0.0
    anchors = np.full(len(points), start)
    gaps = np.abs(points - points[start])
    while len(members) < len(points):
        gaps[members] = np.inf
        new = int(gaps.argmin())
        if gaps[new] > _CLEARANCE * longest:
            size = len(members)
        halfway = complex(points[new] / 2 + points[anchors[new]] / 2)
        if not (np.isfinite(gaps[new]) and is_root(c, halfway)):
            return members[:size]
        members.append(new)
        longest = max(longest, gaps[new])
        from_new = np.abs(points - points[new])
        anchors[from_new < gaps] = new
        gaps = np.minimum(gaps, from_new)
    return members
