"""Access to an HDF5 file that stays inside it: no link is followed, and no other file is read."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.general.workspace.storage.foreign import Budget
from polyrepl.values.records import demand


def child(group: Any, name: str) -> Any:
    # A name with a slash is a path, whose steps would go unchecked.
    link = None if "/" in name or name == "." else group.get(name, getlink=True)
    demand(link is not None, f"a part named {name[:30]!r} is missing")
    demand(type(link).__name__ == "HardLink", "it holds a link, which is never followed")
    return group[name]


def is_group(node: Any) -> bool:
    return hasattr(node, "keys")


def label(node: Any, name: str) -> str:
    """An attribute that is one word or number, or "" if there is none."""
    value = np.ravel(node.attrs.get(name, ""))[0]
    return value.decode() if isinstance(value, bytes) else str(value)


def contents(dataset: Any, budget: Budget) -> Array:
    """Both programs store an array with its dimensions reversed."""
    is_elsewhere = dataset.is_virtual or dataset.external
    demand(not is_elsewhere, "it keeps data in another file, which is never read")
    if not dataset.shape:
        return np.zeros((0, 0))
    dtype = dataset.dtype
    is_complex = dtype.names == ("real", "imag") and dtype.itemsize <= 16
    demand(is_complex or dtype.kind in "biufO", "an array has an unknown type")
    shape = budget.shape(dataset.shape[::-1], "items" if dtype.kind == "O" else "elements")
    array: Array = dataset[()].T.reshape(shape)
    if not is_complex:
        return array
    numbers = np.empty(shape, "F" if dtype["real"].char == "f" else "D")
    numbers.real, numbers.imag = array["real"], array["imag"]
    return numbers
