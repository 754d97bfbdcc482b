"""Campaigns, and what they find."""

from __future__ import annotations

import json
import os
import pathlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from . import _native
from ._system import FileName, System
from .errors import InputError


class Progress(NamedTuple):
    """How far a campaign has come, in all resumptions. `fraction` is of its count or time, if it has one."""

    systems: int
    violations: int
    seconds: float
    fraction: float | None


class Finding(NamedTuple):
    """A certificate that a campaign saved, and its file."""

    system: System
    file: pathlib.Path


@dataclass(frozen=True)
class Findings:
    """What a campaign ends with.

    `counterexamples` are shrunk, and the fewest states come first. `records` came closest to each bound.
    `longest` has the longest path from zero to zero by number of states. `stats` is `stats.json`.
    """

    folder: pathlib.Path
    seed: int
    systems: int
    violations: int
    finished: bool
    longest: dict[int, int] = field(repr=False)
    counterexamples: list[Finding] = field(repr=False)
    records: list[Finding] = field(repr=False)
    stats: dict[str, Any] = field(repr=False)


def campaign(
    folder: FileName,
    *,
    bounds: str | Iterable[str] = (),
    count: int | None = None,
    time: float | None = None,
    states: int | tuple[int, int] | None = None,
    seed: int | None = None,
    theorems: str | Iterable[str] | None = None,
    generator: str | None = None,
    within: str | None = None,
    strategy: Literal["random", "guided", "mixed"] | None = None,
    from_scratch: bool = False,
    corpus: FileName | None = None,
    shard: tuple[int, int] | None = None,
    threads: int | None = None,
    resume: bool = False,
    progress: Callable[[Progress], object] | None = None,
) -> Findings:
    """Searches for systems that violate the theorems or `bounds`, and saves them in a new `folder`.

    The arguments are the flags of `ocsbound campaign`, with `within` for `--class`. `time` is in
    seconds, and `states` is a number or the least and the most. Without `count` or `time` it runs until
    it is stopped. `progress` is called up to ten times a second, and a true result stops the campaign.

    Ctrl-C saves the campaign and then raises `KeyboardInterrupt`. `resume=True` takes it up again.
    """
    if seed is not None and not 0 <= seed < 2**64:
        raise InputError(f"seed is from 0 to 2^64 − 1, not {seed}")

    settings = {
        "bounds": _listed(bounds),
        "count": count,
        "time": time,
        "states": (states, states) if isinstance(states, int) else states,
        "seed": seed,
        "theorems": None if theorems is None else _listed(theorems),
        "generator": generator,
        "within": within,
        "strategy": strategy,
        "from_scratch": from_scratch,
        "corpus": None if corpus is None else os.fspath(corpus),
        "shard": shard,
        "threads": threads,
    }

    def watch(systems: int, violations: int, seconds: float, fraction: float | None) -> bool:
        return progress is not None and bool(progress(Progress(systems, violations, seconds, fraction)))

    run = _native.Campaign(pathlib.Path(folder), settings, resume, watch)
    return Findings(
        folder=pathlib.Path(folder),
        seed=run.seed,
        systems=run.systems(),
        violations=run.violations(),
        finished=run.is_finished(),
        longest=dict(run.longest()),
        counterexamples=[Finding(System.read(file), file) for file in run.counterexamples()],
        records=[Finding(System.read(file), file) for file in run.records()],
        stats=json.loads(run.stats()),
    )


def _listed(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
