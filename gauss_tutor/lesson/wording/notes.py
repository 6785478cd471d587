"""The sentences for notes: what was chosen for the user."""

from gauss_tutor.lesson.language import N_, Nn_

NOTES: dict[str, str | tuple[str, str]] = {
    "code-page": N_("The file is not UTF-8. It was read as Windows-{page}."),
    "title": N_("Line {line} was taken as the title."),
    "skipped": N_("Line {line} was skipped as text: {text}"),
    "skipped-more": Nn_("{count} more line of text was skipped.", "{count} more lines of text were skipped."),
    "exercise": N_("The problem was taken from line {line}."),
    "first-sheet": N_("The workbook has several sheets. The first with anything in it was read: {name}."),
    "rounded-entries": N_(
        "The decimals were taken as exact, but they look rounded: {pairs}. If those fractions are meant, type them,"
        " since the answer may differ."
    ),
    "one-long-row": N_(
        "The {count} entries were read as one row. For a {size} matrix, end each row with ; or a new line."
    ),
    "polynomials": N_(
        "The entries were read as the coordinates of one vector, with the parameter {name}. If they are "
        "polynomials, add --vectors polynomials."
    ),
    "points": N_("Each pair (a, b) was read as the equation a*x = b. To fit a line through points, add --fit 1."),
    "standard-basis": N_("The coordinates were taken in the basis {names}."),
    "argument": N_("{name} was read as ({names}). If it has other coordinates, write them out in its place."),
    "blank-cells": N_("The blank cells were read as 0."),
    "header": N_("Line {line} was read as the names of the columns."),
    "labels": N_("The numbers or names of the rows were read as labels."),
    "size-line": N_("Line {line} was read as the size of the matrix."),
    "size-line-kept": N_("Line {line} was read as a row. If it gives the size, remove it."),
    "groups-joined": N_("The rows on both sides of a blank line were read as one matrix. Rows in all: {count}."),
    "commas-separate": N_("The commas were read as separators. For decimals, use a point."),
    "decimal-comma": N_("The comma in {entry} was read as a decimal comma."),
    "detached-sign": N_(
        "A + or - stands apart from its number. Check in the first matrix that it was read as you meant."
    ),
    "fraction-before-factor": N_(
        "In {entry}, only the number after / was read as the denominator. Use brackets for more."
    ),
    "factor": N_("Each entry was multiplied by the factor {factor} before the matrix."),
    "transposed": N_("The matrix was transposed, as the sign after it asks."),
    "columns-joined": N_("The column vectors were put side by side."),
    "mixed-number": N_("{entry} was read as a mixed number."),
    "grouped-digits": N_("{entry} was read as one number."),
    "glued-minus": N_("A minus straight after a number was read as the start of the next entry, as PDFs have it."),
    "commas-end-rows": N_("The commas were read as the ends of rows."),
    "modulus-in-text": N_("The text speaks of arithmetic modulo {modulus}. To work in it, give --mod {modulus}."),
    "two-cases": N_("{first} and {second} were read as two different unknowns."),
    "last-column": N_("The last column, {name}, was read as the right side. If another one is, move that to the end."),
    "dashes": N_("The dash before each equation was read as a minus. If the dashes mark a list, remove them."),
    "right-side": N_("What follows the matrix was read as the right side."),
    "expressions": N_("Each expression was read as an equation with 0 on the right."),
    "json": N_("The problem was read from the JSON document, and any result in it was left aside."),
    "json-field": N_("That document was worked in {field}. Give --mod to do the same."),
    "parameters": Nn_("{names} was read as a parameter.", "{names} were read as parameters."),
    "unused-parameters": N_("Named in --params, but not in the problem: {names}."),
    "imaginary": N_("{name} was read as the imaginary unit. If it is not, name it in --params or --unknowns."),
    "coordinates": N_("The coordinates are {names}. To add to them or reorder them, use --unknowns."),
    "left-of-bar": N_("Only the square matrix to the left of the bar was used."),
    "bar-ignored": N_("The bar was ignored."),
    "too-large-to-show": N_(
        "Working is shown for up to {rows} rows and {columns} columns, so here is only the answer."
    ),
    "too-long-to-show": N_("The working would be too long to read, so here is only the answer."),
    "route-ignored": N_("--method {method} uses no operations, so the options for choosing them have no effect."),
}
