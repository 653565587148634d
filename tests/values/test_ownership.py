"""A write in place is never seen through another name."""

import subprocess
import sys


def test_a_tracer_does_not_make_a_shared_value_look_owned():
    script = """
import sys
def tracer(frame, event, argument):
    frame.f_locals
    return tracer
sys.settrace(tracer)
from polyrepl import Session
session = Session()
for _ in range(2):
    session.run("a = [1 2 3] + 0; b = a; b(1) = 5; c = a; c(1, 2) = 5; d = a; d(1:2) = 5;")
    print(session["a"].tolist())
    sys.settrace(None)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.split("\n") == ["[[1.0, 2.0, 3.0]]"] * 2 + [""]
