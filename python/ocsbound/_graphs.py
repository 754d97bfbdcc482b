"""The rules of a NetworkX graph, in one pass over its edges. NetworkX itself is never imported."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from ._rules import Rule
from .errors import InputError

OtherLabels: TypeAlias = Literal["error", "skip", 0]


@dataclass(frozen=True)
class EdgeMeaning:
    """The names of the edges' attributes, and what their labels stand for."""

    effect: str
    label: str
    letter: str | None
    guard: str | None
    effects: Mapping[Any, int | None]
    reverse: Mapping[Any, int]
    other_labels: OtherLabels

    def rules(self, graph: Any) -> Iterator[Rule]:
        """A rule for each edge that is not skipped, and one for each opposite edge."""
        if not graph.is_directed():
            raise InputError("the graph is undirected; `graph.to_directed()` gives each edge both ways")
        if self.other_labels not in ("error", "skip", 0):
            raise InputError(f'other_labels is "error", "skip" or 0, not {self.other_labels!r}')

        for source, target, attributes in graph.edges(data=True):
            label, letter = attributes.get(self.label), attributes.get(self.letter)

            if (effect := self._effect(source, target, attributes)) is not None:
                yield Rule(source, target, effect, letter, attributes.get(self.guard))
            if label in self.reverse:
                yield Rule(target, source, self.reverse[label], letter)

    def _effect(self, source: object, target: object, attributes: Mapping[str, Any]) -> int | None:
        """The effect of an edge, or `None` if it is left out."""
        label = attributes.get(self.label)
        own: int | None = attributes.get(self.effect)

        if label in self.effects:
            return self.effects[label]
        if own is not None:
            return own
        if self.other_labels == 0:
            return 0
        if self.other_labels == "skip" or label in self.reverse:
            return None

        cause = f"it has no attribute {self.effect!r} or {self.label!r}"
        if label is not None:
            cause = f"its label {label!r} has no effect; give effects={{{label!r}: ...}} or other_labels"
        raise InputError(f"the edge {source!r} -> {target!r}: {cause}")
