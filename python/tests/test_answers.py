"""Answers are right, on plain systems and on models, and come in the user's own states."""

import doctest
import json
import pickle
import random
from collections import deque
from collections.abc import Hashable
from xml.etree import ElementTree

import numpy
import pytest

import ocsbound
from ocsbound import InputError, InvalidCertificate, LimitError, Rule, System

GUARDS = {None: range(-999, 999), "c = 0": range(1), "c > 0": range(1, 999), "c < 3": range(-999, 3)}


def searched(rules: list[Rule], start: tuple[Hashable, int], floor: int) -> dict[tuple[Hashable, int], int]:
    """The distances from `start` by breadth-first search, up to a counter that these systems never need."""
    lengths, queue = {start: 0}, deque([start])
    while queue:
        state, counter = at = queue.popleft()
        for rule in rules:
            after = (rule.target, counter + rule.effect)
            fires = rule.source == state and counter in GUARDS[rule.guard] and floor <= after[1] < 200
            if fires and after not in lengths:
                lengths[after] = lengths[at] + 1
                queue.append(after)
    return lengths


@pytest.mark.parametrize("seed", range(24))
def test_every_answer_agrees_with_a_search(seed: int) -> None:
    dice, is_plain, is_natural = random.Random(seed), seed % 2 == 0, seed % 3 > 0
    states: list[Hashable] = ["p", (0, 1), 1, "1", frozenset()]
    reach, guards = (1, [None, None, "c = 0", "c > 0"]) if is_plain else (3, [None, *GUARDS])
    rules = [
        Rule(
            dice.choice(states[1:]),
            dice.choice(states),
            dice.randint(-reach, reach),
            None,
            dice.choice(guards),
        )
        for _ in range(9)
    ]
    system = System(rules, states=states, counter="nat" if is_natural else "int")
    assert system.is_plain or not is_plain

    for a, b in [(0, 0), (2, 2), (1, 4), (70, 0)] + ([] if is_natural else [(-1, 2)]):
        found = [searched(rules, (p, a), 0 if is_natural else -200) for p in states]
        expected = [[row.get((q, b), -1) for q in states] for row in found]
        matrix = system.distances(a, b)
        assert matrix.filled().tolist() == expected
        assert (matrix.mask == (numpy.array(expected) < 0)).all()

        for q in states:
            path, certificate = system.solve((1, a), (q, b)), system.certify((1, a), (q, b))
            certificate.verify()
            assert (path and path.length) == certificate.claimed_length == found[2].get((q, b))
            if path:
                assert [found[2][step] for step in path.configurations] == list(range(path.length + 1))

    joined = {
        (p, q, n)
        for p in states
        for (q, c), n in searched(rules, (p, 0), 0 if is_natural else -200).items()
        if c == 0 and p != q
    }
    assert set(system.pairs()) == joined
    assert set(system.pairs(1)) == {pair for pair in joined if pair[0] == 1}


def test_a_path_to_any_counter_says_where_it_ends() -> None:
    path = System([("p", "p", 5), ("p", "q", 0, None, "c >= 12")]).solve(("p", 0), ("q", None))
    assert path and (path.length, path.target) == (4, ("q", 15))
    assert path.configurations == [("p", 0), ("p", 5), ("p", 10), ("p", 15), ("q", 15)]

    plain = System([("p", "q", 1)])
    assert plain.certify(("p", 0), ("q", None)).claimed_length == 1


def test_lengths_beyond_a_float_are_exact() -> None:
    states, height = 9011, 10**12 - 1
    ring = System([(k, (k + 1) % states, -1 if k == 0 else 0) for k in range(states)])
    path = ring.solve((0, height), (0, 0))
    assert path and path.length == states * height != int(float(states * height))
    with pytest.raises(LimitError, match="can be listed"):
        len(path.configurations)

    matrix = System([(0, 1, -1), (1, 0)]).distances(height, 0)
    assert matrix.dtype == numpy.int64 and matrix[0, 0] == 2 * height


def test_a_certificate_survives_a_file_and_a_false_one_is_rejected(buffer: System) -> None:
    for system, length in [(buffer, 6), (System.family("sawtooth", 4), 41)]:
        text = system.certify().to_json()
        System.parse(text).verify()
        assert System.parse(text).claimed_length == length

        with pytest.raises(InvalidCertificate, match="rule"):
            System.parse(json.dumps(json.loads(text) | {"length": length - 1})).verify()
        with pytest.raises(InvalidCertificate, match="proof"):
            system.verify()


def test_check_names_the_path_that_violates_a_bound(buffer: System) -> None:
    for system in [buffer, System.family("sawtooth", 4)]:
        assert system.check(counters=[0, 1])

        checked = system.check("5", counters=[0])
        [verdict] = checked.violations
        path = system.solve(verdict.source, verdict.target)
        assert not checked and checked.counters == [(0, 0)]
        assert path and (verdict.bound, verdict.limit, verdict.length) == ("5", 5, path.length)

    assert not System.family("far-ends", 3, 0, 0).check("n^2 + max(a, b)")


def test_words(buffer: System) -> None:
    word = ["put", "put", "get", "get", "get"]
    assert sorted(buffer.words(2)) == [["put", "get", "put", "get", "get"], word]
    assert buffer.shortest_word() in buffer.words(2)
    assert buffer.certify_word().claimed_length == 5
    assert buffer.accepts(" ".join(word)) and not buffer.accepts(["put"])
    assert [counter for _, counter in buffer.run(word) or []] == [0, 3, 6, 4, 2, 0, 0]

    brackets = System([(0, 1, 1, "("), (1, 1, -1, ")")], initial=[0], final=[1])
    assert brackets.shortest_word() == ["("]
    assert brackets.words(9, accept="final-zero") == [["(", ")"]]
    assert brackets.certify_word(accept="final-zero").claimed_length == 2
    assert brackets.accepts("()") and brackets.run("())") is None


def test_it_draws_itself_unless_it_is_too_large(buffer: System) -> None:
    assert ElementTree.fromstring(buffer._repr_svg_() or "").tag.endswith("svg")
    assert buffer.to_svg(witness=True) != buffer.to_svg()
    assert "tikzpicture" in buffer.to_tikz()
    assert System.parse(buffer.to_dot()).certify().claimed_length == 6

    large = System([(k, k + 1, 2) for k in range(1000)])
    assert large._repr_svg_() is None
    assert repr(large) == "<System: 1,001 states, 1,000 rules, counter in ℕ>"


def test_pickling_keeps_the_states_and_the_proof() -> None:
    certificate = System([((0, 0), (0, 1), 2), ((0, 1), 7, -2)]).certify(((0, 0), 0), (7, 0))
    copy = pickle.loads(pickle.dumps(certificate))
    copy.verify()
    assert (copy.states, copy.target, copy.claimed_length) == (((0, 0), (0, 1), 7), (7, 0), 2)


def test_bad_questions_raise(buffer: System) -> None:
    with pytest.raises(InputError, match="unknown state 'nowhere'"):
        buffer.solve(target=("nowhere", 0))
    with pytest.raises(InputError, match="cannot be -1"):
        buffer.solve(("idle", -1))
    with pytest.raises(InputError, match="no source"):
        System([(0, 1)]).solve()
    with pytest.raises(InputError, match="no automaton"):
        System([(0, 1, 2)]).shortest_word()
    with pytest.raises(InputError):
        buffer.check("n +")
    with pytest.raises(InputError):
        buffer.distances(-1, 0)
    for counter in [10**13, 10**30]:
        with pytest.raises(LimitError):
            buffer.solve(("idle", counter))


def test_the_memory_budget_is_an_error_and_not_an_answer() -> None:
    wide = System([(0, 1, 2)], states=range(20_000))
    ocsbound.set_memory_budget(1 << 30)
    try:
        with pytest.raises(LimitError, match="memory"):
            wide.distances()
    finally:
        ocsbound.set_memory_budget(None)


def test_the_example_in_the_docstring() -> None:
    assert doctest.testmod(ocsbound)[:2] == (0, 2)
