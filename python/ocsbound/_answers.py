"""What questions return. States are the system's own: names, numbers or the nodes of a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple


class Configuration(NamedTuple):
    """A state and a value of the counter."""

    state: Hashable
    counter: int

    def __repr__(self) -> str:
        return f"({self.state!r}, {self.counter})"


class Pair(NamedTuple):
    """Two states, and the length of the shortest path between them from zero to zero."""

    source: Hashable
    target: Hashable
    length: int


@dataclass(frozen=True)
class Path:
    """A shortest path. If any counter would do, `target` has the one that it reaches."""

    length: int
    source: Configuration
    target: Configuration
    _trace: Callable[[], list[Configuration]] = field(repr=False, compare=False)

    @cached_property
    def configurations(self) -> list[Configuration]:
        """Each configuration, with both ends. They are traced on first use: 50 million at most."""
        return self._trace()


@dataclass(frozen=True)
class Verdict:
    """How one bound fared: a path that violates it if there is any, else the one nearest to it.

    `limit` is the bound at the ends of that path, rounded down. `undefined` counts the far ends at
    which the bound has no value, as `2^a` has none at 10¹².
    """

    bound: str
    holds: bool
    length: int
    limit: int
    ratio: float
    source: Configuration
    target: Configuration
    undefined: int = field(repr=False)


@dataclass(frozen=True)
class Check:
    """A system against bounds. It is true if all of them hold.

    `longest` is the longest shortest path from zero to zero. `counters` lists the pairs of end counters
    that were tried, and `left_out` counts the far ones that were too dear.
    """

    longest: int
    verdicts: dict[str, Verdict]
    counters: list[tuple[int, int]] = field(repr=False)
    left_out: int

    @property
    def holds(self) -> bool:
        """Whether every bound holds at every pair of counters that was tried."""
        return not self.violations

    @property
    def violations(self) -> list[Verdict]:
        """The verdicts of the bounds that fail."""
        return [verdict for verdict in self.verdicts.values() if not verdict.holds]

    def __bool__(self) -> bool:
        return self.holds
