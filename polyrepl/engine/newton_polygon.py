"""The Newton polygon of a polynomial's coefficients."""

import math


def upper_hull(heights: list[float]) -> list[int]:
    """The powers at its corners, from the logarithms of the moduli; -inf stands for a zero."""
    hull: list[int] = []
    for k, height in enumerate(heights):
        if height == -math.inf:
            continue
        while len(hull) > 1:
            i, j = hull[-2:]
            if (heights[j] - heights[i]) * (k - i) > (height - heights[i]) * (j - i):
                break
            hull.pop()
        hull.append(k)
    return hull
