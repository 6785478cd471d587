"""Why an option or a number system cannot be used, and what to do instead."""

from gauss_tutor.lesson.language import N_

REFUSALS: dict[str, str | tuple[str, str]] = {
    # Options
    "unknowns-count": N_(
        "The number of names in --unknowns is {given}, but the number of columns before the bar is {count}."
    ),
    "unknown-and-parameter": N_("{name} cannot be both an unknown and a parameter."),
    "bad-name": N_(
        "'{name}' is not a name, or is given twice. Write names such as x, y2 or lambda, with commas between them."
    ),
    "bad-value": N_("'{text}' does not set a value. Write it as in --set x3=1,t=2."),
    "bad-pivots": N_("'{text}' is not a list of pivots. Write row,column for each, as in --pivots \"2,1 1,3\"."),
    "bad-choice": N_("'{value}' is no value for {option}. Choose from: {choices}."),
    "bad-range": N_("{option} must be a whole number from {least} to {most}."),
    "set-unknown-name": N_("--set names {name}, but the problem has no such free unknown or parameter."),
    "set-bound": N_("{name} is a bound unknown. The free ones are {free}. To free {name}, put it last in --unknowns."),
    "set-none-free": N_("{name} cannot be given a value, since this system has no free unknowns."),
    "pivot-outside": N_("The pivot {pivot} is outside the matrix. Give row,column and count from 1."),
    "pivot-after-bar": N_("The pivot {pivot} is on the wrong side of the bar. Choose one among the coefficients."),
    "pivot-row-repeated": N_("The pivots {earlier} and {pivot} share a row. Each pivot needs a row of its own."),
    "pivot-column-repeated": N_(
        "The pivots {earlier} and {pivot} share a column. Each pivot needs a column of its own."
    ),
    "pivot-zero": N_("The entry at {pivot} is 0 when its turn comes, so it cannot be a pivot. Choose another."),
    "pivot-no-unit": N_(
        "The entry at {pivot} is {entry} when its turn comes, and we cannot be sure to divide by that. Choose another."
    ),
    "no-absolute-value": N_("Residues and parameters have no absolute value to pivot by. Choose another --strategy."),
    "lu-fraction-free": N_("L has ones on its diagonal, so LU cannot avoid division. Choose another --strategy."),
    "number-plus-matrix": N_("A number cannot be added to a matrix. For a multiple of the identity, write 2E."),
    "sizes-differ": N_("These matrices must have the same size, but one is {first} and another {second}."),
    "power-too-high": N_("The limit on a power of a matrix is {most}."),
    "no-size": N_("A determinant, rank or trace needs a matrix whose size is known."),
    "matrix-equation-not-linear": N_(
        "The equation is not linear in the unknown matrix. It may stand once in each term, without a power or an "
        "inverse."
    ),
    "inverse-in-equation": N_("The equation needs the inverse of a matrix that is not invertible, or it divides by 0."),
    "no-size-fits": N_("No size of {name} fits all the matrices of this equation."),
    "method-not-square": N_("--method {method} needs as many equations as unknowns, but the matrix is {size}."),
    "method-not-rounded": N_("--method {method} is only for exact arithmetic."),
    "method-singular": N_("The matrix is singular, so --method {method} does not apply. Leave that option out."),
    "vectors-wanted": N_("Give vectors here, and not equations."),
    "one-vector-wanted": N_("The second input must be one vector."),
    "no-basis": N_(
        "These vectors are no basis, since they are dependent: their number is {count}, and their rank is {rank}."
    ),
    "bases-of-different-spaces": N_("These are not two bases of one space."),
    "basis-size": N_("A basis for this map must be a square matrix of size {size}."),
    "lengths-need-numbers": N_(
        "Lengths and angles need numbers. Give each parameter a value with --set, and leave out --mod."
    ),
    "too-large-to-orthogonalise": N_("The limit is {rows} vectors with {columns} coordinates."),
    "points-wanted": N_("For --fit, give points with two coordinates each, such as (1, 0), (2, 1)."),
    "one-side-wanted": N_("Give one right side."),
    "too-large-for-eigen": N_("Eigenvalues are found for matrices up to {most}x{most}."),
    "not-symmetric": N_(
        "--orthogonal needs a symmetric matrix, or a Hermitian one. The entry in row {row}, column {column} does "
        "not fit its mirror image."
    ),
    "eigen-parameters": N_(
        "With parameters the characteristic polynomial must split into linear factors, but here a factor of degree "
        "{degree} does not. Give the parameters values with --set, or write numbers in their place."
    ),
    "one-row-to-practise": N_(
        "There is only one row, so there is no elimination to practise. The command '{command}' shows the answer."
    ),
    "exercise-size": N_("This task has no exercises of size {size}."),
    "option-not-here": N_("--{option} does not go with exercises on {task}."),
    "cramer-not-square": N_(
        "Cramer's rule needs as many equations as unknowns, and this system is {size}. "
        "Leave out --method to solve it by elimination."
    ),
    "cramer-singular": N_(
        "The determinant is 0, so Cramer's rule does not apply. "
        "Leave out --method: elimination tells whether there are no solutions or many."
    ),
    "cramer-rounded-to-zero": N_(
        "The rounded determinant is 0, so Cramer's rule cannot divide by it. Keep more digits, or leave out --method."
    ),
    # Number systems
    "number-systems-clash": N_("Give only one of --mod, --digits and --float."),
    "composite-modulus": N_(
        "{modulus} is not a prime, so some non-zero numbers have no inverse and the rank is not defined. "
        "Only 'inverse' and 'det' take such a modulus."
    ),
    "composite-with-parameters": N_("Parameters need a prime modulus. Give them values with --set."),
    "no-inverse-modulo": N_(
        "The denominator {denominator} has no inverse modulo {modulus}. Write the entry as a whole number."
    ),
    "root-modulo": N_("Square roots and i cannot be combined with --mod."),
    "rounding-needs-reals": N_(
        "Rounding needs real numbers. Give each parameter a value with --set, or leave out --digits and --float."
    ),
    "overflow": N_("A number is too large or too small for floating point. Use --digits, or exact arithmetic."),
    "radicand-too-large": N_("The number under a root is larger than the limit of {most}."),
    "too-many-roots": N_("There are more independent roots than the limit of {most}."),
    "too-large-with-roots": N_("With these roots, the limit is a matrix of about {most}x{most}. Try --float."),
    "too-much-work": N_(
        "The work on the parameters passed the limit of {most} operations. Give some of them a value with --set."
    ),
    "degree": N_("The degree of an entry is above the limit of {most}."),
    "too-many-cases": N_(
        "The split passed the limit of {most} cases at the condition {condition} = 0. "
        "Give some parameters a value with --set."
    ),
    "undecided": N_(
        "The expressions grew past the limit while deciding whether {condition} = 0. "
        "Give some parameters a value with --set."
    ),
    "too-many-terms": N_(
        "The expressions in the parameters grew past the limit of {most} terms. Give some of them a value with --set."
    ),
    "never-defined": N_("No value of the parameters makes every entry defined. Check the denominators."),
}
