"""Malcolm and Moler's Urand, the generator behind Scilab's rand, so that scripts give its numbers.

The state follows x <- (a x + c) mod 2^31. Taking k steps at once is again such a map, so a block of
states doubles in length with each array operation. 32-bit arithmetic wraps at a multiple of the
modulus, and so loses nothing.
"""

import numpy as np

from polyrepl.engine.arrays import Array

_MULTIPLIER = 843314861
_INCREMENT = 453816693
_MODULUS = 2**31
_PAIRS_AT_ONCE = 2**18
_ONE_BY_ONE = 64  # up to here a loop is quicker than arrays


class Urand:
    def __init__(self, seed: int = 0) -> None:
        self.state = seed % _MODULUS
        self._spare: Array = np.empty(0)  # normal numbers come in pairs

    def next(self) -> float:
        self.state = (_MULTIPLIER * self.state + _INCREMENT) % _MODULUS
        return self.state / _MODULUS

    def uniform(self, count: int) -> Array:
        if count <= _ONE_BY_ONE:
            return np.array([self.next() for _ in range(count)])
        states = np.empty(count + 1, np.uint32)
        states[0] = self.state
        known, a, c = 1, _MULTIPLIER, _INCREMENT
        while known <= count:
            more = min(known, count + 1 - known)
            states[known : known + more] = (states[:more] * a + c) % _MODULUS
            known, a, c = 2 * known, a * a % _MODULUS, (a * c + c) % _MODULUS
        self.state = int(states[-1])
        return states[1:] / _MODULUS

    def normal(self, count: int) -> Array:
        """By the polar method. It never draws more pairs than are still wanted."""
        blocks, missing = [self._spare], count - len(self._spare)
        while missing > 0:
            pairs = min((missing + 1) // 2, _PAIRS_AT_ONCE)
            points = 2 * self.uniform(2 * pairs).reshape(-1, 2) - 1
            squares = (points**2).sum(axis=1)
            points, squares = points[squares <= 1], squares[squares <= 1, None]
            blocks.append((points * np.sqrt(-2 * np.log(squares) / squares)).ravel())
            missing -= points.size
        numbers = np.concatenate(blocks)
        self._spare = numbers[count:].copy()
        return numbers[:count]
