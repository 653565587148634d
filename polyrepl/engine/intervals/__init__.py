"""Interval arithmetic on arrays: real intervals as two bounds, complex ones as discs.

`sets` has hull, intersection and containment. `elementary`, `decimal_text` and `linear` load FLINT
or the decimal module, so they are imported where they are first used.
"""

from polyrepl.engine.intervals.enclosures import Disc, Enclosure, Interval, enclose

__all__ = ["Disc", "Enclosure", "Interval", "enclose"]
