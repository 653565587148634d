"""Euclid's algorithm on Python's integers, with the signs that Scilab gives its results."""

Column = list[int]


def bezout(a: int, b: int) -> tuple[int, Column, Column]:
    """A gcd g of either sign, then [x, y] with a*x + b*y = g, then [v, w] with a*v + b*w = 0."""
    current, following = [1, 0], [0, 1]
    while b:
        quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
        a, b = b, a - quotient * b
        step = [x - quotient * y for x, y in zip(current, following, strict=True)]
        current, following = following, step
    return a, current, [-x for x in following]


def gcd_transform(numbers: list[int]) -> tuple[int, list[Column]]:
    """The gcd g >= 0, and the columns of a unimodular U with numbers * U = [0 ... 0 g]."""
    size = len(numbers)
    divisor, carried = numbers[0], [1] + [0] * (size - 1)
    columns = []
    for k in range(1, size):
        divisor, keep, annul = bezout(divisor, numbers[k])
        annulling, carried = [annul[0] * c for c in carried], [keep[0] * c for c in carried]
        annulling[k], carried[k] = annul[1], keep[1]
        columns.append(annulling)
    sign = -1 if divisor < 0 else 1
    return abs(divisor), [*columns, [sign * c for c in carried]]
