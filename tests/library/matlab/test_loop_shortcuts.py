from itertools import product

import numpy as np
import pytest

from polyrepl import PolyreplError, Session

NUMBERS = "0 3 -7 2.5 -0.5 0.49999999999999994 0.1 170 171 1e20 Inf NaN".split()
ARRAYS = (
    "[3,1,4] [0.1;0.2;0.3] [0,0] [1,NaN] [NaN,0] [Inf,-Inf] [1,2;3,4] [1i,2] [] sin(1:70)".split()
)
CALLS = {
    **dict.fromkeys(("sum", "prod", "max", "min", "any", "all"), ARRAYS),
    **dict.fromkeys(("round", "factorial"), NUMBERS),
    **{key: [*map(",".join, product(NUMBERS, repeat=2))] for key in ("mod", "rem", "atan2")},
}


def outcome(session, call):
    try:
        session.run(f"y = {call};")
    except PolyreplError as error:
        return error.message
    return session["y"].dtype, session["y"]


@pytest.mark.parametrize("name", CALLS)
def test_a_shortcut_gives_what_the_general_routine_does(name):
    session = Session("intlab")
    for arguments in CALLS[name]:
        general = outcome(session, f"feval(@{name}, {arguments})")
        np.testing.assert_equal(outcome(session, f"{name}({arguments})"), general, arguments)
