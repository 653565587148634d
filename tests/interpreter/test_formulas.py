"""A formula in a loop, which is compiled for real scalars, means what it does outside one."""

import random

import pytest

from polyrepl import PolyreplError

VARIABLES = "a = 3; b = -0.5; z = 0; n = %nan; h = 1e308; c = 2*%i; v = [1 2]; t = %t; k = int8(5);"
LEAVES = ["a", "a", "b", "b", "z", "n", "h", "c", "v", "t", "k", "2", "0", "%pi", "missing"]


def formula(generator, depth):
    if not depth or generator.random() < 0.2:
        return generator.choice(LEAVES)
    left, right = formula(generator, depth - 1), formula(generator, depth - 1)
    operator = generator.choice(["+", "-", "*", "/", "./", "<", "==", "^"])
    if operator == "^":
        return f"({left})^{generator.choice([2, 2, 3, 10])}"
    return f"({left} {operator} {right})"


def outcome(run, text):
    try:
        return run(text)
    except PolyreplError as error:
        return error.message, error.span.source.text[error.span.start : error.span.end]


@pytest.mark.parametrize("seed", range(10))
def test_a_loop_gives_the_same_value_or_the_same_error(run, seed):
    generator = random.Random(seed)
    run(VARIABLES)
    for _ in range(60):
        text = f"y = {formula(generator, 3)}"
        assert outcome(run, f"for round = 1:1, {text}, end") == outcome(run, text), text


@pytest.mark.parametrize("seed", range(5))
def test_a_function_gives_the_same_at_each_call(run, seed):
    """From its third call on, a function that is one formula runs without a frame."""
    generator = random.Random(seed)
    run(f"{VARIABLES} funcprot(0);")
    for _ in range(60):
        run(f"function y = f(a, b, z), y = {formula(generator, 2)}; endfunction")
        call = f"y = f({', '.join(generator.choices('abznhcv', k=3))})"
        first, *later = (outcome(run, call) for _ in range(4))
        assert later == [first] * 3
