"""Deep recursion ends in an error or a result, on a stack as small as that of Windows."""

import subprocess
import sys

import pytest

resource = pytest.importorskip("resource")


def on_small_stack(text):
    def shrink():
        resource.setrlimit(resource.RLIMIT_STACK, (2_000_000, 2_000_000))

    command = [sys.executable, "-m", "polyrepl", "-e", text]
    return subprocess.run(command, capture_output=True, text=True, preexec_fn=shrink)


@pytest.mark.parametrize(
    "text",
    [
        "function y = f(x), y = intg(0, 1, f); endfunction, f(1)",
        "function y = f(t, x), y = ode(1, 0, 1, f); endfunction, f(1, 1)",
        "s = 1; t = 1; for k = 1:9000, s = list(s); t = list(t); end, isequal(s, t)",
    ],
)
def test_endless_recursion_is_an_error(text):
    done = on_small_stack(text)
    assert done.returncode == 1
    assert "nested too deeply" in done.stderr


def test_the_default_depth_of_calls_still_fits():
    text = "function n = f(k), n = 0; if k then n = f(k-1) + 1; end, endfunction, disp(f(990))"
    assert on_small_stack(text).stdout.split() == ["990."]


@pytest.mark.parametrize("wrapped", ['struct("a", s)', "{s}", "list(s)"])
def test_a_deeply_nested_value_is_freed(wrapped):
    done = on_small_stack(f"s = 1; for k = 1:30000, s = {wrapped}; end, s = 2; disp(s)")
    assert (done.returncode, done.stdout.split()) == (0, ["2."])
