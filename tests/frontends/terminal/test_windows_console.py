"""The calls that turn escape codes on, against a stand-in for the kernel of Windows."""

from types import SimpleNamespace

import pytest

from polyrepl.frontends.terminal.streams import _turn_on_escape_codes


@pytest.mark.parametrize("has_the_mode", [True, False])
def test_the_mode_is_added_to_those_in_force(has_the_mode):
    asked = []

    def get_mode(handle, mode):
        mode._obj.value = 3
        return 1

    kernel = SimpleNamespace(
        GetStdHandle=lambda number: 7,
        GetConsoleMode=get_mode,
        SetConsoleMode=lambda handle, mode: asked.append((handle.value, mode)) or has_the_mode,
    )
    assert _turn_on_escape_codes(kernel) is has_the_mode
    assert asked == [(7, 7)]
