import pytest

from tests.terminal import Terminal


@pytest.fixture
def terminal(tmp_path):
    """Starts the command in a pseudo-terminal, as often as it is called."""
    started = []

    def start(*arguments, **options):
        started.append(Terminal(tmp_path, *arguments, **options))
        return started[-1]

    yield start
    for each in started:
        each.close()
