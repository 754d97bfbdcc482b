"""The `ocsbound` command. It is the Rust one, in this process."""

import shutil
import signal
import sys
import sysconfig
from pathlib import Path

from . import _native


def main() -> int:
    """Runs the command line, and returns its exit code."""
    # Python's own handler would only set a flag, which nobody reads while Rust runs.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGXFSZ"):
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)

    return _native.run_command(_script(), sys.argv[1:])


def _script() -> str:
    """The installed command, with which `submit` starts its jobs."""
    if Path(sys.argv[0]).name != "__main__.py":
        return sys.argv[0]

    beside_python = shutil.which("ocsbound", path=sysconfig.get_path("scripts"))
    return beside_python or shutil.which("ocsbound") or "ocsbound"


if __name__ == "__main__":
    sys.exit(main())
