import subprocess
import sys

import numpy as np
import pytest

from polyrepl.errors import PolyreplError
from polyrepl.plotting import FigureManager
from polyrepl.plotting.figure import Curve


def draw(manager, title):
    figure = manager.current()
    figure.current_axes().elements.append(Curve(np.arange(3.0), np.arange(3.0)))
    figure.current_axes().title.text = title
    figure.changed = True
    return figure


def titles(manager):
    figures, _ = manager.flush()
    return [figure.axes[0].title.text for figure in figures]


def test_a_figure_is_shown_once_for_each_change():
    manager = FigureManager()
    draw(manager, "one")
    assert titles(manager) == ["one"]
    assert titles(manager) == []
    draw(manager, "two")
    assert titles(manager) == ["two"]


def test_a_figure_with_nothing_in_it_is_not_shown():
    manager = FigureManager()
    manager.current().current_axes()
    manager.current().changed = True
    assert titles(manager) == []


def test_figures_cleared_or_closed_unseen_are_still_shown():
    manager = FigureManager()
    manager.clear(draw(manager, "cleared"))
    figure = draw(manager, "replaced")
    manager.clear_axes(figure, figure.current_axes())
    manager.close(draw(manager, "closed"))
    draw(manager, "open")
    assert titles(manager) == ["cleared", "replaced", "closed", "open"]


def test_a_long_animation_keeps_its_last_frames_and_counts_the_rest():
    manager = FigureManager()
    for frame in range(103):
        manager.clear(draw(manager, f"frame {frame}"))
    figures, dropped = manager.flush()
    assert (dropped, figures[0].axes[0].title.text) == (3, "frame 3")


def test_a_figure_keeps_its_file_until_it_is_cleared(tmp_path):
    manager = FigureManager(tmp_path / "new")
    for title in ("first", "retitled"):
        draw(manager, title)
        titles(manager)
    manager.clear(manager.current())
    draw(manager, "second")
    titles(manager)
    assert [path.name for path in manager.saved] == ["figure-1.png", "figure-2.png"]
    assert all(path.read_bytes().startswith(b"\x89PNG") for path in manager.saved)


def test_a_folder_that_cannot_be_written_is_an_error(tmp_path):
    (tmp_path / "file").touch()
    manager = FigureManager(tmp_path / "file")
    draw(manager, "one")
    with pytest.raises(PolyreplError, match="cannot write"):
        titles(manager)


def test_a_manager_that_draws_nothing_imports_no_renderer():
    program = (
        "import sys; from polyrepl.plotting import FigureManager; FigureManager().flush();"
        "sys.exit(bool({'uniplot', 'matplotlib'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
