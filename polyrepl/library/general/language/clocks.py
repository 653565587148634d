"""Stopwatches and the date."""

import datetime
import time
from typing import Literal

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real, RealVector
from polyrepl.library.declare import Call, builtin

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()


class _Clocks:
    started: float | None = None
    processor = 0.0


@builtin("tic", "start = tic()", see=["toc", "timer"])
def tic(call: Call) -> float | None:
    """Start the stopwatch.

    --> tic; t = toc();
    """
    now = call.runtime.state(_Clocks).started = time.perf_counter()
    return now if call.nargout else None


@builtin("toc()", "toc(start)", see=["tic"])
def toc(call: Call, start: Real | None = None) -> float:
    """The seconds since `tic`.

    --> tic; t = toc();
    """
    started = start or call.runtime.state(_Clocks).started
    if started is None:
        raise PolyreplError("call tic first")
    return time.perf_counter() - started


@builtin("timer()", see=["tic"])
def timer(call: Call) -> float:
    """The processor's seconds since the last call of `timer`.

    --> timer(); t = timer();
    """
    clocks = call.runtime.state(_Clocks)
    before, clocks.processor = clocks.processor, time.process_time()
    return clocks.processor - before


@builtin("clock()", see=["date", "getdate", "tic"])
def clock() -> list[float]:
    """Year, month, day, hour, minute and second.

    --> now = clock();
    """
    now = time.time()
    *whole, second = time.localtime(now)[:6]
    return [*map(float, whole), second + now % 1]


@builtin("date()", see=["clock"])
def date() -> str:
    """Today, as in "21-Dec-2026".

    --> today = date();
    """
    now = time.localtime()
    return f"{now.tm_mday}-{_MONTHS[now.tm_mon - 1]}-{now.tm_year}"


@builtin("getdate()", 'getdate("s")', see=["clock"])
def getdate(unit: Literal["s"] | None = None) -> int | list[float]:
    """The date and time as ten numbers, or with "s" the seconds since 1970.

    They are the year, month, ISO week, day of the year, of the week (Sunday is 1) and of the
    month, hour, minute, second and millisecond.

    --> now = getdate();
    """
    seconds = time.time()
    if unit:
        return int(seconds)
    t = time.localtime(seconds)
    days = (int(time.strftime("%V", t)), t.tm_yday, (t.tm_wday + 1) % 7 + 1, t.tm_mday)
    return [*map(float, (*t[:2], *days, *t[3:6], int(seconds % 1 * 1000)))]


@builtin("cputime()", see=["timer", "tic"])
def cputime() -> float:
    """The seconds of processor time that this process has used.

    --> cputime() > 0
    """
    return time.process_time()


def _day(reading: Array) -> int:
    try:
        year, month, day, _, _, _ = reading
        return datetime.date(int(year), int(month), int(day)).toordinal()
    except (ValueError, OverflowError):
        raise PolyreplError("a time must be [year month day hour minute second]") from None


@builtin("etime(later, earlier)", see=["clock", "tic"])
def etime(later: RealVector, earlier: RealVector) -> float:
    """The seconds between two times that clock gave.

    --> etime([2024 3 1 0 0 5], [2024 2 29 0 0 0])
    """
    days = _day(later) - _day(earlier)
    return 86400.0 * days + float((later[3:] - earlier[3:]) @ [3600, 60, 1])
