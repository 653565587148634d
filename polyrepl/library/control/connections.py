"""Connections that have no operator."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.model import star
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.operators import common_domain
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk
from polyrepl.library.arguments import Matrix, to_reals
from polyrepl.library.control.regulators import partition
from polyrepl.library.control.systems import Linear, proper_model, state_space_of
from polyrepl.library.declare import builtin, extends
from polyrepl.values.base import Value
from polyrepl.values.concatenation import above, beside
from polyrepl.values.grid import read_matrix
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, from_array, to_value


@builtin("lft(P, K)", "[T, t] = lft(P, p, R, r)", see=["lqg2stan", "obscont"])
def lft(
    plant: Linear | Matrix,
    second: Linear | Matrix,
    third: Linear | Matrix | None = None,
    rest: Matrix = EMPTY,
) -> tuple[Value, Array]:
    """The linear fractional transformation P11 + P12*K/(eye() - P22*K)*P21.

    With p, the size of P22, only the first outputs and inputs of R close the loop: the star
    product. What is left of R has the size r, which follows from p, and that is t too.

    --> lft([1 2; 3 4], 1/%s)
    """
    other = second if third is None else third
    sizes = np.array(other.shape[::-1]) if third is None else to_reals(second)
    if sizes is None:
        raise PolyreplError("argument 2 must be the size of the part that is closed", argument=2)
    room = min(plant.shape[0], other.shape[1]), min(plant.shape[1], other.shape[0])
    measures, controls = partition(sizes, room)
    left = np.array([[other.shape[0] - controls, other.shape[1] - measures]], float)
    if rest.size and not np.array_equal(rest.ravel(), left[0]) and (rest.all() or left.all()):
        raise PolyreplError(f"what is left of R is {left[0, 0]:g}x{left[0, 1]:g}", argument=4)
    close = _in_state_space if StateSpace in (type(plant), type(other)) else _by_algebra
    p, q = (from_array(x) if isinstance(x, np.ndarray) else x for x in (plant, other))
    return close(p, q, plant.shape + other.shape, measures, controls), left * left.all()


def _in_state_space(p: Value, q: Value, _: tuple[int, ...], measures: int, controls: int) -> Value:
    first, second = state_space_of(p), state_space_of(q)
    model = star(proper_model(first), proper_model(second), measures, controls)
    if model is None:
        raise PolyreplError(
            "the loop is not well posed: its direct terms leave a signal undetermined"
        )
    domain = common_domain([first.domain, second.domain])
    return StateSpace.of(model, domain, np.r_[first.start, second.start])


def _by_algebra(p: Value, q: Value, sizes: tuple[int, ...], measures: int, controls: int) -> Value:
    """Both on a diagonal, G, whose looped outputs equal its looped inputs."""
    rows, columns, more_rows, more_columns = sizes
    upper, lower = (from_array(np.zeros(s)) for s in ((rows, more_columns), (more_rows, columns)))
    whole = above(beside(p, upper), beside(lower, q))
    looped_rows = np.r_[rows : rows + controls, rows - measures : rows]
    looped_columns = np.arange(columns - controls, columns + measures)
    free_rows = np.setdiff1d(np.arange(rows + more_rows), looped_rows)
    free_columns = np.setdiff1d(np.arange(columns + more_columns), looped_columns)

    def block(i: Array, j: Array) -> Value:
        return read_matrix(whole, [i[None] + 1.0, j[None] + 1.0])

    if not (free_rows.size and free_columns.size and looped_rows.size):
        return block(free_rows, free_columns)
    loop = operate("-", from_array(np.eye(looped_rows.size)), block(looped_rows, looped_columns))
    if (numbers := to_reals(loop)) is not None and np.linalg.matrix_rank(numbers) < len(numbers):
        raise PolyreplError("the loop is not well posed: eye() - P22*K is singular")
    signals = operate("\\", loop, block(looped_rows, free_columns))
    through = operate("*", block(free_rows, looped_columns), signals)
    return operate("+", block(free_rows, free_columns), through)


@extends("series", Rational, StateSpace, Zpk)
def series(first: Linear | Matrix, second: Linear | Matrix) -> Value:
    """MATLAB's connection, in which the first system drives the second."""
    if isinstance(first, Rational) and first.domain is None and isinstance(second, np.ndarray):
        raise PolyreplError(
            "a rational without a time domain is neither a system nor a polynomial",
            hint="for its Chebyshev series, pass a function that calls horner",
        )
    return operate("*", to_value(second), to_value(first))
