"""One module for each way of choosing operations. Each has a function `eliminate(work)`."""

from collections.abc import Callable
from importlib import import_module

from gauss_tutor.engine.elimination import Elimination

Strategy = Callable[[Elimination], None]


def strategy_named(name: str) -> Strategy:
    strategy: Strategy = import_module(f"{__name__}.{name.replace('-', '_')}").eliminate
    return strategy
