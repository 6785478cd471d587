"""Load, while the student reads or types, what later lessons will need."""

from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from pkgutil import iter_modules

FOLDERS = ("reading", "commands", "methods", "lesson.topics", "render.pictures", "site")


def warm_up() -> Iterator[str]:
    """It pauses after each module, so that a request never waits for more than one."""
    for folder in FOLDERS:
        package = import_module(f"gauss_tutor.{folder}")
        for module in iter_modules(package.__path__, f"{package.__name__}."):
            with suppress(ModuleNotFoundError):  # SymPy has not been fetched
                import_module(module.name)
            yield module.name
