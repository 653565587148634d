"""The displays of numbers, booleans and strings, and of the values that are a line of text."""

from polyrepl.printer.interface import display, headed
from polyrepl.printer.matrices import array_lines, real_cell
from polyrepl.printer.source import brief_source
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.identity import Eye
from polyrepl.values.plain import as_array
from polyrepl.values.ranges import DeferredRange


def matlab_display(value: Value, name: str, settings: Settings) -> list[str]:
    from polyrepl.printer.matlab.plain import plain_display

    return plain_display(value, name, settings)


@display.register(object)
def _plain(value: Value, name: str, settings: Settings) -> list[str]:
    if isinstance(value, Compound) and not value.stands_for:
        return headed(name, value.lines())
    if settings.number_style != "scilab":
        return matlab_display(value, name, settings)
    if isinstance(value, float):
        return headed(name, [real_cell(value, settings, mark_rounding=True)])
    if isinstance(value, str):
        is_bare = settings.dialect.bare_disp and not name
        return [value] if is_bare else headed(name, [f'  "{value}"'])
    return headed(name, array_lines(as_array(value), settings))


@display.register(Eye)
def _eye(value: Eye, name: str, settings: Settings) -> list[str]:
    return headed(name, ["eye *", *display(value.factor, "", settings)])


@display.register(DeferredRange)
def _range(value: DeferredRange, name: str, settings: Settings) -> list[str]:
    return headed(name, [" " + ":".join(brief_source(bound, settings) for bound in value.bounds)])
