"""Rules, files and graphs are taken as they are meant, or refused with the place and the cause."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any

import networkx
import numpy
import pytest

from ocsbound import InputError, LimitError, ReaderWarning, System


@pytest.mark.parametrize(
    ("rules", "error", "cause"),
    [
        ([], InputError, "at least one state"),
        (["pq"], InputError, "a rule is"),
        ("p -> q", TypeError, "System.parse"),
        ([("p", "q", 0.5)], InputError, "'p' -> 'q': the effect 0.5"),
        ([("p", 1, "q")], InputError, "the effect 'q'"),
        ([("p", "q", 10**6)], LimitError, "p -> q: the effect 1000000"),
        ([("p", "q", 1, None, "c ? 3")], InputError, "p -> q"),
    ],
)
def test_bad_rules(rules: Any, error: type[Exception], cause: str) -> None:
    with pytest.raises(error, match=cause):
        System(rules)


def test_an_edge_list_with_options(tmp_path: Path) -> None:
    file = tmp_path / "pets.txt"
    file.write_text("cat SCO pet\ndog SCO pet\npet SCO animal\ntom TYPE cat\n")

    pets = System.read(file, effects={"SCO": 1}, reverse={"SCO": -1}, other_labels="skip")
    assert pets.pairs() == [("cat", "dog", 2), ("dog", "cat", 2)]
    assert ("pet", "pet", 2) in pets.pairs(nested=True)

    with pytest.raises(InputError, match=r"pets\.txt.*line"):
        System.read(file)
    with pytest.raises(TypeError, match="unknown option 'effect'"):
        System.read(file, effect={})  # type: ignore[call-arg]
    with pytest.raises(FileNotFoundError, match="missing"):
        System.read(tmp_path / "missing")


def test_a_guess_is_a_warning_at_the_callers_line() -> None:
    content = "да -> нет +1".encode("cp1251")
    with pytest.warns(ReaderWarning, match="1252") as caught:
        System.parse(content)
    assert caught[0].filename == __file__
    assert System.parse(content, encoding="windows-1251").states == ("да", "нет")


def test_a_file_of_several_cases(tmp_path: Path) -> None:
    file = tmp_path / "cases.jsonl"
    file.write_text('{"states": 1}\n{"states": 2}\n')

    assert [list(system.states) for system in System.read_all(file)] == [[0], [0, 1]]
    assert len(System.read(file, index=1).states) == 2
    with pytest.raises(InputError, match="2 cases"):
        System.read(file)


def test_nodes_come_back_as_themselves() -> None:
    nodes: list[Hashable] = [object(), 1, "1", (2, 3), ""]
    graph: networkx.DiGraph[Hashable] = networkx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_edge(nodes[0], 1, effect=numpy.int64(2))
    graph.add_edge(1, "1", effect=-1.0)
    graph.add_edge("1", (2, 3), effect=-1, guard="c = 1")

    system = System.from_networkx(graph)
    assert list(system.states) == nodes
    assert system.pairs() == [(nodes[0], (2, 3), 3)]
    assert len(System.parse(system.to_text()).states) == 5


def test_labels_of_parallel_edges() -> None:
    graph: networkx.MultiDiGraph[int] = networkx.MultiDiGraph()
    for source, label, target in [(5, "up", 3), (5, "other", 3), (3, "down", 0)]:
        graph.add_edge(source, target, label=label)
    effects = {"up": 1, "down": -1}

    assert System.from_networkx(graph, effects, other_labels="skip").pairs() == [(5, 0, 2)]
    assert System.from_networkx(graph, effects, other_labels=0).pairs() == [(5, 3, 1), (5, 0, 2)]
    mirrored = System.from_networkx(graph, {"up": 1, "other": None}, reverse={"down": 1, "up": -1})
    assert mirrored.pairs() == [(0, 5, 2)]

    with pytest.raises(InputError, match="5 -> 3: its label 'other'"):
        System.from_networkx(graph, effects)
    with pytest.raises(InputError, match="undirected"):
        System.from_networkx(networkx.Graph(graph))  # type: ignore[arg-type]
