"""The dispatch table: an operation and the types of its operands lead to the function that does it.

There are two sorts of entry. A *rule* gives an operation its meaning, and may decline by giving
None. The rules that fit the types, directly or through a promotion, are tried in turn, then a
script's overload; that chain is the general routine. A *shortcut* is a quicker way to the same
result for the commonest operands, and hands any other case to the general routine. Of the shortcuts
that fit, the one for the nearest classes is taken, and among those the first that was declared.

What is found for some types is kept, so that the next call goes straight to it. The table is filled
when a kind is imported, and holds nothing of any session.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from polyrepl.errors import PolyreplError

Routine = Callable[..., Any]
Types = tuple[type, ...]
# For each operand a class or a union of classes. `(kinds, ...)` fits any number of operands.
Pattern = tuple[Any, ...]
_Entry = TypeVar("_Entry", bound=Routine)

_PROMOTIONS: list[tuple[Any, type]] = []
_OPERATIONS: list["Operation"] = []
# Each imports kinds that have no value yet, but may have a rule for two others that meet.
LOADERS: list[Callable[[], object]] = []


def promotes(sources: Any, kind: type) -> None:
    """Beside a `kind`, values of these types count as one: its rules get them, and convert them."""
    _PROMOTIONS.append((sources, kind))
    for operation in _OPERATIONS:
        operation.forget()


def _is_promoted(source: type, kind: Any) -> bool:
    return any(issubclass(source, s) and issubclass(k, kind) for s, k in _PROMOTIONS)


def takes_promotions(kind: type) -> bool:
    """Whether it is a mathematical kind: one that numbers, or other kinds, are promoted to."""
    return any(issubclass(kind, target) for _, target in _PROMOTIONS)


def most_general(kinds: Iterable[type]) -> list[type]:
    """Those that are promoted to none of the others, in order."""
    distinct = list(dict.fromkeys(kinds))
    return [
        kind
        for kind in distinct
        if not any(
            issubclass(kind, s) and issubclass(o, k) for s, k in _PROMOTIONS for o in distinct
        )
    ]


def _distance(pattern: Pattern, types: Types, promoting: bool) -> int | None:
    """How far up their bases the types meet the pattern; None if they do not."""
    if not (promoting or issubclass(types[0], pattern[0])):
        return None
    if pattern[-1] is ...:
        pattern = pattern[:-2] + pattern[-2:-1] * (len(types) - len(pattern) + 2)
    if len(pattern) != len(types):
        return None
    total = 0
    for kind, wanted in zip(types, pattern, strict=True):
        if issubclass(kind, wanted):
            total += sum(issubclass(base, wanted) for base in kind.__mro__)
        elif promoting and _is_promoted(kind, wanted) and any(issubclass(t, wanted) for t in types):
            total += 100
        else:
            return None
    return total


def _fitting(
    entries: Iterable[tuple[Pattern, Routine]], types: Types, promoting: bool
) -> list[Any]:
    scored = ((_distance(pattern, types, promoting), routine) for pattern, routine in entries)
    return [routine for _, routine in sorted((s for s in scored if s[0]), key=lambda s: s[0] or 0)]


class Operation:
    """`overload` finds a script's function for the operands. `otherwise` has the last word."""

    def __init__(self, otherwise: Routine, overload: Routine | None = None) -> None:
        self._otherwise = otherwise
        self._overload = overload
        self._rules: list[tuple[Pattern, Routine]] = []
        self._shortcuts: list[tuple[Pattern, Routine]] = []
        self._chains: dict[Types, list[Routine]] = {}
        self._routines: dict[Types, Routine] = {}
        # The same by count of operands, a level for each: twice as quick as a tuple for a key.
        self._trees: list[dict[type, Any]] = [{} for _ in range(5)]
        self.of_1, self.of_2, self.of_3, self.of_4 = _dispatchers(self._trees, self._entered)
        self.by_count = {1: self.of_1, 2: self.of_2, 3: self.of_3, 4: self.of_4}
        _OPERATIONS.append(self)

    def rule(self, *pattern: Any) -> Callable[[_Entry], _Entry]:
        return lambda routine: self._added(self._rules, pattern, routine)

    def shortcut(self, *pattern: Any) -> Callable[[_Entry], _Entry]:
        return lambda routine: self._added(self._shortcuts, pattern, routine)

    def _added(self, entries: list[Any], pattern: Pattern, routine: _Entry) -> _Entry:
        entries.append((pattern, routine))
        self.forget()
        return routine

    def forget(self) -> None:
        self._chains, self._routines = {}, {}
        for tree in self._trees:
            tree.clear()

    def __call__(self, *operands: Any) -> Any:
        routine = self.by_count.get(len(operands)) or self.routine(tuple(map(type, operands)))
        return routine(*operands)

    def routine(self, types: Types) -> Routine:
        if (routine := self._routines.get(types)) is None:
            general = self.general if self._rules or self._overload else self._otherwise
            routine = self._routines[types] = [*_fitting(self._shortcuts, types, False), general][0]
        return routine

    def _entered(self, *types: type) -> Routine:
        level = self._trees[len(types)]
        for kind in types[:-1]:
            level = level.setdefault(kind, {})
        routine = level[types[-1]] = self.routine(types)
        return routine

    def general(self, *operands: Any) -> Any:
        try:
            result = self._by_rules(operands)
            if result is None and all(takes_promotions(type(x)) for x in operands):
                for load in LOADERS:
                    load()
                result = self._by_rules(operands)
        except PolyreplError:
            if not (overload := self._overload and self._overload(*operands)):
                raise
            return overload(*operands)
        if result is not None:
            return result
        return ((self._overload and self._overload(*operands)) or self._otherwise)(*operands)

    def _by_rules(self, operands: Sequence[Any]) -> Any:
        types = tuple(map(type, operands))
        if (chain := self._chains.get(types)) is None:
            chain = self._chains[types] = _fitting(self._rules, types, True)
        for rule in chain:
            if (result := rule(*operands)) is not None:
                return result
        return None


def _dispatchers(trees: list[dict[type, Any]], entered: Routine) -> tuple[Routine, ...]:
    """For each count of operands, a function that does the operation with few steps of Python's."""
    _, one, two, three, four = trees

    def of_1(a: Any) -> Any:
        return (one.get(type(a)) or entered(type(a)))(a)

    def of_2(a: Any, b: Any) -> Any:
        try:
            routine = two[type(a)][type(b)]
        except KeyError:
            routine = entered(type(a), type(b))
        return routine(a, b)

    def of_3(a: Any, b: Any, c: Any) -> Any:
        try:
            routine = three[type(a)][type(b)][type(c)]
        except KeyError:
            routine = entered(type(a), type(b), type(c))
        return routine(a, b, c)

    def of_4(a: Any, b: Any, c: Any, d: Any) -> Any:
        try:
            routine = four[type(a)][type(b)][type(c)][type(d)]
        except KeyError:
            routine = entered(type(a), type(b), type(c), type(d))
        return routine(a, b, c, d)

    return of_1, of_2, of_3, of_4
