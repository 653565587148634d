"""Short polynomials as Python lists, constant term first, on which numpy's overhead would dominate.

The results are those of `dense`, bit for bit. No function changes its arguments.
"""

Terms = list[complex]

# The most coefficients for which a list is the quicker form.
LONGEST = 8


def add(a: Terms, b: Terms) -> Terms:
    if len(a) < len(b):
        a, b = b, a
    total = a[:]
    for k, y in enumerate(b):
        total[k] += y
    return total if total[-1] else _trimmed(total)


def subtract(a: Terms, b: Terms) -> Terms:
    total = a + [0.0] * (len(b) - len(a))
    for k, y in enumerate(b):
        total[k] -= y
    return total if total[-1] else _trimmed(total)


def multiply(a: Terms, b: Terms) -> Terms:
    product: Terms = [0.0] * (len(a) + len(b) - 1)
    for k, x in enumerate(a):
        for y in b:
            product[k] += x * y
            k += 1
    return product if product[-1] else _trimmed(product)


def _trimmed(c: Terms) -> Terms:
    while len(c) > 1 and not c[-1]:
        c.pop()
    return c
