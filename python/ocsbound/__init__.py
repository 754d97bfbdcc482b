"""Exact, certified shortest paths in one-counter systems.

>>> system = System.parse("p -> p +3 \\n p -> q \\n q -> q -2")
>>> system.solve(("p", 1), ("q", 0)).length
4

Long calls release the GIL, and stop on Ctrl-C.
"""

from . import _native
from ._answers import Check, Configuration, Pair, Path, Verdict
from ._campaign import Finding, Findings, Progress, campaign
from ._reading import ReaderOptions
from ._rules import Rule
from ._system import System
from .errors import Error, InputError, InternalError, InvalidCertificate, LimitError, ReaderWarning

__all__ = [
    "Check",
    "Configuration",
    "Error",
    "Finding",
    "Findings",
    "InputError",
    "InternalError",
    "InvalidCertificate",
    "LimitError",
    "Pair",
    "Path",
    "Progress",
    "ReaderOptions",
    "ReaderWarning",
    "Rule",
    "System",
    "Verdict",
    "campaign",
    "set_memory_budget",
]
__version__: str = _native.VERSION


def set_memory_budget(size: int | None) -> None:
    """Lets work raise `LimitError` before the whole process takes more than `size` bytes.

    `None` is the default: what the system, the cgroup and `ulimit -v` allow.
    """
    if size is not None and size <= 0:
        raise InputError(f"the memory budget must be positive, not {size}")
    _native.set_memory_budget(size)
