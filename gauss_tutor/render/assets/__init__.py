"""The macros, the style sheet and the script that go into exported documents."""

import os


def asset(name: str) -> str:
    with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as stream:
        return stream.read()
