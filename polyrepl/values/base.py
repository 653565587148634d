"""What a value is, and what the kinds beyond numbers, booleans and strings must answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

Shape: TypeAlias = tuple[int, ...]
# ("()", subscripts), ("{}", subscripts) or (".", name)
Step: TypeAlias = tuple[str, Any]
# A mutable holder, the key under which it keeps a part, and what is left of the path.
Slot: TypeAlias = tuple[Any, Any, Sequence[Step]]

_TAGS = {0: "0", 2: "p", 9: "h", 13: "function", 15: "l", 129: "ip"}


class Compound:
    """A value that is not a plain scalar or array. Once made, it is never changed.

    The one exception is invisible: a value that nothing else refers to may be updated in place
    (see `assignment`). A kind overrides the methods that have a meaning for it, and puts its
    binary operators and promotions in the table of `dispatch`.
    """

    __slots__ = ()

    type_code = 17  # what type() gives
    # Singles and character matrices pass for plain values where their class has no meaning.
    stands_for: Literal["numbers", "text", None] = None

    @property
    def type_name(self) -> str:
        """What typeof() gives."""
        raise NotImplementedError

    @property
    def tag(self) -> str:
        """What stands for this type in the name of a script's overload, as p does in `%p_a_c`."""
        return _TAGS.get(self.type_code, self.type_name)

    @property
    def shape(self) -> Shape:
        return (1, 1)

    def describe(self) -> str:
        """A noun phrase for messages, such as "a 2x2 polynomial matrix"."""
        return with_article(self.type_name)

    def lines(self) -> list[str]:
        """The display of a kind that the printer has no layout for."""
        return [f"  {self.describe()}"]

    def plain_array(self) -> Array:
        """The doubles or strings that it `stands_for`."""
        raise PolyreplError(f"wanted numbers, booleans or strings, not {self.describe()}")

    def in_doubles(self, beside: Sequence[Value] = ()) -> Value:
        """What stands in for a kind finer than doubles where it has no meaning: as a subscript, a
        count or plot data. `beside` are the other operands. Any other kind gives itself."""
        return self

    def promote(self, other: Value) -> Value | None:
        """`other` in this finer kind's arithmetic, to be evaluated at this or to take it in."""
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

    def prefers_overloads(self, subscripts: Sequence[Value] = ()) -> bool:
        """Whether a script's overload comes first: for these subscripts, or else for anything."""
        return False

    def slot(self, path: Sequence[Step]) -> Slot | None:
        """Where a part at the start of the path is kept, if nothing else shares that holder."""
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


def in_doubles(value: Value, beside: Sequence[Value] = ()) -> Value:
    return value.in_doubles(beside) if isinstance(value, Compound) else value


def with_article(noun: str) -> str:
    return f"an {noun}" if noun.startswith((*"aeio8", "11x", "18x")) else f"a {noun}"


def size_text(shape: Shape) -> str:
    return "x".join(map(str, shape))
