"""What a session remembers besides its variables."""

from contextvars import ContextVar
from typing import Literal

from polyrepl.dialect import SCILAB, Dialect

NumberStyle = Literal["scilab", "short", "long"]
IntervalStyle = Literal["infsup", "midrad", "_", "__"]
PolynomialStyle = Literal["native", "twoline", "unicode", "ascii", "upolysparse", "upolyvector"]


class Settings:
    """Display formats and the few switches that change a computation."""

    def __init__(self, dialect: Dialect = SCILAB) -> None:
        self.dialect = dialect
        self.numbers: NumberStyle | None = None  # None is the dialect's
        self.exponential = False  # format("e", n), format short e
        self.digits = 10  # the width in Scilab's format("v", 10)
        self.compact = True  # MATLAB's layout without blank lines
        self.intervals: IntervalStyle = "infsup"
        self.polynomials: PolynomialStyle = "native"
        self.descending = False
        self.width = 80
        self.unicode = True  # whether the output can show more than ASCII
        self.simplify = True  # simp_mode
        self.evaluate_univariate: Literal["horner", "power"] = "horner"
        self.evaluate_multivariate: Literal["horner", "power"] = "power"
        self.foreign_variable: Literal["auto", "warn", "error"] = "warn"

    @property
    def number_style(self) -> NumberStyle:
        return self.numbers or self.dialect.number_style


# A session sets this while it runs, since operators take no argument but their operands.
ACTIVE_SETTINGS: ContextVar[Settings] = ContextVar("settings")


def active_settings() -> Settings:
    """The settings of the session that is running, or the defaults outside one."""
    return ACTIVE_SETTINGS.get(None) or Settings()
