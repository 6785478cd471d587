"""A call round the matrix, such as det(…), may be dropped only if that leaves the answer as it is."""

from gauss_tutor.reading.syntax.tokens import LETTERS, Token, Tokens, has, kind_at, leaves

# What each function of other programs asks, by the name of our command.
QUESTIONS = {
    name: command
    for command, names in {
        "rref": "rref RowReduce ReducedRowEchelonForm echelon_form",
        "rank": "rank MatrixRank matrix_rank",
        "inverse": "inv inverse MatrixInverse",
        "det": "det determinant",
    }.items()
    for name in names.lower().split()
}
SAME_AFTER_REDUCTION = ("rref", "ref", "rank", "solve", "kernel")


def _holds_matrix(call: Token) -> bool:
    """Or is a method of the matrix before it. A line such as inv(A) only names one, and is skipped with a note."""
    return not call.inner or has(call.inner, ("group",)) or has(list(leaves(call.inner)), ("number", "grid", ";"))


def refuse_other_questions(tokens: Tokens, command: str, is_outermost: bool = True) -> None:
    for k, group in enumerate(tokens):
        if group.kind != "group":
            continue
        name = tokens[k - 1] if kind_at(tokens, k - 1) in LETTERS and not group.gap else None
        question = QUESTIONS.get(f"{name.text}_{name.sub}".rstrip("_").lower()) if name else None
        if name and question and _holds_matrix(group):
            is_harmless = (
                command in SAME_AFTER_REDUCTION if question == "rref" else question == command and is_outermost
            )
            if not is_harmless:
                raise name.span.refusal("other-question", call=name.span.quoted, command=command)
            is_outermost = False
        refuse_other_questions(group.inner, command, is_outermost)
