"""The toolbox's options, under INTLAB's names."""

from typing import NamedTuple

from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.settings import Settings
from polyrepl.values.plain import describe


class _Option(NamedTuple):
    prefix: str
    setting: str
    subject: str
    choices: dict[str, tuple[str, str]]  # suffix: the setting's value, and what it means

    def in_force(self, settings: Settings) -> str:
        current = getattr(settings, self.setting)
        matching = (suffix for suffix, (value, _) in self.choices.items() if value == current)
        return self.prefix + next(matching, next(iter(self.choices)))


_SCHEMES = {"Horner": ("horner", "by Horner's scheme"), "Power": ("power", "term by term")}
_OPTIONS = (
    _Option(
        "DisplayUPoly",
        "polynomials",
        "Polynomials in one variable are displayed",
        {"Sparse": ("upolysparse", "one term a line"), "Vector": ("upolyvector", "as a vector")},
    ),
    _Option(
        "EvaluateUPoly",
        "evaluate_univariate",
        "Polynomials in one variable are evaluated",
        _SCHEMES,
    ),
    _Option(
        "EvaluateMPoly",
        "evaluate_multivariate",
        "Polynomials in several variables are evaluated",
        _SCHEMES,
    ),
    _Option(
        "AccessVariable",
        "foreign_variable",
        "Naming a variable that a polynomial lacks",
        {
            "Auto": ("auto", "passes silently"),
            "Warn": ("warn", "gives a warning"),
            "Error": ("error", "is an error"),
        },
    ),
)


@builtin("polynominit(option)", "polynominit(option, see)", see=["intvalinit", "format"])
def polynominit(call: Call, option: str, see: bool = True) -> str | None:
    """Set or ask for an option of the polynom toolbox. Case does not matter.

    DisplayUPolySparse, DisplayUPolyVector: how a polynomial in one variable prints
    EvaluateUPolyHorner, EvaluateUPolyPower: how it is evaluated
    EvaluateMPolyPower, EvaluateMPolyHorner: the same in several variables
    AccessVariableWarn, AccessVariableAuto, AccessVariableError: naming a variable that is absent

    The first of each line holds at the start. A bare prefix gives the option in force. "Init"
    goes back to the start, but with EvaluateMPolyHorner. A change is announced unless `see` is 0.

    --> polynominit("EvaluateUPolyPower")
    --> polynominit("EvaluateUPoly")
    """
    word = option.lower()
    if word == "init":
        for known in _OPTIONS:
            setattr(call.settings, known.setting, getattr(Settings(), known.setting))
        call.settings.evaluate_multivariate = "horner"
        call.runtime.write_lines(["===> The polynom toolbox's options are reset"] * see)
        return "Init" if call.nargout else None
    for known in _OPTIONS:
        if word == known.prefix.lower():
            return known.in_force(call.settings)
        for suffix, (value, meaning) in known.choices.items():
            if word == (known.prefix + suffix).lower():
                setattr(call.settings, known.setting, value)
                call.runtime.write_lines([f"===> {known.subject} {meaning}"] * see)
                return known.prefix + suffix if call.nargout else None
    names = ", ".join(f"{known.prefix}[{'|'.join(known.choices)}]" for known in _OPTIONS)
    raise PolyreplError(f"the option must be {names} or Init, not {describe(option)}", argument=1)
