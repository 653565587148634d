import pytest


@pytest.fixture
def examples(run):
    run("s = %s; z = %z;")
    run("p = polynom([1 -3 0 4]); P = polynom([-3 4 9], [2 3; 4 0; 2 2], {'a' 'b'});")
    run("r = polynom([infsup(1,2) infsup(-4,2) infsup(-3,1)]);")
