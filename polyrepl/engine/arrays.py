"""The array type that the whole project annotates with."""

from typing import Any

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]
