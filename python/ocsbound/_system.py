"""A system, and what can be asked of it. The library numbers states; here they get their names back."""

from __future__ import annotations

import json
import os
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._answers import Check, Configuration, Pair, Path, Verdict
from ._graphs import EdgeMeaning, OtherLabels
from ._reading import ReaderOptions, pick, read
from ._rules import CounterKind, RuleLike, build
from .errors import InputError, InvalidCertificate, LimitError

if TYPE_CHECKING:
    import networkx
    import numpy
    from numpy.typing import NDArray
    from typing_extensions import Unpack

Source: TypeAlias = tuple[Hashable, int]
Target: TypeAlias = tuple[Hashable, int | None]
Accept: TypeAlias = Literal["final", "final-zero", "empty-stack"]
FileName: TypeAlias = str | os.PathLike[str]

# Beyond these a picture shows nothing, and a notebook gets one line of text.
_MOST_STATES_SHOWN, _MOST_RULES_SHOWN = 100, 400
_MOST_COUNTERS = 256


class System:
    """A one-counter system, perhaps with a query, an answer and its proof. It never changes.

    A rule is a `Rule`, or a tuple `(source, target, effect, letter, guard)` that may stop after the
    target. States are any hashable values, in the order of `states` or else of their first use.
    `counter` is "nat" for ℕ or "int" for ℤ. With `initial` states it is an automaton.

    Wherever a method takes a `source` and a `target`, each is `(state, counter)` and defaults to the
    system's own. A target `(state, None)` is that state at any counter.
    """

    _document: _native.Document
    _own_states: tuple[Hashable, ...] | None

    def __init__(
        self,
        rules: Iterable[RuleLike],
        *,
        states: Iterable[Hashable] | None = None,
        counter: CounterKind = "nat",
        initial: Iterable[Hashable] = (),
        final: Iterable[Hashable] = (),
    ) -> None:
        self._document, self._own_states = build(rules, states, counter, initial, final)

    @staticmethod
    def parse(text: str | bytes, *, index: int | None = None, **options: Unpack[ReaderOptions]) -> System:
        """Reads rules such as `p -> q +3 if c < 9`, or any other format. `index` picks one of many cases."""
        if isinstance(text, str):
            text, options["encoding"] = text.encode(), "utf-8"
        return _wrap(pick(read(text, options), index))

    @staticmethod
    def read(file: FileName, *, index: int | None = None, **options: Unpack[ReaderOptions]) -> System:
        """Reads a file in any of the formats. `index` picks one of many cases."""
        return _wrap(pick(read(os.fsdecode(file), options), index))

    @staticmethod
    def read_all(file: FileName, **options: Unpack[ReaderOptions]) -> list[System]:
        """Reads every case of a file."""
        return [_wrap(document) for document in read(os.fsdecode(file), options)]

    @staticmethod
    def family(name: str, *parameters: int) -> System:
        """A member of a family with long paths, such as `family("ring", 4)`, with its query."""
        return _wrap(_native.family(name, parameters))

    @staticmethod
    def from_networkx(
        graph: networkx.DiGraph[Any],
        effects: Mapping[Any, int | None] | None = None,
        *,
        reverse: Mapping[Any, int] | None = None,
        other_labels: OtherLabels = "error",
        effect: str = "effect",
        label: str = "label",
        letter: str | None = "letter",
        guard: str | None = "guard",
        counter: CounterKind = "nat",
        initial: Iterable[Hashable] = (),
        final: Iterable[Hashable] = (),
    ) -> System:
        """The system of a `DiGraph` or `MultiDiGraph`. Its states are the nodes, in their order.

        An edge's effect is what `effects` gives for its label, where `None` leaves it out; or else its
        own; or else as `other_labels` says. `reverse` adds the opposite of each edge with a label, with
        that effect. `effect`, `label`, `letter` and `guard` name the attributes of an edge.
        """
        meaning = EdgeMeaning(effect, label, letter, guard, effects or {}, reverse or {}, other_labels)
        return System(meaning.rules(graph), states=graph, counter=counter, initial=initial, final=final)

    @cached_property
    def states(self) -> Sequence[Hashable]:
        """The states, in the order of the rows of `distances`. Without names they are numbers."""
        return self._own_states or tuple(self._document.names() or ()) or range(self._document.state_count())

    def index(self, state: Hashable) -> int:
        """The place of `state` in `states`."""
        if state not in self._numbers:
            examples = ", ".join(map(repr, self.states[:3]))
            raise InputError(f"unknown state {state!r}; the states begin with {examples}")
        return self._numbers[state]

    @property
    def counter(self) -> CounterKind:
        """Whether the counter is in ℕ or in ℤ."""
        return "int" if self._document.is_over_integers() else "nat"

    @property
    def is_plain(self) -> bool:
        """Whether it is of the kind that the theorems are about, which meets the fastest solvers."""
        return self._document.is_plain()

    @property
    def title(self) -> str | None:
        """What its file calls it."""
        return self._document.title()

    @property
    def alphabet(self) -> list[str]:
        """The letters that its rules read, in order."""
        return self._document.alphabet()

    @property
    def source(self) -> Configuration | None:
        """Where its own query starts."""
        end = self._document.source()
        return None if end is None else self._configuration(*end)

    @property
    def target(self) -> Target | None:
        """Where its own query ends."""
        end = self._document.target()
        return None if end is None else (self.states[end[0]], end[1])

    @property
    def claimed_length(self) -> int | None:
        """The answer that it claims, where `None` is "unreachable". It raises if there is no claim."""
        has_claim, length = self._document.claim()
        if not has_claim:
            raise InputError("the system claims no length; `solve` or `certify` finds it")
        return length

    def asking(self, source: Source | None = None, target: Target | None = None) -> System:
        """The same system with this query."""
        return _wrap(self._asking(source, target), self._own_states)

    def solve(self, source: Source | None = None, target: Target | None = None) -> Path | None:
        """A shortest path, or `None` if there is no path."""
        question = self._asking(source, target)
        start, found = question.source(), question.measure()
        if start is None or found is None:
            return None

        length, end = found
        trace = partial(self._trace, start, end)
        return Path(length, self._configuration(*start), self._configuration(*end), trace)

    def certify(self, source: Source | None = None, target: Target | None = None) -> System:
        """The system with its answer, `claimed_length`, and a proof that has passed `verify`."""
        return _wrap(self._asking(source, target).certify(), self._own_states)

    def certify_word(self, *, accept: Accept | None = None) -> System:
        """The same for the length of the shortest word."""
        return _wrap(self._document.asking_for_a_word(accept).certify(), self._own_states)

    def verify(self) -> None:
        """Checks the claim against the proof, without any solver, or raises `InvalidCertificate`."""
        if (rejection := self._document.rejection()) is not None:
            raise InvalidCertificate(rejection)

    def check(self, *bounds: str, counters: Iterable[int] | None = None) -> Check:
        """Holds all pairs of states against the theorems that apply, and against `bounds`.

        A bound is a formula over n states, m transitions and the end counters a and b. Both ends run
        through `counters`: by default −2 to 2, and far values as the system's size allows.
        """
        values = list(dict.fromkeys(range(-2, 3) if counters is None else counters))
        if len(values) > _MOST_COUNTERS:
            raise LimitError(f"counters takes at most {_MOST_COUNTERS} values")

        ends = [(a, b) for a in values for b in values]
        source, target = self._document.source(), self._document.target()
        if source and target and target[1] is not None and (source[1], target[1]) not in ends:
            ends.append((source[1], target[1]))

        found = json.loads(self._document.check(bounds, ends, counters is None))
        verdicts = {}
        for verdict in found["verdicts"]:
            named = {end: self._configuration(*verdict[end]) for end in ("source", "target")}
            verdicts[verdict["bound"]] = Verdict(**(verdict | named))
        return Check(found["longest"], verdicts, [(a, b) for a, b in found["counters"]], found["left_out"])

    def pairs(self, source: Hashable | None = None, *, nested: bool = False) -> list[Pair]:
        """The pairs of different states that a path from zero to zero joins, or those from `source`.

        A `nested` path goes up at least once and then down, and may pair a state with itself.
        """
        found = self._document.pairs(None if source is None else self.index(source), nested)
        states = self.states
        return [Pair(states[p], states[q], length) for p, q, length in _rows(found, 3)]

    def distances(self, a: int = 0, b: int = 0) -> numpy.ma.MaskedArray[Any, numpy.dtype[numpy.int64]]:
        """The exact distance from (p, `a`) to (q, `b`) at `[index(p), index(q)]`, as int64.

        Where there is no path the entry is masked, and −1 under its mask.
        """
        import numpy

        matrix = _array(self._document.distances(a, b), self._document.state_count())
        return numpy.ma.MaskedArray(matrix, mask=matrix < 0, fill_value=-1)

    def shortest_word(self, *, accept: Accept | None = None) -> list[str] | None:
        """The letters of a shortest accepted word, or `None` if there is none.

        `accept` is by default the automaton's own, or else "final".
        """
        return self._document.shortest_word(accept)

    def words(self, count: int, *, accept: Accept | None = None) -> list[list[str]]:
        """The `count` shortest accepted words, or all if there are fewer."""
        return self._document.words(count, accept)

    def accepts(self, word: Iterable[str], *, accept: Accept | None = None) -> bool:
        """Whether it accepts `word`: a list of letters, or text.

        Text is split at blanks, and into characters too if no letter is longer than that.
        """
        return self._document.run_on(self._letters(word), accept) is not None

    def run(self, word: Iterable[str], *, accept: Accept | None = None) -> list[Configuration] | None:
        """A run that accepts `word`, or `None` if there is none."""
        run = self._document.run_on(self._letters(word), accept)
        return None if run is None else [self._configuration(*row) for row in _rows(run, 2)]

    def to_json(self) -> str:
        """The case format, with the proof if there is one."""
        return self._document.to_json()

    def to_text(self) -> str:
        """The rule format, which has no proof."""
        return self._document.to_text()

    def to_svg(self, *, witness: bool = False) -> str:
        """The state diagram. `witness` highlights a shortest path."""
        return self._document.to_picture("svg", witness)

    def to_tikz(self, *, witness: bool = False) -> str:
        """The same as a LaTeX document."""
        return self._document.to_picture("tikz", witness)

    def to_dot(self, *, witness: bool = False) -> str:
        """The same for Graphviz."""
        return self._document.to_picture("dot", witness)

    def _repr_svg_(self) -> str | None:
        states, rules = self._document.state_count(), self._document.rule_count()
        if states > _MOST_STATES_SHOWN or rules > _MOST_RULES_SHOWN:
            return None
        try:
            return self.to_svg()
        except LimitError:
            return None

    def __repr__(self) -> str:
        title = "" if self.title is None else f" {self.title!r}"
        states = _counted(self._document.state_count(), "state")
        rules = _counted(self._document.rule_count(), "transition" if self.is_plain else "rule")
        return f"<System{title}: {states}, {rules}, counter in {'ℤ' if self.counter == 'int' else 'ℕ'}>"

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (self.to_json(), self._own_states)

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        # The model of a pushdown machine has several states of one name, which means the first.
        return {state: number for number, state in reversed(list(enumerate(self.states)))}

    def _configuration(self, state: int, counter: int) -> Configuration:
        return Configuration(self.states[state], counter)

    def _asking(self, source: Source | None, target: Target | None) -> _native.Document:
        start, end = self._document.source(), self._document.target()
        if source is None and target is None and start and end:
            return self._document

        for name, given, own in (("source", source, start), ("target", target, end)):
            if given is None and own is None:
                raise InputError(f"the system has no {name} of its own; give one as (state, counter)")
            if given is not None and not (isinstance(given, tuple | list) and len(given) == 2):
                raise TypeError(f"{name} is a pair (state, counter), not {given!r}")

        start = start if source is None else (self.index(source[0]), source[1])
        end = end if target is None else (self.index(target[0]), target[1])
        assert start and end
        return self._document.asking(start, end)

    def _trace(self, start: tuple[int, int], end: tuple[int, int]) -> list[Configuration]:
        return [self._configuration(*row) for row in _rows(self._document.asking(start, end).trace(), 2)]

    def _letters(self, word: Iterable[str]) -> list[str]:
        if not isinstance(word, str):
            return [unicodedata.normalize("NFC", letter) for letter in word]

        text, alphabet = unicodedata.normalize("NFC", word), set(self.alphabet)
        if any(len(letter) > 1 for letter in alphabet):
            return text.split()
        return [letter for letter in text if letter in alphabet or not letter.isspace()]


def _wrap(document: _native.Document, states: tuple[Hashable, ...] | None = None) -> System:
    """The system of `document`. Without `states`, they are the document's names."""
    system = System.__new__(System)
    system._document, system._own_states = document, states
    return system


def _unpickle(text: str, states: tuple[Hashable, ...] | None) -> System:
    return _wrap(System.parse(text, format="json")._document, states)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _array(numbers: _native.Array, width: int) -> NDArray[numpy.int64]:
    # Imported late, so that the command starts without it.
    import numpy

    return numpy.asarray(numbers, dtype=numpy.int64).reshape(-1, width)


def _rows(numbers: _native.Array, width: int) -> Iterator[list[int]]:
    """The rows, converted in pieces that are short enough for Ctrl-C and for other threads."""
    table, piece = _array(numbers, width), 4096
    for start in range(0, len(table), piece):
        yield from table[start : start + piece].tolist()
