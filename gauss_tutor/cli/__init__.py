"""The command line, which only wires the other layers together."""

import atexit
import gc
import sys

INTERRUPTED = 130


def main() -> None:
    # Almost nothing here is cyclic garbage. Looking for it, on the way and at exit, is a sixth of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    try:
        from gauss_tutor.cli.program import run

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    sys.exit(status)
