"""Embedded Runge-Kutta pairs for scipy's `solve_ivp`, which take the steps that Octave's take.

The pairs are Dormand and Prince's 5(4) and Bogacki and Shampine's 3(2). The first step and the
control of the error follow Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I,
section II.4, in the maximum norm.
"""

from typing import Any

import numpy as np
from scipy.integrate import RK23, RK45

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON

_AIM = 0.38  # the share of the tolerance that the next step's error is meant to be
_LEAST_FACTOR, _MOST_FACTOR = 0.8, 1.5  # by which a step may differ from the one before


def _norm(solver: Any, error: Array, *states: Array) -> float:
    scale = np.maximum(solver.atol, solver.rtol * np.abs(states).max(0))
    return float((abs(error) / scale).max())


def _first_step(solver: Any) -> float:
    y, slope = solver.y, solver.f
    size, speed = _norm(solver, y, y), _norm(solver, slope, slope)
    trial = 0.01 * size / speed if min(size, speed) >= 1e-5 else 1e-6
    step = trial * solver.direction
    change = solver.fun(solver.t + step, y + step * slope) - slope
    rate = max(speed, _norm(solver, change, change) / trial)
    wanted = (0.01 / rate) ** (1 / (solver.order + 1)) if rate > 1e-15 else max(1e-6, trial / 1000)
    return float(min(100 * trial, wanted))


def _step(solver: Any) -> tuple[bool, str | None]:
    t, y, stages = solver.t, solver.y, solver.K
    while True:
        size = min(solver.h_abs, solver.max_step, abs(solver.t_bound - t))
        if not size > np.spacing(abs(t)) / 2:
            return False, "the step has become too small"
        h, stages[0] = size * solver.direction, solver.f
        for k in range(1, solver.n_stages):
            stages[k] = solver.fun(t + solver.C[k] * h, y + h * solver.A[k, :k] @ stages[:k])
        new = y + h * solver.B @ stages[:-1]
        stages[-1] = solver.fun(t + h, new)
        error = _norm(solver, h * solver.E @ stages, y, new)
        factor = (_AIM / (error + EPSILON)) ** (1 / (solver.order + 1))
        solver.h_abs = size * min(_MOST_FACTOR, max(_LEAST_FACTOR, factor))
        if error <= 1:
            break
    # Kahan's summation, so that ten steps of a tenth reach the end.
    step = h - solver.lost
    end = solver.t_bound if size == abs(solver.t_bound - t) else t + step
    solver.lost, solver.t = (end - t) - step, end
    solver.y_old, solver.y, solver.f = y, new, stages[-1].copy()
    return True, None


def _with_this_control(pair: Any) -> type:
    def start(self: Any, *problem: Any, first_step: float | None = None, **options: Any) -> None:
        pair.__init__(self, *problem, first_step=abs(problem[3] - problem[1]), **options)
        self.h_abs, self.lost = first_step or _first_step(self), 0.0

    return type(pair.__name__, (pair,), {"__init__": start, "_step_impl": _step})


PAIRS = {"RK45": _with_this_control(RK45), "RK23": _with_this_control(RK23)}
