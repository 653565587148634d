"""Drives the real prompt, and draws its screen as docs/prompt.png: `python -m docs.picture`."""

import tempfile
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont

from tests.terminal import Terminal

ROWS, COLUMNS = 44, 84
ENTRIES = ("p = (%s - 1)^2 * (%s + 2)", "roots(p)'", "plotpoly(p, -2.3, 2)")
UNFINISHED = "verif\t"
CELL_WIDTH, CELL_HEIGHT, MARGIN, FONT_SIZE = 12, 24, 20, 20
BACKGROUND = "#1b1e25"
COLOURS = {
    "default": "#d9dde4",
    "red": "#ef7078",
    "green": "#98c879",
    "brown": "#e5c07b",
    "blue": "#61afef",
    "magenta": "#c678dd",
    "cyan": "#56c2ce",
    "brightblack": "#8a919e",
}
BRAILLE = 0x2800
BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))  # by bit


def screen_of_session(home):
    # A plot fits the terminal, so it is drawn in a low one, which then grows.
    prompt = Terminal(home, rows=20, columns=COLUMNS)
    prompt.screen.resize(ROWS, COLUMNS)
    for entry in ENTRIES:
        prompt.enter(entry)
    prompt.send(UNFINISHED)
    prompt.shows("verifyroots")
    prompt.close()
    return prompt.screen, prompt.text.count("\n") + 1


def font(name):
    return ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts", "ttf", name), FONT_SIZE)


def draw_braille(canvas, x, y, bits, colour):
    """The font has no braille."""
    for bit, (column, row) in enumerate(BRAILLE_DOTS):
        if bits >> bit & 1:
            left, top = x + 1 + column * CELL_WIDTH // 2, y + 1 + row * CELL_HEIGHT // 4
            canvas.ellipse((left, top, left + 3, top + 3), colour)


def picture(screen, rows):
    fonts = {False: font("DejaVuSansMono.ttf"), True: font("DejaVuSansMono-Bold.ttf")}
    size = (COLUMNS * CELL_WIDTH + 2 * MARGIN, rows * CELL_HEIGHT + 2 * MARGIN)
    image = Image.new("RGB", size, BACKGROUND)
    canvas = ImageDraw.Draw(image)
    for row in range(rows):
        for column, cell in screen.buffer[row].items():
            x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
            colour = COLOURS.get(cell.fg) or COLOURS.get(cell.fg.removeprefix("bright"))
            colour = colour or f"#{cell.fg}"
            if 0 <= (bits := ord(cell.data or " ") - BRAILLE) < 256:
                draw_braille(canvas, x, y, bits, colour)
            else:
                canvas.text((x, y), cell.data, colour, fonts[cell.bold])
    return image


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        image = picture(*screen_of_session(Path(folder)))
    image.save(Path(__file__).with_name("prompt.png"), optimize=True)
