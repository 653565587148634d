import pytest
from hypothesis import settings

from polyrepl import PolyreplError, Session

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def session():
    return Session()


@pytest.fixture
def run(session):
    """Run statements in this test's session, and give what they print."""
    return session.run


@pytest.fixture
def value(session):
    """An expression's value: a Python scalar if it is 1x1, and otherwise nested lists."""

    def evaluate(expression):
        session.run(f"tested_value = {expression};")
        array = session["tested_value"]
        return array.item() if array.size == 1 else array.tolist()

    return evaluate


@pytest.fixture
def error(session):
    """The message of the error that the statements must raise."""

    def message(text):
        with pytest.raises(PolyreplError) as caught:
            session.run(text)
        assert caught.value.__cause__ is None, "only the safety net caught it"
        return str(caught.value)

    return message
