"""One module for each question. Methods return results and never print."""

from collections.abc import Mapping
from typing import Protocol

from gauss_tutor.engine.trace import Trace


class Outcome(Protocol):
    @property
    def traces(self) -> tuple[Trace, ...]: ...

    def summary(self) -> Mapping[str, object]:
        """The `result` of the JSON document, with numbers, vectors and matrices left as they are."""
