"""`Interval` and `Disc`: arrays of real and complex intervals that act like numpy arrays.

Every result contains the exact result for every choice of points from the operands. A plain number
is the point it stands for, and a real interval that meets a complex operand becomes a disc. NaN
means that nothing is known.
"""

import operator
from collections.abc import Sequence
from typing import Any, ClassVar, Self

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.engine.intervals import balls, bounds, powers, products, rounding
from polyrepl.engine.intervals.array_like import PlanePair
from polyrepl.engine.intervals.balls import Ball
from polyrepl.engine.intervals.bounds import Bounds
from polyrepl.engine.squaring import by_squaring_downward

_OPERANDS = (PlanePair, np.ndarray, float, int, complex, np.number, np.bool_)
_LARGEST_SAFE_INTEGER = 2**53

# Overflow, underflow and NaN are all part of the method.
quietly = np.errstate(all="ignore")


def _parallel(first: Array, second: Array) -> tuple[Array, Array]:
    if first.shape != second.shape:
        first, second = (plane.copy() for plane in np.broadcast_arrays(first, second))
    return first, second.copy() if second is first else second


class Enclosure(PlanePair):
    """What real and complex intervals share."""

    __slots__ = ()
    is_complex: ClassVar[bool]

    @staticmethod
    def alike(values: Sequence[Any]) -> list[Any]:
        parts = [enclose(value) for value in values]
        if any(part.is_complex for part in parts):
            return [Disc.of(part) for part in parts]
        return parts

    @classmethod
    def around(cls, centre: Any, radius: Any) -> Self:
        """All that lies within `radius` of `centre`."""
        raise NotImplementedError

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([part.planes[k] for part in parts]) for k in (0, 1)))

    @property
    def mid(self) -> Array:
        raise NotImplementedError

    @property
    def rad(self) -> Array:
        """A radius about `mid` that covers the interval."""
        raise NotImplementedError

    def _add(self, other: Self) -> Self:
        raise NotImplementedError

    def _subtract(self, other: Self) -> Self:
        return self._add(-other)

    def _multiply(self, other: Self) -> Self:
        raise NotImplementedError

    def _divide(self, other: Self) -> Self:
        raise NotImplementedError

    def _power(self, n: int) -> Self:
        raise NotImplementedError

    def _matrix_product(self, other: Self) -> Self:
        return products.matrix_product(self, other)

    def _same(self, other: Self) -> Array:
        first, second = map(operator.eq, self.planes, other.planes)
        return np.asarray(first & second)

    @staticmethod
    @quietly
    def _apply(method: str, left: Any, right: Any) -> Any:
        if type(left) is not type(right):
            if not (isinstance(left, _OPERANDS) and isinstance(right, _OPERANDS)):
                return NotImplemented
            left, right = Enclosure.alike((left, right))
        return getattr(left, method)(right)

    def __add__(self, other: Any) -> Any:
        return self._apply("_add", self, other)

    def __sub__(self, other: Any) -> Any:
        return self._apply("_subtract", self, other)

    def __rsub__(self, other: Any) -> Any:
        return self._apply("_subtract", other, self)

    def __mul__(self, other: Any) -> Any:
        return self._apply("_multiply", self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Any) -> Any:
        return self._apply("_divide", self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._apply("_divide", other, self)

    def __matmul__(self, other: Any) -> Any:
        return self._apply("_matrix_product", self, other)

    def __rmatmul__(self, other: Any) -> Any:
        return self._apply("_matrix_product", other, self)

    def __eq__(self, other: object) -> Any:
        """Where the two are the same set."""
        return self._apply("_same", self, other)

    def __ne__(self, other: object) -> Any:
        same = self.__eq__(other)
        return same if same is NotImplemented else ~same

    def __neg__(self) -> Self:
        raise NotImplementedError

    def __pos__(self) -> Self:
        return self

    @quietly
    def __pow__(self, exponent: Any) -> Self:
        """Whole powers. `elementary.power` has the others."""
        exponents = np.asarray(exponent)
        if np.any(exponents % 1 != 0):
            raise TypeError("** takes whole exponents")
        if exponents.ndim == 0:
            return self._power(int(exponents))
        return products.each_to_its_power(self, exponents)

    def isnan(self) -> Array:
        return np.asarray(np.isnan(self.planes[0]) | np.isnan(self.planes[1]))

    def isinf(self) -> Array:
        return np.asarray(np.isinf(self.planes[0]) | np.isinf(self.planes[1]))

    def isfinite(self) -> Array:
        return np.asarray(np.isfinite(self.planes[0]) & np.isfinite(self.planes[1]))

    def sum(self, axis: int | None = None) -> Self:
        return products.reduce(self, axis, operator.add, 0.0)

    def prod(self, axis: int | None = None) -> Self:
        return products.reduce(self, axis, operator.mul, 1.0)

    def cumsum(self, axis: int | None = None) -> Self:
        return products.accumulate(self, axis, operator.add)

    def cumprod(self, axis: int | None = None) -> Self:
        return products.accumulate(self, axis, operator.mul)

    def outer(self, other: Any) -> Any:
        return self.reshape(-1, 1) * other.ravel()

    def convolve(self, other: Any) -> Any:
        return products.convolve(*self.alike((self, other)))


class Interval(Enclosure):
    """Real intervals, from arrays of lower and upper bounds. The basic operations are tightest."""

    __slots__ = ()
    is_complex = False

    def __init__(self, lo: Any, hi: Any) -> None:
        self.planes = _parallel(np.asarray(lo, float), np.asarray(hi, float))

    @classmethod
    def of(cls, value: Any) -> Self:
        """Points. Integers and fractions that are not doubles are enclosed."""
        if isinstance(value, cls):
            return value
        points = np.asarray(value)
        if points.dtype.kind == "c":
            raise TypeError("a real interval cannot hold a complex number")
        if points.dtype.kind == "O" or (
            points.dtype.kind in "iu" and (np.abs(points * 1.0) >= _LARGEST_SAFE_INTEGER).any()
        ):
            pairs = [rounding.ratio(*x.as_integer_ratio()) for x in points.ravel().tolist()]
            return cls(*np.reshape(pairs, (-1, 2)).T).reshape(points.shape)
        return cls(points.astype(float), points.astype(float))

    @classmethod
    @quietly
    def around(cls, centre: Any, radius: Any) -> Self:
        return cls(*bounds.widened(np.asarray(centre, float), np.asarray(radius, float)))

    @property
    def bounds(self) -> Bounds:
        return Bounds(*self.planes)

    @property
    def lo(self) -> Array:
        return self.planes[0]

    @property
    def hi(self) -> Array:
        return self.planes[1]

    inf, sup = lo, hi

    @property
    @quietly
    def mid(self) -> Array:
        return bounds.midpoint(self.bounds)

    @property
    @quietly
    def rad(self) -> Array:
        return bounds.reach(self.bounds, self.mid)

    @property
    @quietly
    def diam(self) -> Array:
        return np.where(self.lo == self.hi, 0.0, rounding.add(self.hi, -self.lo).up())

    @property
    def mag(self) -> Array:
        return bounds.magnitude(self.bounds)

    @property
    def mig(self) -> Array:
        return bounds.mignitude(self.bounds)

    @property
    def real(self) -> "Interval":
        return self

    @property
    def imag(self) -> "Interval":
        return self.rearranged(np.zeros_like)

    def conj(self) -> Self:
        return self

    @quietly
    def sqrt(self) -> Self:
        return type(self)(*bounds.sqrt(self.bounds))

    def __abs__(self) -> "Interval":
        return Interval(self.mig, self.mag)

    def __neg__(self) -> Self:
        return type(self)(-self.hi, -self.lo)

    def _add(self, other: Self) -> Self:
        return type(self)(*bounds.add(self.bounds, other.bounds))

    def _multiply(self, other: Self) -> Self:
        return type(self)(*bounds.multiply(self.bounds, other.bounds))

    def _divide(self, other: Self) -> Self:
        return type(self)(*bounds.divide(self.bounds, other.bounds))

    def _power(self, n: int) -> Self:
        return type(self)(*powers.integer_power(self.bounds, n))


class Disc(Enclosure):
    """Complex intervals, from arrays of centres and radii."""

    __slots__ = ()
    is_complex = True

    def __init__(self, mid: Any, rad: Any) -> None:
        self.planes = _parallel(np.asarray(mid, complex), np.asarray(rad, float))

    @classmethod
    def of(cls, value: Any) -> Self:
        """Points, or the discs that have real intervals as diameters."""
        if isinstance(value, cls):
            return value
        if np.iscomplexobj(value):
            return cls(np.array(value), np.zeros(np.shape(value)))
        real = Interval.of(value)
        return cls(real.mid, real.rad)

    @classmethod
    def around(cls, centre: Any, radius: Any) -> Self:
        return cls(centre, radius).copy()

    @classmethod
    @quietly
    def around_rectangle(cls, real: Interval, imag: Interval) -> Self:
        return cls(*balls.around_rectangle(real.bounds, imag.bounds))

    @property
    def ball(self) -> Ball:
        return Ball(*self.planes)

    @property
    def mid(self) -> Array:
        return self.planes[0]

    @property
    def rad(self) -> Array:
        return self.planes[1]

    @property
    def inf(self) -> Array:
        """The lower left corner of the square around the disc."""
        return complex_from(self.real.lo, self.imag.lo)

    @property
    def sup(self) -> Array:
        return complex_from(self.real.hi, self.imag.hi)

    @property
    @quietly
    def diam(self) -> Array:
        return np.asarray(2 * self.rad)

    @property
    @quietly
    def mag(self) -> Array:
        return balls.magnitude(self.ball)

    @property
    @quietly
    def mig(self) -> Array:
        return balls.mignitude(self.ball)

    @property
    def real(self) -> Interval:
        return Interval.around(self.mid.real, self.rad)

    @property
    def imag(self) -> Interval:
        return Interval.around(self.mid.imag, self.rad)

    def conj(self) -> Self:
        return type(self)(self.mid.conj(), self.rad.copy())

    def __abs__(self) -> Interval:
        return Interval(self.mig, self.mag)

    def __neg__(self) -> Self:
        return type(self)(-self.mid, self.rad.copy())

    def _add(self, other: Self) -> Self:
        return type(self)(*balls.add(self.ball, other.ball))

    def _multiply(self, other: Self) -> Self:
        return type(self)(*balls.multiply(self.ball, other.ball))

    def _divide(self, other: Self) -> Self:
        return type(self)(*balls.divide(self.ball, other.ball))

    def _power(self, n: int) -> Self:
        one = self.of(np.where(self.isnan(), np.nan, 1.0))
        if n == 0:
            return one
        base = self.copy() if n > 0 else one._divide(self)
        return by_squaring_downward(base, abs(n), type(self)._multiply)


def enclose(value: Any) -> Interval | Disc:
    """Numbers as point intervals, real or complex. Intervals are returned as they are."""
    if isinstance(value, Interval | Disc):
        return value
    return Disc.of(value) if np.iscomplexobj(value) else Interval.of(value)
