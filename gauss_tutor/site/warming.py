"""Load, while the student reads or types, what later lessons will need."""

import json
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from pkgutil import iter_modules

from gauss_tutor.site.replies import reply

FOLDERS = ("reading", "commands", "methods", "lesson.topics", "render.pictures", "site")
REHEARSED = {"solve": "x + y = 3, x - y = 1", "eigen": "2 1; 1 2"}


def warm_up() -> Iterator[str]:
    """It pauses after each small piece, so that a request never waits for more than one."""
    for folder in FOLDERS:
        package = import_module(f"gauss_tutor.{folder}")
        for module in iter_modules(package.__path__, f"{package.__name__}."):
            with suppress(ModuleNotFoundError):  # SymPy has not been fetched
                import_module(module.name)
            yield module.name
    for command, problem in REHEARSED.items():  # which compiles the patterns of the reader
        yield reply(json.dumps({"action": "show", "command": command, "values": {"input": problem}, "lang": "en"}))
