"""Run `practice` on a file with the given lines as its input, and print the seconds that each reply took."""

import io
import sys
import time
from contextlib import redirect_stdout

from gauss_tutor.cli.program import run


class Student(io.StringIO):
    """A reply lasts from the reading of one line to the request for the next."""

    def __init__(self, lines: list[str]) -> None:
        super().__init__("".join(f"{line}\n" for line in lines))
        self.asked: list[float] = []

    def readline(self, size: int = -1, /) -> str:
        self.asked.append(time.perf_counter())
        return super().readline(size)


def main(path: str, *lines: str) -> None:
    sys.stdin = student = Student(list(lines))
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")):
        status = run(["practice", path, "--task", "inverse"])
    if status or len(student.asked) <= len(lines):
        sys.exit("practice ended before its input did")
    print(*(later - earlier for earlier, later in zip(student.asked, student.asked[1:])))


if __name__ == "__main__":
    main(*sys.argv[1:])
