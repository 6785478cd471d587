"""The commands as Python functions."""

from typing import TYPE_CHECKING, Any, cast

from gauss_tutor import commands
from gauss_tutor.api.arguments import Input, Settings, to_options, to_source
from gauss_tutor.api.results import Result as Result
from gauss_tutor.api.shown import InputError as InputError
from gauss_tutor.api.shown import in_words
from gauss_tutor.questions import ask

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from gauss_tutor.methods.bases import Coordinates, LinearMap, Transition
    from gauss_tutor.methods.calculation import Calculation
    from gauss_tutor.methods.cofactors import Adjugate, BeyondCramer, Cramer, Expansion, RankOfSquare
    from gauss_tutor.methods.determinant import Determinant
    from gauss_tutor.methods.detours import Detour
    from gauss_tutor.methods.development import Development
    from gauss_tutor.methods.echelon import Echelon, Rank
    from gauss_tutor.methods.eigen import Eigensystem
    from gauss_tutor.methods.inverse import Inversion
    from gauss_tutor.methods.least_squares import LeastSquares
    from gauss_tutor.methods.matrix_equations import MatrixSolution
    from gauss_tutor.methods.orthogonality import Complement, GramSchmidt
    from gauss_tutor.methods.pairs import Comparison, Meeting, Stacked
    from gauss_tutor.methods.products import Factorisation, MatrixProduct
    from gauss_tutor.methods.subspaces import Description, KernelImage, QuotientSpace, SpanAnalysis
    from gauss_tutor.methods.systems import Solved


def _ask(name: str, settings: Settings, *problems: Input) -> Result[Any]:
    command = commands.named(name)
    with in_words():
        options = to_options(command, settings)
        extras = {name: given for name in command.extras if (given := settings.get(name)) is not None}
        sources = [to_source(problem, options.declared) for problem in (*problems, *cast(Any, extras.values()))]
        return Result(ask(command, sources, options._replace(extras=tuple(extras))))


def solve(
    system: Input, /, **settings: "Unpack[Settings]"
) -> "Result[Solved | Cramer | BeyondCramer | Detour | MatrixSolution]":
    """Solve equations, or a matrix whose last column is the right side."""
    return _ask("solve", settings, system)


def inverse(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Inversion | Adjugate]":
    """Invert a square matrix."""
    return _ask("inverse", settings, matrix)


def rref(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Echelon]":
    """Find the reduced echelon form."""
    return _ask("rref", settings, matrix)


def ref(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Echelon]":
    """Find an echelon form."""
    return _ask("ref", settings, matrix)


def rank(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Rank | RankOfSquare]":
    """Find the rank."""
    return _ask("rank", settings, matrix)


def det(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Development | Determinant | Expansion]":
    """Find the determinant."""
    return _ask("det", settings, matrix)


def lu(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Factorisation]":
    """Factorise as PA = LU."""
    return _ask("lu", settings, matrix)


def multiply(a: Input, b: Input, /, **settings: "Unpack[Settings]") -> "Result[MatrixProduct]":
    """Multiply two matrices."""
    return _ask("multiply", settings, a, b)


def kernel(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Description]":
    """Describe the kernel."""
    return _ask("kernel", settings, matrix)


def image(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Description]":
    """Describe the span of the columns."""
    return _ask("image", settings, matrix)


def kernel_image(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[KernelImage]":
    """Find the kernel and the image at once."""
    return _ask("kernel-image", settings, matrix)


def span(vectors: Input, /, **settings: "Unpack[Settings]") -> "Result[SpanAnalysis]":
    """Describe the span of vectors, and test their independence."""
    return _ask("span", settings, vectors)


def quotient(subspace: Input, /, **settings: "Unpack[Settings]") -> "Result[QuotientSpace]":
    """Find a basis of the quotient by a subspace."""
    return _ask("quotient", settings, subspace)


def intersect(u: Input, v: Input, /, *more: Input, **settings: "Unpack[Settings]") -> "Result[Meeting | Stacked]":
    """Intersect two subspaces."""
    return _ask("intersect", settings, u, v, *more)


def subspace_sum(u: Input, v: Input, /, *more: Input, **settings: "Unpack[Settings]") -> "Result[Meeting | Stacked]":
    """Add two subspaces."""
    return _ask("sum", settings, u, v, *more)


def compare(u: Input, v: Input, /, **settings: "Unpack[Settings]") -> "Result[Comparison]":
    """Tell whether one subspace lies in another."""
    return _ask("compare", settings, u, v)


def calc(expression: Input, /, **settings: "Unpack[Settings]") -> "Result[Calculation]":
    """Work out an expression in matrices."""
    return _ask("calc", settings, expression)


def coordinates(basis: Input, vector: Input, /, **settings: "Unpack[Settings]") -> "Result[Coordinates]":
    """Find the coordinates of a vector in a basis."""
    return _ask("coordinates", settings, basis, vector)


def transition(old: Input, new: Input, /, **settings: "Unpack[Settings]") -> "Result[Transition]":
    """Find the transition matrix between two bases."""
    return _ask("transition", settings, old, new)


def linear_map(given: Input, /, **settings: "Unpack[Settings]") -> "Result[LinearMap]":
    """Find the matrix of a linear map."""
    return _ask("map", settings, given)


def eigen(matrix: Input, /, **settings: "Unpack[Settings]") -> "Result[Eigensystem]":
    """Find eigenvalues and eigenvectors, and diagonalise."""
    return _ask("eigen", settings, matrix)


def least_squares(system: Input, /, **settings: "Unpack[Settings]") -> "Result[LeastSquares]":
    """Solve a system by least squares, or fit a curve."""
    return _ask("least-squares", settings, system)


def gram_schmidt(vectors: Input, /, **settings: "Unpack[Settings]") -> "Result[GramSchmidt]":
    """Make vectors orthonormal, and find A = QR."""
    return _ask("gram-schmidt", settings, vectors)


def complement(subspace: Input, /, **settings: "Unpack[Settings]") -> "Result[Complement]":
    """Find the orthogonal complement of a subspace."""
    return _ask("complement", settings, subspace)
