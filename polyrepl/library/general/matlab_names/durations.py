"""The time between two readings of the clock."""

from datetime import date

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector
from polyrepl.library.declare import builtin


def _day(reading: Array) -> int:
    try:
        year, month, day, _, _, _ = reading
        return date(int(year), int(month), int(day)).toordinal()
    except (ValueError, OverflowError):
        raise PolyreplError("a time must be [year month day hour minute second]") from None


@builtin("etime(later, earlier)", see=["clock", "tic"])
def etime(later: RealVector, earlier: RealVector) -> float:
    """The seconds between two times that clock gave.

    --> etime([2024 3 1 0 0 5], [2024 2 29 0 0 0])
    """
    days = _day(later) - _day(earlier)
    return 86400.0 * days + float((later[3:] - earlier[3:]) @ [3600, 60, 1])
