"""Connecting two systems."""

import numpy as np

from polyrepl.engine.algebra import ratios
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational, ratio_matrix, shared_domain, shared_variable
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk
from polyrepl.library.arguments import Matrix, Real
from polyrepl.library.control.systems import Linear
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import to_value


@builtin("feedback(G, H)", "feedback(G, H, +1)", see=["parallel", "lft"])
def feedback(
    forward: Linear | Matrix, back: Linear | Matrix | None = None, sign: Real = -1.0
) -> Value:
    """The loop G/(1 + H*G), with every pole that it has. The sign +1 makes the feedback positive.

    --> feedback(tf(1, [1 1 0]), 1)
    """
    if abs(sign) != 1:
        raise PolyreplError(f"the sign must be -1 or +1, not {sign:g}", argument=3)
    g = to_value(forward)
    h = operate("*", -sign, to_value(np.eye(*forward.shape[::-1]) if back is None else back))
    if Rational in (type(g), type(h)) and not any(isinstance(x, StateSpace | Zpk) for x in (g, h)):
        variable = shared_variable([g, h], "s")
        parts = [ratio_matrix(x, variable) for x in (g, h)]
        if all(top.size == 1 for top, _ in parts):
            loop = ratios.feedback(*((top.item(), bottom.item()) for top, bottom in parts))
            return Rational.scalar(*loop, variable, shared_domain([g, h]))
    return operate("/.", g, h)


@builtin("parallel(G, H)", see=["feedback"])
def parallel(first: Linear | Matrix, second: Linear | Matrix) -> Value:
    """The sum G + H.

    --> parallel(tf(1, [1 1]), tf(1, [1 2]))
    """
    return operate("+", to_value(first), to_value(second))
