"""`plot` and the calls that take its arguments."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import to_numbers
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.axes_properties import set_logarithmic
from polyrepl.library.graphics.handles import aimed, answer, set_properties
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.series import (
    around_roots,
    data_of,
    flat,
    is_polynomial,
    paired,
    values_at,
)
from polyrepl.library.graphics.target import Target, plot_policy
from polyrepl.plotting.colours import cycled
from polyrepl.plotting.figure import Curve
from polyrepl.plotting.shapes import Points
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import describe

_LOG_FLAGS = ("nn", "nl", "ln", "ll")

# The data, what its line specification sets, and its own properties.
Series = tuple[list[Value], dict[str, Any], list[Value]]


@builtin(
    "plot(y)",
    "plot(x, y)",
    "plot(x, y, linespec, x2, y2, ...)",
    "plot(..., property, value, ...)",
    "plot(axes, logflag, ...)",
    "h = plot(...)",
    see=["plot2d", "plotpoly", "hold", "legend", "xs2png"],
    aliases=["comet"],
)
def plot(call: Call, *arguments: Value) -> Value | None:
    """Draw curves, one for each column of y.

    y may also be a function, polynomials or rationals. Without x, these are drawn around their
    roots, and a polynom or a series as by `plotpoly`.

    A linespec joins a colour (r g b c m y k
    w), a line (- -- : -.) and a marker (. o x + * s d ^ v > < p). The curves are added to the
    plot; in the intlab dialect they replace it unless `hold on`.

    --> x = 0:0.1:6; plot(x, sin(x), "r", x, cos(x), "b--")
    --> clf; plot(-2:0.1:2, %s^3 - %s, "LineWidth", 2)
    --> clf; plot(%s^3 - %s)
    """
    if len(arguments) == 1 and is_polynomial(arguments[0]) and not isinstance(arguments[0], Poly):
        plotpoly = call.runtime.library.find("plotpoly")
        assert isinstance(plotpoly, Function)
        plotpoly.call(arguments, 0)
        return None
    return _plot(call, arguments)


def _logarithmic(name: str, flags: str, axes: str, example: str) -> Declaration:
    def draw(call: Call, *arguments: Value) -> Value | None:
        return _plot(call, arguments, flags)

    see = [other for other in ("plot", "semilogx", "semilogy", "loglog") if other != name]
    doc = f"As `plot`, with {axes}.\n\n--> {example}"
    return declare(draw, f"{name}(x, y, ...)", doc=doc, see=see)


DECLARED = (
    _logarithmic(
        "semilogx", "ln", "a logarithmic x axis", "f = 10.^(0:0.1:3); semilogx(f, 1 ./ (1 + f/30))"
    ),
    _logarithmic("semilogy", "nl", "a logarithmic y axis", 'semilogy(1:10, 2.^(1:10), "o-")'),
    _logarithmic("loglog", "ll", "both axes logarithmic", "loglog(1:100, (1:100).^3)"),
)


@builtin("stem(y)", "stem(x, y, ...)", see=["plot", "plot2d3"])
def stem(call: Call, *arguments: Value) -> Value | None:
    """As `plot`, with a marker on an upright line for each point.

    --> stem(0:10, 0.7.^(0:10))
    """
    look: dict[str, Any] = {"joining": "stems", "marked": True, "marker": "o"}
    solid = [a for a in arguments if not (isinstance(a, str) and a in ("fill", "filled"))]
    return _plot(call, solid, look=look | ({"marker": "."} if len(solid) < len(arguments) else {}))


@builtin("stairs(y)", "stairs(x, y, ...)", see=["plot", "plot2d2"])
def stairs(call: Call, *arguments: Value) -> Value | None:
    """As `plot`, with each value held until the next.

    --> stairs([1 3 2 4 4])
    """
    return _plot(call, arguments, look={"joining": "steps"})


@builtin("plot3(x, y, z)", "plot3(x, y, z, linespec, property, value, ...)", see=["param3d"])
def plot3(call: Call, x: Value, y: Value, z: Value, *style: Value) -> Value | None:
    """Draw a curve in space.

    --> t = 0:0.1:19; plot3(cos(t), sin(t), t, "r")
    """
    [(_, look, _), *more], properties = _split([data_of(x), data_of(y), *style])
    if more:
        raise PolyreplError("wanted x, y and z of one curve, and then its style")
    across, along, up = flat(data_of(x), data_of(y), data_of(z))
    curve = replace(Curve(across, along, up, colour=cycled(0)), **look)
    return _show(call, Target.current(call), [curve], properties)


def _plot(
    call: Call, arguments: Sequence[Value], log: str = "", look: dict[str, Any] | None = None
) -> Value | None:
    target, rest = aimed(call, arguments)
    if rest and isinstance(rest[0], str) and rest[0] in _LOG_FLAGS:
        log = str(rest.pop(0))
    series, properties = _split(rest)
    # Scilab starts each call at the first colour, and MATLAB goes on from the curves it holds.
    held = len(target.curves()) if plot_policy(call).continues_colours and target.axes.hold else 0
    curves: list[Curve] = []
    for data, specified, own in series:
        for x, y in _points(call, data):
            colour = {"colour": cycled(held + len(curves))}
            curve = target.curve(x, y, colour | (look or {}) | specified)
            curve.joined |= look is not None
            set_properties([Node(target.manager, target.figure, curve)], own)
            curves.append(curve)
    result = _show(call, target, curves, properties)
    target.axes.y.zero_line |= any(curve.joining == "stems" for curve in curves)
    target.axes.y.zero_line |= any(len(d) == 1 and isinstance(d[0], Poly) for d, _, _ in series)
    if log:
        set_logarithmic(target.axes, log)
    return result


def _show(call: Call, target: Target, curves: list[Curve], properties: list[Value]) -> Value | None:
    changed = target.figure.changed
    set_properties([Node(target.manager, target.figure, curve) for curve in curves], properties)
    target.figure.changed = changed  # the plot that is about to be replaced has not changed
    target.begin(plot_policy(call).replaces)
    target.add_plot(curves)
    return answer(call, target, *curves)


def _split(arguments: list[Value]) -> tuple[list[Series], list[Value]]:
    """The series, and the names and values of properties that follow them."""
    series: list[Series] = []
    rest = list(arguments)
    while rest and not isinstance(rest[0], str):
        data = [rest.pop(0)]
        if rest and not isinstance(rest[0], str):
            data.append(rest.pop(0))
        look = _specified(rest[0]) if rest and isinstance(rest[0], str) else None
        if look is not None:
            rest.pop(0)
        # Octave lets each series have properties of its own.
        own = next((k for k in range(0, len(rest), 2) if not isinstance(rest[k], str)), 0)
        series.append((data, look or {}, [rest.pop(0) for _ in range(own)]))
    if not series:
        raise PolyreplError(f"wanted data to draw, not {describe(rest[0]) if rest else 'nothing'}")
    if len(rest) == 1:
        raise PolyreplError(
            f"{describe(rest[0])} is neither a line specification nor a property with a value",
            hint='a line specification joins a colour, a line and a marker, as in "r--o"',
        )
    return series, rest


def _specified(text: str) -> dict[str, Any] | None:
    """As in Octave, the name for the legend may stand between semicolons: "r;data;"."""
    before, *label = text.split(";")
    look = styles.line_specification(before + "".join(label[1:]))
    return look | {"label": label[0]} if look is not None and label else look


def _points(call: Call, data: list[Value]) -> list[Points]:
    if len(data) == 2:
        x = data_of(data[0])
        return paired(x, values_at(data[1], x))
    if isinstance(data[0], Poly | Rational):
        x = around_roots(data[0])
        return paired(x, values_at(data[0], x))
    y, numbers = data_of(data[0]), to_numbers(data[0])
    if plot_policy(call).has_complex_plane and numbers is not None and np.iscomplexobj(numbers):
        return paired(y, numbers.imag.copy())
    return paired(None, y)
