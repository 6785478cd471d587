"""The command line, which only wires the other layers together."""

import sys

INTERRUPTED = 130


def main() -> None:
    try:
        from gauss_tutor.cli.program import run

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = INTERRUPTED
    sys.exit(status)
