"""What makes a pair of parallel arrays act like one numpy array."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Self

import numpy as np

from polyrepl.engine.arrays import Array

# These only move, copy or drop entries, or fill in zeros, so they apply to each plane alone.
_REARRANGING = frozenset({
    np.atleast_1d, np.atleast_2d, np.broadcast_to, np.copy, np.delete, np.diag, np.diagonal,
    np.expand_dims, np.flip, np.fliplr, np.flipud, np.moveaxis, np.pad, np.ravel, np.repeat,
    np.reshape, np.roll, np.squeeze, np.swapaxes, np.take, np.tile, np.transpose, np.tril, np.triu,
})  # fmt: skip
_JOINING = frozenset({np.concatenate, np.stack, np.hstack, np.vstack, np.column_stack})
_OF_SHAPE = frozenset({np.shape, np.ndim, np.size})
_OF_NONZEROS = frozenset({np.any, np.all, np.nonzero, np.flatnonzero, np.count_nonzero})
_OF_METHOD = {
    np.sum: "sum", np.prod: "prod", np.cumsum: "cumsum", np.cumprod: "cumprod",
    np.convolve: "convolve", np.dot: "__matmul__", np.outer: "outer",
    np.add: "__add__", np.subtract: "__sub__", np.multiply: "__mul__", np.divide: "__truediv__",
    np.matmul: "__matmul__", np.negative: "__neg__", np.positive: "__pos__", np.power: "__pow__",
    np.absolute: "__abs__", np.equal: "__eq__", np.not_equal: "__ne__", np.conjugate: "conj",
    np.isnan: "isnan", np.isinf: "isinf", np.isfinite: "isfinite",
}  # fmt: skip
_OF_ATTRIBUTE = {np.real: "real", np.imag: "imag", np.iscomplexobj: "is_complex"}


class PlanePair:
    """Shape, indexing and numpy's functions for a kind of number that is stored as two arrays.

    Zero must be stored as two zeros. As with ndarrays, a slice is a view.
    """

    __slots__ = ("planes",)
    planes: tuple[Array, Array]

    def __init__(self, first: Any, second: Any) -> None:
        raise NotImplementedError

    @classmethod
    def of(cls, value: Any) -> Self:
        """The value as this kind of number."""
        raise NotImplementedError

    @staticmethod
    def alike(values: Sequence[Any]) -> list[Any]:
        """The values as the narrowest kind that holds them all."""
        raise NotImplementedError

    def rearranged(self, move: Callable[[Array], Any]) -> Self:
        return type(self)(move(self.planes[0]), move(self.planes[1]))

    @property
    def shape(self) -> tuple[int, ...]:
        return np.shape(self.planes[0])

    @property
    def ndim(self) -> int:
        return self.planes[0].ndim

    @property
    def size(self) -> int:
        return self.planes[0].size

    @property
    def T(self) -> Self:
        return self.transpose()

    def __len__(self) -> int:
        return len(self.planes[0])

    def __iter__(self) -> Iterator[Self]:
        return map(type(self), *self.planes)

    def __getitem__(self, index: Any) -> Self:
        return type(self)(self.planes[0][index], self.planes[1][index])

    def __setitem__(self, index: Any, value: Any) -> None:
        self.planes[0][index], self.planes[1][index] = self.of(value).planes

    def __bool__(self) -> bool:
        return bool(self.is_nonzero())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.planes[0].tolist()}, {self.planes[1].tolist()})"

    def copy(self) -> Self:
        return self.rearranged(np.copy)

    def reshape(self, *shape: Any, order: Any = "C") -> Self:
        return self.rearranged(lambda plane: plane.reshape(*shape, order=order))

    def ravel(self, order: Any = "C") -> Self:
        return self.rearranged(lambda plane: plane.ravel(order))

    def transpose(self, *axes: Any) -> Self:
        return self.rearranged(lambda plane: plane.transpose(*axes))

    def is_nonzero(self) -> Array:
        """Where an entry is anything but the point 0."""
        return np.asarray((self.planes[0] != 0) | (self.planes[1] != 0))

    def any(self, axis: int | None = None) -> Any:
        return self.is_nonzero().any(axis)

    def __array__(self, *_: Any, **__: Any) -> Array:
        raise TypeError("intervals do not convert to plain numbers")

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options or ufunc not in _OF_METHOD:
            return NotImplemented
        return self.__array_function__(ufunc, (), inputs, options)

    def __array_function__(
        self, function: Any, _: Any, arguments: Sequence[Any], options: dict[str, Any]
    ) -> Any:
        first, *rest = arguments
        if function in _OF_METHOD:
            return getattr(self.alike([first])[0], _OF_METHOD[function])(*rest, **options)
        if function in _REARRANGING:
            return self.rearranged(lambda plane: function(plane, *rest, **options))
        if function in _JOINING:
            return self._merged(first, lambda planes: function(planes, *rest, **options))
        if function is np.where:
            return self._merged(rest, lambda planes: np.where(first, *planes))
        if function is np.append:
            return self._merged(arguments[:2], lambda two: function(*two, *rest[1:], **options))
        if function in (np.zeros_like, np.empty_like):
            return self.rearranged(lambda plane: np.zeros_like(plane, *rest, **options))
        if function in (np.ones_like, np.full_like):
            return self.of(function(self.planes[0], *rest, **options))
        if function in _OF_SHAPE:
            return function(self.planes[0], *rest, **options)
        if function in _OF_NONZEROS:
            return function(self.is_nonzero(), *rest, **options)
        if function in _OF_ATTRIBUTE:
            return getattr(self, _OF_ATTRIBUTE[function])
        return NotImplemented

    def _merged(self, values: Sequence[Any], merge: Callable[[Sequence[Array]], Array]) -> Any:
        parts = self.alike(values)
        return type(parts[0])(*map(merge, zip(*(part.planes for part in parts), strict=True)))
