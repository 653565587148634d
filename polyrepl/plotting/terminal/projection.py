"""Three-dimensional axes as flat ones: a wire mesh, without the wires that a surface hides.

Space is scaled to a cube around the origin and seen along parallel rays. Each surface is sampled
finely into a buffer of the nearest depth at each spot, and a point of a wire is kept unless the
buffer has something clearly nearer.
"""

from dataclasses import replace

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.plotting.colours import GREY, Colour
from polyrepl.plotting.figure import Axes, Axis, Curve, Element, Figure, Surface, Text
from polyrepl.plotting.scales import Scale, scale_of

_WIRES = 11  # in each direction
_SAMPLES = 301  # along a wire, and along each side of the depth samples
_BUFFER = 120  # spots along each side of the depth buffer
_CLEARLY_NEARER = 0.06  # in sides of the cube
_HEIGHT_BANDS = 5


def flattened(axes: Axes, figure: Figure) -> Axes:
    space = _Space(axes)
    elements = list(axes.drawn())
    surfaces = [e for e in elements if isinstance(e, Surface) and min(e.z.shape) > 0]
    sheets = [_resampled(space.cube(s.x, s.y, s.z)) for s in surfaces]
    for sheet in sheets:
        space.block(sheet)
    flat = space.rulers()
    for surface, sheet in zip(surfaces, sheets, strict=True):
        flat += _wires(space, sheet, surface, figure.heights)
    for element in elements:
        if isinstance(element, Curve):
            z = np.zeros_like(element.x) if element.z is None else element.z
            x, y, _ = space.seen(space.cube(element.x, element.y, z))
            flat.append(replace(element, x=x, y=y, z=None))
        elif isinstance(element, Text):
            x, y, _ = space.seen(space.cube(*np.array([[element.x], [element.y], [0.0]])))
            flat.append(replace(element, x=x[0], y=y[0]))
    x, y, _ = space.seen(np.array(np.meshgrid(*[[-0.5, 0.5]] * 3)).reshape(3, -1))
    across = Axis(limits=(1.35 * x.min(), 1.35 * x.max()), visible=False)
    up = Axis(limits=(1.15 * y.min(), y.max()), visible=False)
    return replace(axes, elements=flat, x=across, y=up, boxed=False, isometric=False)


class _Space:
    """Points are arrays whose first dimension holds x, y and z, each from -1/2 to 1/2."""

    def __init__(self, axes: Axes) -> None:
        self.scales = [scale_of(axes, name) for name in "xyz"]
        elevation, azimuth = np.radians(axes.view)
        right = np.array([-np.sin(azimuth), np.cos(azimuth), 0])
        self.eye = np.cos(elevation) * np.array([right[1], -right[0], 0])
        self.eye[2] = np.sin(elevation)
        self.rotation = np.array([right, np.cross(self.eye, right), self.eye])
        self.nearest = np.full((_BUFFER, _BUFFER), -np.inf)

    def cube(self, *coordinates: Array) -> Array:
        points = np.array(
            [s.fraction(s.reduce(c)) - 0.5 for s, c in zip(self.scales, coordinates, strict=True)]
        )
        return np.where((abs(points) <= 0.5 + 1e-9).all(axis=0), points, np.nan)

    def seen(self, points: Array) -> Array:
        """Rightward, upward, and toward the eye."""
        return np.tensordot(self.rotation, points, 1)

    def block(self, points: Array) -> None:
        x, y, depth = self.seen(points)
        np.fmax.at(self.nearest, (_spot(x), _spot(y)), depth)

    def unhidden(self, points: Array) -> tuple[Array, Array]:
        x, y, depth = self.seen(points)
        return np.where(depth + _CLEARLY_NEARER >= self.nearest[_spot(x), _spot(y)], x, np.nan), y

    def rulers(self) -> list[Element]:
        """The floor's two front edges and the leftmost upright one, with their ticks and names."""
        front = np.where(self.eye > 0, 0.5, -0.5)
        leftmost = np.where(self.rotation[0] > 0, -0.5, 0.5)
        starts = [(-0.5, front[1], -0.5), (front[0], -0.5, -0.5), (*leftmost[:2], -0.5)]
        rulers: list[Element] = []
        for direction, start, scale in zip(np.eye(3), np.array(starts), self.scales, strict=True):
            if scale.axis.visible:
                rulers += self._ruler(start, direction, scale)
        return rulers

    def _ruler(self, start: Array, direction: Array, scale: Scale) -> list[Element]:
        x, y = self.unhidden(np.linspace(start, start + direction, _SAMPLES, axis=1))
        outward = start * (1 - direction) * (1, 1, 0)
        captions = [(float(scale.fraction(at)), 0.2, text) for at, text in scale.ticks(3)]
        ruler: list[Element] = [Curve(x, y, colour=GREY, guide=True)]
        name = (1.15, 0.0) if direction[2] else (0.5, 0.65)
        for along, away, text in [*captions, (*name, scale.axis.label.text)]:
            at = self.seen(start + along * direction + away * outward)
            ruler.append(Text(at[0], at[1], text=text, centred=True))
        return ruler


def _spot(position: Array) -> Array:
    """The cube reaches less than 0.9 from its centre, whichever way it is seen."""
    return np.asarray((np.nan_to_num(position, nan=-0.9) + 0.9) / 1.8 * _BUFFER).astype(int)


def _resampled(points: Array) -> Array:
    """A grid of points with `_SAMPLES` along each side, by linear interpolation."""
    for side in (1, 2):
        position = np.linspace(0, points.shape[side] - 1, _SAMPLES)
        share = np.expand_dims(position % 1, (0, 3 - side))
        before = points.take(np.floor(position).astype(int), side)
        points = before + share * (points.take(np.ceil(position).astype(int), side) - before)
    return points


def _wires(
    space: _Space, sheet: Array, surface: Surface, heights: tuple[Colour, ...]
) -> list[Curve]:
    chosen = np.linspace(0, _SAMPLES - 1, _WIRES).astype(int)
    wires = np.concatenate([sheet[:, chosen], sheet[:, :, chosen].swapaxes(1, 2)], axis=1)
    points = np.pad(wires, ((0, 0), (0, 0), (0, 1)), constant_values=np.nan).reshape(3, -1)
    x, y = space.unhidden(points)
    if surface.colour:
        return [Curve(x, y, colour=surface.colour, label=surface.label)]
    bands = np.minimum(np.floor((points[2] + 0.5) * _HEIGHT_BANDS), _HEIGHT_BANDS - 1)
    shades = np.linspace(0, len(heights) - 1, _HEIGHT_BANDS).round().astype(int)
    return [
        Curve(np.where(bands == band, x, np.nan), y, colour=heights[shade])
        for band, shade in enumerate(shades)
    ]
