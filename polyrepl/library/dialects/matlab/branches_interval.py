"""The same branches for intervals."""

from polyrepl.library.intervals.elementwise import through_arb

DECLARED = (through_arb("acot"), through_arb("acoth"))
