"""From rules on any hashable states to the library's numbered ones, in one pass."""

from __future__ import annotations

import operator
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, NamedTuple, SupportsIndex, TypeAlias

from . import _native
from .errors import InputError

CounterKind: TypeAlias = Literal["nat", "int"]


class Rule(NamedTuple):
    """`source -> target effect on letter if guard`. A guard is text such as `"c < 9"`."""

    source: Hashable
    target: Hashable
    effect: int = 0
    letter: str | None = None
    guard: str | None = None


RuleLike: TypeAlias = (
    tuple[Hashable, Hashable]
    | tuple[Hashable, Hashable, int]
    | tuple[Hashable, Hashable, int, str | None]
    | tuple[Hashable, Hashable, int, str | None, str | None]
)


def build(
    rules: Iterable[RuleLike],
    states: Iterable[Hashable] | None,
    counter: CounterKind,
    initial: Iterable[Hashable],
    final: Iterable[Hashable],
) -> tuple[_native.Document, tuple[Hashable, ...]]:
    """The system, and its states in the order of their numbers."""
    if counter not in ("nat", "int"):
        raise InputError(f'counter is "nat" or "int", not {counter!r}')
    for name, given in (("rules", rules), ("states", states), ("initial", initial), ("final", final)):
        if isinstance(given, str):
            advice = "; `System.parse` reads text" if name == "rules" else f", as in [{given!r}]"
            raise TypeError(f"{name} must be a list{advice}")

    declared = () if states is None else dict.fromkeys(states)
    numbers = {state: number for number, state in enumerate(declared)}

    def number(state: Hashable) -> int:
        if states is not None and state not in numbers:
            raise InputError(f"unknown state {state!r}")
        return numbers.setdefault(state, len(numbers))

    numbered = [
        (number(rule.source), number(rule.target), rule.effect, rule.letter, rule.guard)
        for rule in map(_checked, rules)
    ]
    starts, ends = [number(state) for state in initial], [number(state) for state in final]

    ordered = tuple(numbers)
    return _native.build(counter == "int", _names(ordered), numbered, starts, ends), ordered


def _checked(parts: RuleLike) -> Rule:
    if not isinstance(parts, tuple | list) or not 2 <= len(parts) <= 5:
        raise InputError(f"a rule is (source, target, effect, letter, guard) or its start, not {parts!r}")
    source, target, effect, letter, guard = Rule(*parts)

    if not isinstance(letter, str | None) or not isinstance(guard, str | None):
        raise InputError(f"the rule {source!r} -> {target!r}: a letter and a guard are text or None")
    try:
        return Rule(source, target, _whole(effect), letter, guard)
    except TypeError:
        cause = f"the effect {effect!r} is no whole number"
        raise InputError(f"the rule {source!r} -> {target!r}: {cause}") from None


def _whole(effect: SupportsIndex | float) -> int:
    # Tables with gaps, and graphs that were made from them, hold whole numbers as floats.
    if isinstance(effect, float):
        if not effect.is_integer():
            raise TypeError
        return int(effect)
    return operator.index(effect)


def _names(states: Sequence[Hashable]) -> int | list[str]:
    """What files and pictures call the states. Where two print alike, as 1 and "1" do, one gets a number."""
    if all(type(state) is int and state == number for number, state in enumerate(states)):
        return len(states)

    names: dict[str, None] = {}
    for number, state in enumerate(states):
        name = unicodedata.normalize("NFC", str(state))
        while not name or name in names:
            name += f"#{number}"
        names[name] = None
    return list(names)
