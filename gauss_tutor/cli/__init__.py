"""The command line, which only wires the other layers together."""

import gc
import gettext
import os
import sys
from contextlib import suppress

INTERRUPTED = 130


def main() -> None:
    # Almost nothing here is cyclic garbage, and looking for it is a tenth of a short run.
    gc.set_threshold(100_000)
    # click looks each of its words up in a catalogue that does not exist, which imports `locale`. See `help.py`.
    gettext.gettext = str  # type: ignore[assignment]
    try:
        from gauss_tutor.cli.program import run

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    _leave(status)


def _leave(status: int) -> None:
    """All files are closed by now, so taking each module apart would only cost time. A profiler has yet to report."""
    if sys.gettrace() or sys.getprofile():
        sys.exit(status)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(status)
