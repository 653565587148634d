"""What a value is, and what the kinds beyond numbers, booleans and strings must answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

Shape: TypeAlias = tuple[int, ...]
# A mutable holder, and the key under which it keeps a value.
Slot: TypeAlias = tuple[Any, Any]


class Compound:
    """A value that is not a plain scalar or array. Once made, it is never changed.

    The one exception is invisible: a value that nothing else refers to may be updated in place
    (see `assignment`).
    """

    __slots__ = ()

    # Of two operands the higher rank is asked first: Poly 10, Rational 20, Intval 30, Polynom 40.
    # A rank above 0 also lets built-ins be extended for the kind.
    rank = 0
    type_code = 17  # what type() gives

    @property
    def type_name(self) -> str:
        """What typeof() gives."""
        raise NotImplementedError

    @property
    def shape(self) -> Shape:
        return (1, 1)

    def describe(self) -> str:
        """A noun phrase for messages, such as "a 2x2 polynomial matrix"."""
        return with_article(self.type_name)

    def lines(self) -> list[str]:
        """The display of a kind that the printer has no layout for."""
        return [f"  {self.describe()}"]

    def operate(self, operator: str, left: Value, right: Value) -> Value | None:
        """`left operator right`, one of which is this value; None if it has no meaning here."""
        return None

    def negated(self) -> Value:
        raise PolyreplError(f"cannot negate {self.describe()}")

    def transposed(self, conjugate: bool) -> Value:
        raise PolyreplError(f"cannot transpose {self.describe()}")

    def equals(self, other: Value) -> bool:
        """What isequal() gives."""
        return self is other

    def extent(self, position: int, count: int) -> int:
        """What `$` stands for in subscript `position` (from 0) of `count`."""
        raise PolyreplError(f"$ and end have no meaning in a subscript of {self.describe()}")

    def read(self, subscripts: Sequence[Value]) -> Results:
        """`x(subscripts)`"""
        raise PolyreplError(f"{self.describe()} takes no subscripts")

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        """x after `x(subscripts) = value`. If `owned`, x itself may be reused."""
        raise PolyreplError(f"cannot assign to a part of {self.describe()}")

    def braces(self, subscripts: Sequence[Value]) -> Results:
        """`x{subscripts}` and `x<subscripts>`"""
        raise PolyreplError(f"{{...}} wants a cell or one polynomial, not {self.describe()}")

    def with_braces(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        """x after `x{subscripts} = value`."""
        raise PolyreplError(f"assigning with {{...}} wants a cell, not {self.describe()}")

    def field_names(self) -> Sequence[str]:
        return ()

    def field(self, name: str) -> Value:
        """`x.name`"""
        known = ", ".join(self.field_names())
        others = f"; its fields are {known}" if known else ""
        raise PolyreplError(f'{self.describe()} has no field "{name}"{others}')

    def with_field(self, name: str, value: Value) -> Value:
        """x after `x.name = value`."""
        raise PolyreplError(f'cannot assign to the field "{name}" of {self.describe()}')

    def slot(self, kind: str, key: Any) -> Slot | None:
        """Where the part at one step of a path is kept, if nothing else shares that holder."""
        return None


Value: TypeAlias = float | complex | bool | str | Array | Compound
# A call or a subscript gives one value, several, or (the empty tuple) none.
Results: TypeAlias = Value | tuple[Value, ...]


class Function(Compound):
    """Anything that can be called."""

    __slots__ = ()

    name: str
    type_code = 13

    @property
    def type_name(self) -> str:
        return "function"

    def describe(self) -> str:
        return f"the function {self.name}"

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        """One value, or a tuple of exactly `nargout` if that is 2 or more.

        `nargout` is 0 for a call that is a whole statement; only then may it give `()`.
        """
        raise NotImplementedError

    def operate(self, operator: str, left: Value, right: Value) -> Value | None:
        if operator in ("==", "<>"):
            return (left is right) == (operator == "==")
        return None


class Nothing(Compound):
    """No value: a skipped argument, a gap in a list, and what null() gives."""

    __slots__ = ()

    type_code = 0

    @property
    def type_name(self) -> str:
        return "void"

    def describe(self) -> str:
        return "nothing"


NOTHING = Nothing()


def with_article(noun: str) -> str:
    return f"an {noun}" if noun.startswith((*"aeio8", "11x", "18x")) else f"a {noun}"


def size_text(shape: Shape) -> str:
    return "x".join(map(str, shape))
