"""What is wrong with a work file, a typed operation or a request for exercises."""

from gauss_tutor.lesson.language import N_

REFUSALS: dict[str, str | tuple[str, str]] = {
    "no-such-command": N_("There is no question called {name}."),
    "bad-option": N_("This field does not take that value: {label}"),
    # Work files
    "size-changed": N_(
        "This matrix is {size}, but {expected} is due. Look for an entry that is missing or extra, "
        "and put a blank line or ~ between two matrices."
    ),
    "nothing-to-check": N_("There is nothing to check here: no matrix and no system with numbers in it."),
    "several-exercises": N_("There are several exercises here. Choose one with --exercise."),
    "no-such-exercise": N_("There is no exercise '{wanted}'. There are: {labels}."),
    "no-problem": N_("This exercise has no matrix, no system and no list of vectors."),
    # Why a piece of work is not checked
    "not-judged": N_("It cannot be worked out from what the exercise gives."),
    "not-certain": N_("As it is read it does not hold, but it may speak of something else than the problem."),
    "not-linked": N_(
        "Nothing shows how this matrix comes from the one before it. Write ~ or the operations between them."
    ),
    "unknown-command": N_("It holds a command that is not defined in this file, and without that it does not hold."),
    "several-moduli": N_("The text names several moduli, and it holds for some of them. Choose one with --mod."),
    "vector-length": N_("This vector has not as many entries as the system has unknowns."),
    "unknowns-unclear": N_("It is not clear which letter goes with which column. Name them with --unknowns."),
    "not-own": N_("It seems to be somebody else's result."),
    "side-work": N_("It is a calculation on the side."),
    "label-without-matrix": N_("No matrix follows this operation."),
    "too-many-steps": N_("There are more steps than the limit of {most}."),
    "too-large-to-check": N_("Work can be checked up to the limit of {rows} rows and {columns} columns."),
    # Typed operations
    "no-such-row": N_("There is no row {number}. The last one is row {count}."),
    "no-such-column": N_("There is no column {number}. The last one is column {count}."),
    "unreadable-operation": N_(
        "That cannot be read as an operation or an answer. Try II - 2*I, swap I,II or II/3, or type help."
    ),
    "too-many-operations": N_("There are more operations in one step than the limit of {most}."),
    "entries-too-long": N_("That would make an entry longer than the limit of {most} characters."),
    "row-length": N_("The number of entries is {count}, but it has to be {expected}."),
    "practice-needs-stdin": N_(
        "The operations are read from standard input, so give the problem as a file or in quotes."
    ),
    "two-inputs": N_("This task takes two subspaces. Give each as an input of its own."),
    "one-input": N_("This task takes one input. For two subspaces, choose --task intersect or --task sum."),
    "practice-writes-text": N_("The work is saved as plain text. Choose a name that ends in .txt."),
    # Exercises
    "bad-size": N_("Give the size as 3 or as 3x4, with at most {most} rows and {most} columns."),
    "size-too-small": N_("An exercise needs at least 2 rows and 2 columns."),
    "exercise-not-square": N_("This task needs a square matrix. Give one number as the size."),
    "rank-impossible": N_(
        "The rank of a {size} exercise is at least {least} and at most {most}, so it cannot be {rank}."
    ),
    "solutions-not-here": N_("Only a system has solutions, so --solutions goes with solve alone."),
    "one-solution-impossible": N_("One solution needs rank {count}, the number of unknowns, and as many equations."),
    "many-solutions-impossible": N_("Many solutions need a rank below {count}, the number of unknowns."),
    "no-solution-impossible": N_("No solution needs a rank below {count}, the number of equations."),
    "mixed-impossible": N_("With this size and rank all systems have the same number of solutions."),
    "subspaces-too-large": N_("Each subspace needs fewer vectors than coordinates. Give a size such as 2x4."),
    "parameter-not-here": N_(
        "One parameter can be put into a system with as many equations as unknowns, without --rank, --solutions or "
        "--mod."
    ),
    "parameter-letter": N_("'{name}' cannot be the parameter. Take a letter such as t, a or k."),
    "too-few-exercises": N_(
        "Only {found} of the {count} exercises could be made distinct and equally hard. "
        "Ask for fewer, or for a larger size or a higher level."
    ),
}
NOTES: dict[str, str | tuple[str, str]] = {
    "general-case": N_(
        "The answer is judged for general values of the parameters. Special values need a look of their own."
    ),
    "modulus-from-heading": N_("Where the text says so, the arithmetic is modulo {modulus}."),
    "unknowns-named": N_("The columns are taken to be {names}. Use --unknowns for another order."),
    "resumed-before-mistake": N_("Step {step} is wrong, so you go on from the matrix before it. Use check to see why."),
    "saved": N_("Your work is in {file}. Give that file to practice to go on, or to check."),
    "seed": N_("The seed is {seed}. Give it as --seed to get the same exercises again."),
}
