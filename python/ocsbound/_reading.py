"""The readers, with their options as keywords and their warnings as Python's."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import Literal, TypedDict

from . import _native
from ._graphs import OtherLabels
from .errors import InputError, ReaderWarning


class ReaderOptions(TypedDict, total=False):
    """The commands' flags for reading files. All but the first two are for edge lists.

    `effects` gives labels their effect, or `None` to leave their edges out. `reverse` adds the opposite
    of each edge with a label, with that effect. `blind` lets the counter range over ℤ.
    """

    format: Literal["json", "text", "jflap", "dot", "minoca", "edges"]
    encoding: str
    effects: Mapping[str, int | None]
    reverse: Mapping[str, int]
    other_labels: OtherLabels
    columns: Literal["from-label-to", "from-to-label"]
    blind: bool


def read(source: bytes | os.PathLike[str] | str, options: ReaderOptions) -> list[_native.Document]:
    """Every case of this content, or of the file with this path."""
    if unknown := options.keys() - ReaderOptions.__annotations__.keys():
        known = ", ".join(ReaderOptions.__annotations__)
        raise TypeError(f"unknown option {min(unknown)!r}; the options are {known}")

    other_labels = options.get("other_labels")
    reader = _native.Reader(
        options.get("format"),
        options.get("encoding"),
        list(options.get("effects", {}).items()),
        list(options.get("reverse", {}).items()),
        None if other_labels is None else str(other_labels),
        options.get("columns"),
        options.get("blind", False),
    )

    source = source if isinstance(source, bytes) else os.fspath(source)
    place = "" if isinstance(source, bytes) else f"{source}: "
    # The frames are the lambda, this function, the method of `System`, and its caller.
    return reader.read(source, lambda text: warnings.warn(place + text, ReaderWarning, stacklevel=4))


def pick(cases: list[_native.Document], index: int | None) -> _native.Document:
    """The case with this number, or else the only one."""
    if index is None and len(cases) == 1:
        return cases[0]
    if index is None or not 0 <= index < len(cases):
        raise InputError(f"choose one of the {len(cases)} cases with an index from 0 to {len(cases) - 1}")
    return cases[index]
