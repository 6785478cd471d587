"""A tutor for Gaussian elimination.

>>> import gauss_tutor
>>> gauss_tutor.det([[1, 2], [3, 4]]).answer.determinant
Fraction(-2, 1)
"""

from typing import TYPE_CHECKING

from gauss_tutor.version import VERSION

__version__ = VERSION
__all__ = [
    "InputError",
    "Result",
    "calc",
    "check",
    "compare",
    "complement",
    "coordinates",
    "det",
    "eigen",
    "generate",
    "gram_schmidt",
    "image",
    "intersect",
    "inverse",
    "kernel",
    "kernel_image",
    "least_squares",
    "linear_map",
    "lu",
    "multiply",
    "quotient",
    "rank",
    "ref",
    "rref",
    "solve",
    "span",
    "subspace_sum",
    "transition",
]

if TYPE_CHECKING:
    from gauss_tutor.api import (
        InputError,
        Result,
        calc,
        compare,
        complement,
        coordinates,
        det,
        eigen,
        gram_schmidt,
        image,
        intersect,
        inverse,
        kernel,
        kernel_image,
        least_squares,
        linear_map,
        lu,
        multiply,
        quotient,
        rank,
        ref,
        rref,
        solve,
        span,
        subspace_sum,
        transition,
    )
    from gauss_tutor.api.tutoring import check, generate
else:

    def __getattr__(name: str) -> object:
        """The command line never needs the API, so it is imported on first use."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        return getattr(
            import_module("gauss_tutor.api.tutoring" if name in ("check", "generate") else "gauss_tutor.api"), name
        )

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
