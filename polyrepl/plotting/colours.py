"""Colours, as red, green and blue from 0 to 255."""

Colour = tuple[int, int, int]

BLACK: Colour = (0, 0, 0)
WHITE: Colour = (255, 255, 255)
GREY: Colour = (150, 150, 150)
RED: Colour = (255, 0, 0)
GREEN: Colour = (0, 128, 0)
BLUE: Colour = (0, 0, 255)

# The colours that successive curves take.
CYCLE: tuple[Colour, ...] = (
    BLUE, GREEN, RED, (0, 191, 191), (191, 0, 191), (191, 191, 0), (64, 64, 64),
)  # fmt: skip

# Scilab's default colour map: colour number n is entry n - 1.
NUMBERED: tuple[Colour, ...] = (
    BLACK, BLUE, (0, 255, 0), (0, 255, 255), RED, (255, 0, 255), (255, 255, 0), WHITE,
    (0, 0, 144), (0, 0, 176), (0, 0, 208), (135, 206, 255),
    (0, 144, 0), (0, 176, 0), (0, 208, 0), (0, 144, 144), (0, 176, 176), (0, 208, 208),
    (144, 0, 0), (176, 0, 0), (208, 0, 0), (144, 0, 144), (176, 0, 176), (208, 0, 208),
    (128, 48, 0), (160, 64, 0), (192, 96, 0),
    (255, 128, 128), (255, 160, 160), (255, 192, 192), (255, 224, 224), (255, 215, 0),
)  # fmt: skip

# From low to high, on a surface whose figure has no colour map of its own.
HEIGHTS: tuple[Colour, ...] = (
    (60, 70, 220), (0, 150, 200), (40, 170, 90), (220, 190, 30), (230, 70, 40),
)  # fmt: skip


def cycled(position: int) -> Colour:
    return CYCLE[position % len(CYCLE)]


def shade(heights: tuple[Colour, ...], share: float) -> Colour:
    """The colour that lies that share of the way through a colour map."""
    place = min(max(share, 0), 1) * (len(heights) - 1) if share == share else 0
    below = min(int(place), len(heights) - 2)
    pairs = zip(heights[below], heights[below + 1], strict=True)
    red, green, blue = (round(a + (place - below) * (b - a)) for a, b in pairs)
    return red, green, blue
