"""Programs that some tests need, and that a bare machine lacks."""

import os
import shutil

import pytest


def lacking(what):
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what} is not installed, and CI may not skip this test")
    pytest.skip(f"{what} is not installed")


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or lacking(names[0])
