"""Prints the tables of docs/performance.md. Arguments pick the rows whose title holds one."""

import math
import statistics
import sys
from collections.abc import Iterator

from benchmarks import control, exact, growth, series, speed, whole_programs
from benchmarks.runners import Measurement, PeerMissingError


def _wanted(title: str) -> bool:
    return len(sys.argv) < 2 or any(word in title for word in sys.argv[1:])


def _best(row: speed.Row) -> dict[str, Measurement]:
    """Each program's fastest run. They take turns, so that a busy spell hits all alike."""
    runs: dict[str, list[Measurement]] = {}
    for _ in range(row.runs):
        for name, runner in {"polyrepl": row.ours, **row.peers}.items():
            try:
                measurement = runner()
            except PeerMissingError:
                continue
            runs.setdefault(name, []).append(measurement)
    return {name: min(measurements) for name, measurements in runs.items()}


def _cell(measurement: Measurement) -> str:
    return f"{measurement.seconds:.3g} s, {measurement.megabytes:.0f} MB"


def _speed_cells(row: speed.Row) -> list[str]:
    peers = _best(row)
    ours = peers.pop("polyrepl")
    if not peers:
        return [row.work, _cell(ours), "not installed" if row.peers else "none", "", ""]
    for name, peer in peers.items():
        pairs = zip(ours.answer, peer.answer, strict=True)
        if not all(math.isclose(a, b, rel_tol=1e-9) for a, b in pairs):
            sys.exit(f"{row.work}: polyrepl gives {ours.answer}, and {name} {peer.answer}")
    name = min(peers, key=lambda name: peers[name])
    ratio = ours.seconds / peers[name].seconds
    if row.target and ratio > row.target:
        print(f"{row.work}: over its target of {row.target}x", file=sys.stderr)
    return [row.work, _cell(ours), name, _cell(peers[name]), f"{ratio:.3g}x"]


def _program_cells() -> Iterator[list[str]]:
    ratios = []
    for row in (row for row in whole_programs.rows() if _wanted(row.work)):
        yield (cells := _speed_cells(row))
        ratios += [float(cells[-1][:-1])] if cells[-1] else []
    if ratios:
        yield ["geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.3g}x"]
        yield ["worst", "", "", "", f"{max(ratios):.3g}x"]


def _growth_cells(row: growth.Growth) -> list[str]:
    small, large = row.measure(row.size), row.measure(10 * row.size)
    factor = f"{large.seconds / small.seconds:.1f}x"
    return [row.work, str(row.size), _cell(small), _cell(large), factor]


def _print_table(heading: list[str], rows: Iterator[list[str]]) -> None:
    for count, cells in enumerate(rows):
        if not count:
            print(f"\n| {' | '.join(heading)} |\n|{' --- |' * len(heading)}")
        print(f"| {' | '.join(cells)} |", flush=True)


_BESIDE_A_PEER = ["work", "polyrepl", "peer", "peer's", "ratio"]
_print_table(_BESIDE_A_PEER, _program_cells())
_print_table(_BESIDE_A_PEER, (_speed_cells(row) for row in speed.rows() if _wanted(row.work)))
_print_table(
    ["work", "n", "at n", "at 10 n", "time grows"],
    (_growth_cells(row) for row in growth.ROWS if _wanted(row.work)),
)
# These come last, since their large inputs would count in the peak memory of each later child.
for topic in (series, control, exact):
    _print_table(_BESIDE_A_PEER, (_speed_cells(row) for row in topic.rows() if _wanted(row.work)))
