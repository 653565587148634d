"""A state-space model, x' = Ax + Bu and y = Cx + Du, and the ways to connect two.

The states of a connection are those of the left model and then those of the right, as in Scilab.
"""

from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError


class Model(NamedTuple):
    """The matrices keep their shapes when there is no state, no input or no output."""

    a: Array
    b: Array
    c: Array
    d: Array

    @staticmethod
    def static(gain: Array) -> "Model":
        outputs, inputs = gain.shape
        return Model(np.zeros((0, 0)), np.zeros((0, inputs)), np.zeros((outputs, 0)), gain)

    @property
    def order(self) -> int:
        return len(self.a)

    @property
    def shape(self) -> tuple[int, int]:
        """Outputs and inputs."""
        return len(self.c), self.b.shape[1]

    def dual(self) -> "Model":
        return Model(self.a.T, self.c.T, self.b.T, self.d.T)

    def part(self, outputs: Array | slice, inputs: Array | slice) -> "Model":
        return Model(self.a, self.b[:, inputs], self.c[outputs], self.d[outputs][:, inputs])

    def channel(self, row: int, column: int) -> "Model":
        return self.part(slice(row, row + 1), slice(column, column + 1))

    def in_basis(self, basis: Array, inverse: Array) -> "Model":
        """With the state x = basis * new. A basis of fewer columns leaves states out."""
        return Model(inverse @ self.a @ basis, inverse @ self.b, self.c @ basis, self.d)

    def at(self, points: Array) -> Array:
        """C (sI - A)^-1 B + D, a matrix for each point. It is not finite at a pole."""
        limits.require("work", points.size * (float(self.order) ** 3 + 1e4))
        limits.require("elements", points.size * float(self.d.size))
        values = np.full((points.size, *self.shape), np.inf, np.result_type(points, *self))
        for k, point in enumerate(points.tolist()):
            try:
                states = np.linalg.solve(point * np.eye(self.order) - self.a, self.b)
            except np.linalg.LinAlgError:
                continue
            values[k] = self.c @ states + self.d
        return values


def require_order(order: float) -> None:
    limits.require("elements", float(order) ** 2)
    limits.require("work", 20 * float(order) ** 3)


def require_real_and_finite(*matrices: Array) -> None:
    if any(np.iscomplexobj(m) or not np.isfinite(m).all() for m in matrices):
        raise PolyreplError("the matrices must be real and finite")


def diagonal_blocks(first: Array, second: Array) -> Array:
    limits.require("elements", float(len(first) + len(second)) * (first.shape[1] + second.shape[1]))
    upper, lower = np.zeros((len(first), second.shape[1])), np.zeros((len(second), first.shape[1]))
    return np.block([[first, upper], [lower, second]])


def apart(p: Model, q: Model) -> Model:
    """Both, each with its own inputs and outputs."""
    return Model(*map(diagonal_blocks, p, q))


def beside(p: Model, q: Model) -> Model:
    """[p, q]: the outputs add up."""
    return apart(p, q)._replace(c=np.hstack([p.c, q.c]), d=np.hstack([p.d, q.d]))


def above(p: Model, q: Model) -> Model:
    """[p; q]: the inputs are shared."""
    return beside(p.dual(), q.dual()).dual()


def parallel(p: Model, q: Model) -> Model:
    return beside(p, q)._replace(b=np.vstack([p.b, q.b]), d=p.d + q.d)


def product(p: Model, q: Model) -> Model:
    """q drives p."""
    limits.require("elements", float(p.order + q.order) ** 2)
    a = np.block([[p.a, p.b @ q.c], [np.zeros((q.order, p.order)), q.a]])
    return Model(a, np.vstack([p.b @ q.d, q.b]), np.hstack([p.c, p.d @ q.c]), p.d @ q.d)


def inverse(p: Model) -> Model | None:
    """None if D is singular, so that the inverse is improper or there is none."""
    gain = _inverted(p.d, abs(p.d))
    if gain is None:
        return None
    return Model(p.a - p.b @ gain @ p.c, p.b @ gain, 0.0 - gain @ p.c, gain)


def closed(p: Model, gain: Array) -> Model | None:
    """With gain * y added to the input. None if that leaves the output undetermined."""
    unit = np.eye(len(p.d))
    solved = _inverted(unit - p.d @ gain, unit + abs(p.d) @ abs(gain))
    if solved is None:
        return None
    c, d = solved @ p.c, solved @ p.d
    return Model(p.a + p.b @ gain @ c, p.b + p.b @ gain @ d, c, d)


def feedback(p: Model, q: Model) -> Model | None:
    """p, with q in a negative feedback loop."""
    outputs, inputs = p.shape
    gain = np.zeros((inputs + outputs, outputs + inputs))
    gain[:inputs, outputs:], gain[inputs:, :outputs] = -np.eye(inputs), np.eye(outputs)
    loop = closed(apart(p, q), gain)
    return loop and loop.part(slice(outputs), slice(inputs))


def star(p: Model, q: Model, measures: int, controls: int) -> Model | None:
    """p's last outputs drive q's first inputs, and q's first outputs drive p's last inputs."""
    both, (outputs, inputs) = apart(p, q), p.shape
    gain = np.zeros(both.shape[::-1])
    gain[inputs - controls : inputs, outputs : outputs + controls] = np.eye(controls)
    gain[inputs : inputs + measures, outputs - measures : outputs] = np.eye(measures)
    loop = closed(both, gain)
    return loop and loop.part(gain.sum(axis=0) == 0, gain.sum(axis=1) == 0)


def _inverted(matrix: Array, sizes: Array) -> Array | None:
    """None if rounding the terms, whose sizes are given, could make the matrix singular."""
    try:
        found = np.linalg.inv(matrix)
        growth = abs(np.linalg.eigvals(abs(found) @ sizes)).max(initial=0)
    except np.linalg.LinAlgError:
        return None
    return found if growth * len(matrix) * EPSILON < 0.25 else None
