import subprocess
import sys

import numpy as np
import pytest

from polyrepl.errors import PolyreplError
from polyrepl.plotting import Desk
from polyrepl.plotting.figure import Curve


def draw(desk, title):
    figure = desk.current()
    figure.current_axes().elements.append(Curve(np.arange(3.0), np.arange(3.0)))
    figure.current_axes().title.text = title
    figure.changed = True
    return figure


def titles(desk):
    figures, _ = desk.flush()
    return [figure.axes[0].title.text for figure in figures]


def test_a_figure_is_shown_once_for_each_change():
    desk = Desk()
    draw(desk, "one")
    assert titles(desk) == ["one"]
    assert titles(desk) == []
    draw(desk, "two")
    assert titles(desk) == ["two"]


def test_a_figure_with_nothing_in_it_is_not_shown():
    desk = Desk()
    desk.current().current_axes()
    desk.current().changed = True
    assert titles(desk) == []


def test_figures_cleared_or_closed_unseen_are_still_shown():
    desk = Desk()
    desk.clear(draw(desk, "cleared"))
    figure = draw(desk, "replaced")
    desk.clear_axes(figure, figure.current_axes())
    desk.close(draw(desk, "closed"))
    draw(desk, "open")
    assert titles(desk) == ["cleared", "replaced", "closed", "open"]


def test_a_long_animation_keeps_its_last_frames_and_counts_the_rest():
    desk = Desk()
    for frame in range(103):
        desk.clear(draw(desk, f"frame {frame}"))
    figures, dropped = desk.flush()
    assert (dropped, figures[0].axes[0].title.text) == (3, "frame 3")


def test_a_figure_keeps_its_file_until_it_is_cleared(tmp_path):
    desk = Desk(tmp_path / "new")
    for title in ("first", "retitled"):
        draw(desk, title)
        titles(desk)
    desk.clear(desk.current())
    draw(desk, "second")
    titles(desk)
    assert [path.name for path in desk.saved] == ["figure-1.png", "figure-2.png"]
    assert all(path.read_bytes().startswith(b"\x89PNG") for path in desk.saved)


def test_a_folder_that_cannot_be_written_is_an_error(tmp_path):
    (tmp_path / "file").touch()
    desk = Desk(tmp_path / "file")
    draw(desk, "one")
    with pytest.raises(PolyreplError, match="cannot write"):
        titles(desk)


def test_a_desk_that_draws_nothing_imports_no_renderer():
    program = (
        "import sys; from polyrepl.plotting import Desk; Desk().flush();"
        "sys.exit(bool({'uniplot', 'matplotlib'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
