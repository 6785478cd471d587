"""Why an input was refused, and how to mend it."""

from gauss_tutor.lesson.language import N_, Nn_

# The {reason} why a file cannot be used. Python has it from the system in English, whatever the locale.
SYSTEM_REASONS = (
    N_("Permission denied"),
    N_("No such file or directory"),
    N_("Is a directory"),
    N_("Not a directory"),
    N_("No space left on device"),
    N_("Read-only file system"),
    N_("File name too long"),
    N_("Invalid argument"),
    N_("Input/output error"),
)
REFUSALS: dict[str, str | tuple[str, str]] = {
    # Files
    "no-such-file": N_(
        'No such file. Check the name and the folder, or give the problem itself in quotes, as in "1 2; 3 4".'
    ),
    "unreadable-file": N_("The file cannot be read: {reason}."),
    "folder": N_("This is a folder. Name a text file in it."),
    "workbook": N_(
        "This is an office document, an archive, or a workbook that cannot be read. Save the cells as .xlsx, .ods "
        "or CSV."
    ),
    "workbook-extra": N_(
        'To read workbooks, install the extra "sheets": pip install ".[sheets]". Or save the cells as CSV.'
    ),
    "output-is-folder": N_("This names a folder. Give -o the name of a file."),
    "foreign-suffix": N_("A {suffix} file cannot be written. Use .pdf, .html, .tex, .typ, .md, .json or .txt."),
    "pdf-extra": N_('To write a PDF, install the extra "pdf": pip install "gauss-tutor[pdf]". Or print an .html file.'),
    "pdf-on-terminal": N_("A terminal cannot show a PDF. Name a file, as in -o lesson.pdf."),
    "pdf-holds-no-text": N_("A .pdf file cannot hold the format {format}. Leave out --format, or use another suffix."),
    "pdf-too-long": N_("This would be a PDF of hundreds of pages. Try --answer, or write a .typ or .html file."),
    "pdf-failed": N_("The PDF could not be made: {reason}. Try -o lesson.html."),
    "out-of-memory": N_("There is not enough memory for this. Try --answer, or a smaller problem."),
    "not-understood": N_("'{text}' could not be understood. Write each product with *, and each definition as A = ..."),
    "one-expression-wanted": N_("Give definitions such as A = [1 2; 3 4], and then one expression or equation."),
    "undefined-matrix": N_("The matrix {name} is not defined. Give it as {name} = [...]."),
    "undefined-vector": N_("The vector {name} is not defined, though others of its basis are."),
    "not-a-combination": N_("Each term of an image must hold exactly one vector of the basis, as in e1 + 2e2."),
    "polynomials-meant": N_("These look like polynomials. To take them as vectors, add --vectors polynomials."),
    "no-matrix": N_("There is no matrix in this. Give one, as in A = [1 2; 3 4]."),
    "name-in-matrix": N_("A matrix cannot hold a name that is defined elsewhere. Write its value in."),
    "only-for-systems": N_("--method, --digits and --float serve only A*X = B among the matrix equations."),
    "vector-sizes-differ": N_(
        "The vectors must have the same number of coordinates, but one has {first} and another {second}."
    ),
    "map-wanted": N_("Give a map as T(x, y) = (x + y, 2x), by images such as T(1, 2) = (3, 0), or as a matrix."),
    "map-not-linear": N_("A linear map has no constant term."),
    "images-not-here": N_("Find the matrix from these images with the command map, and give that here."),
    "which-variable": N_("It is not clear which of {names} is the variable. Name the others with --params."),
    "not-a-polynomial": N_("'{entry}' is not a polynomial."),
    "angle": N_(
        "'{entry}' has no exact value here. Give a multiple of 30 or 45 degrees with its sign, as in cos(30deg) or "
        "cos(pi/6), or a letter."
    ),
    "market": N_(
        "This line does not fit the MatrixMarket format, or the size and number of entries that the file states."
    ),
    "date": N_("'{entry}' is a date. A spreadsheet may have made it of a fraction. Type the number again."),
    "other-question": N_(
        "'{call}' asks for something else than the command {command}. Remove it, or give the matrix that results."
    ),
    "columns-differ": N_("These columns are not all of the same length."),
    "entries-do-not-fill": N_("The entries do not fill a matrix of this size exactly. Their number is {count}."),
    "not-an-entry": N_("'{entry}' is no entry. Use numbers, square roots of numbers, and symbols with whole powers."),
    "pdf": N_("This is a PDF. Copy the problem out of it, or type it into a text file."),
    "image": N_("This is a picture. Type the problem into a text file, one row on each line."),
    "binary": N_("This is not plain text. Save the problem as a text file or as CSV."),
    "json": N_('This JSON holds no matrix. It needs a key "matrix" with a list of rows.'),
    "json-incomplete": N_("This JSON document does not hold the whole problem. Give the problem as it was typed."),
    "json-points": N_("This JSON document holds points. Give it to least-squares with --fit, as before."),
    "notebook": N_("This is no notebook that can be read. Save it again from Jupyter."),
    "unfollowed-input": N_("Another file is read in here. That is done only if it lies in the folder of this one."),
    "macros-too-long": N_("The macros put out more than the limit of {most} numbers, letters and signs."),
    "empty": N_("The input is empty. Give the rows of a matrix, or equations."),
    "stdin-twice": N_("Standard input can give only one of the inputs. Put the other in a file or in quotes."),
    "overwrites-input": N_("The output would overwrite an input. Choose another name after -o."),
    "unwritable": N_("The output cannot be written: {reason}."),
    "not-rows": N_("Give text, a path, or a list of rows whose entries are numbers or text."),
    # Limits
    "too-large": N_("The input is larger than the limit of {megabytes} MB."),
    "too-many-lines": N_("The input has more than {most} lines. The limit for a matrix is {rows} rows."),
    "too-many-rows": N_("There are more rows than the limit of {most}."),
    "too-many-columns": N_("There are more columns than the limit of {most}."),
    "entry-too-long": N_("This entry is longer than the limit of {most} characters."),
    "equation-too-long": N_("This equation has more numbers, letters and signs than the limit of {most}."),
    "too-deep": N_("Brackets are nested deeper than the limit of {most}."),
    "too-many-digits": N_("This number has more digits than the limit of {most}."),
    "too-many-digits-in-all": N_("Together the entries have more digits than the limit of {most}."),
    "too-heavy": N_(
        "The numbers on the way could reach {digits} digits, which is past the limit for a matrix of this size."
    ),
    "too-large-for-cofactors": N_(
        "Minors are expanded only up to the limit of {most}x{most}. "
        "Use elimination, with a value for each parameter if there are any."
    ),
    "too-many-parameters": N_("There are more letters than the limit of {most} parameters."),
    "too-many-shapes": N_("That makes {found} shapes, and the limit is {most}."),
    "shapes-size": N_("R must be from 0 to N, and N from 1 to {most}."),
    # Entries
    "zero-denominator": N_("This divides by zero. Check the denominator."),
    "stray-character": N_(
        "The character '{character}' has no meaning in '{entry}'. Remove it, or start a comment with #."
    ),
    "unreadable-character": N_("There is a control character or a damaged one here. Type this place again."),
    "unknown-word": N_(
        "'{word}' is not a number. Correct it, start a comment with #, or declare the name with --unknowns or --params."
    ),
    "function": N_(
        "'{word}' is not supported. Entries may hold fractions, i, square roots, sines, cosines and parameters. "
        "Give a decimal value instead."
    ),
    "not-a-number": N_("A number is due here."),
    "unfinished": N_("'{entry}' ends where a number should follow. Complete it."),
    "unmatched-bracket": N_("This bracket has no partner. Close it or remove it."),
    "missing-operator": N_(
        "'{entry}' holds two things with nothing between them. "
        "Separate all entries in the same way, or add the missing sign."
    ),
    "misplaced-sign": N_("A number is missing before this sign in '{entry}'."),
    "leading-zero": N_(
        "'{entry}' starts with a needless 0, so it may be part of another number. "
        "Write numbers without spaces in them, and with a decimal point."
    ),
    "exponent": N_("The exponent in '{entry}' must be a whole number, or a half for a square root."),
    "radicand": N_("Only a rational number can stand under a root, unlike in '{entry}'."),
    "mixed-or-product": N_("'{entry}' could be a mixed number or a product. Write + or * in it."),
    "repeating-or-product": N_(
        "'{entry}' could be a repeating decimal or a product. Write it as a fraction, or with *."
    ),
    "letter-not-here": N_("The letter {name} has no value here. Give a number."),
    "root-not-here": N_("This root or i does not occur in the problem, so it cannot be used here."),
    # Matrices
    "ragged": Nn_(
        "This row has {count} entry, but the others have {expected}. "
        "Add what is missing, with 0 for an empty place, or remove what is extra.",
        "This row has {count} entries, but the others have {expected}. "
        "Add what is missing, with 0 for an empty place, or remove what is extra.",
    ),
    "no-value": N_("'{entry}' marks a missing value. Put the number in its place."),
    "bracketed-negative": N_("In a spreadsheet {entry} may mean -{number}. Write it without brackets, with its sign."),
    "only-header": N_("There are names here but no rows of numbers. Add the rows under them."),
    "empty-cell": N_("This cell is empty. Write 0 if that is meant."),
    "bars-out-of-line": N_(
        "The bar of this row is not where the other rows have it. Put it after the same number of entries in each row."
    ),
    "two-bars": N_("This row has more than one bar. Keep only the one before the right side."),
    "two-readings": N_(
        "This can be read as {first} or as {second}. "
        "Use decimal points, separate entries by spaces, and put no space inside an entry."
    ),
    "row-or-title": N_("This line could be a row or a title. Correct the row, or start the title with #."),
    "prose": N_("This is text, with no matrix or equations in it. Give one row or one equation on each line."),
    "several-matrices": N_(
        "A second matrix starts here. Give one at a time, choose one with --exercise, or use 'check' for written work."
    ),
    "stray-row": N_("This looks like a row, but it stands outside the matrix. Move it in, or start it with #."),
    "elided": N_("The dots stand for entries that were left out. Give the whole matrix, or every term."),
    "drawn-in-two-dimensions": N_(
        "A fraction or a power is drawn over several lines here. Write each row on one line, as in a/2 and a^2."
    ),
    "other-field": N_("This asks for arithmetic modulo {modulus}. Give --mod {modulus}, or remove it."),
    "unended-environment": N_("This matrix has no end, so rows may be missing. Close it as LaTeX needs."),
    "slash-between-rows": N_("This / could divide or could end a row. Write ; between rows, and 3/4 without spaces."),
    "rows-or-columns": N_("These inner brackets could hold rows or columns. Write the matrix as in [1 2; 3 4]."),
    "text-between-rows": N_("This line stands between rows but is not one. Correct it, or start it with #."),
    "conjugate-or-transpose": N_("With complex entries, ' may also conjugate them. Write ^T, or give the result."),
    "wrong-size": N_("This line gives a size, but the matrix is {size}. Look for a missing row, or remove the line."),
    "stray-text": N_(
        "'{text}' stands beside the matrix and might change it. Remove it, or give the matrix that results."
    ),
    "not-square": N_(
        "The matrix is {size}, and only a square one has a determinant or an inverse. "
        "Check for a missing row or an extra column."
    ),
    "no-right-side": N_("A system needs at least two columns: the coefficients, and the right side."),
    "sizes-do-not-fit": N_(
        "A {first} matrix cannot be multiplied by a {second} one. "
        "The first needs as many columns as the second has rows."
    ),
    "keyword-not-here": N_(
        "'{keyword}' makes this a subspace, which this command does not take. Remove the word, or use 'span'."
    ),
    "not-homogeneous": N_("The equations of a subspace have 0 on the right. Use 'solve' for other systems."),
    "different-spaces": N_(
        "The vectors of the first subspace have {first} coordinates and those of the second have {second}, "
        "so they lie in different spaces."
    ),
    # Equations
    "inequality": N_("This is an inequality. Only equations with = can be solved."),
    "not-linear": N_(
        "The term '{term}' is not linear. If a letter in it is a parameter, name it with --params. "
        "If it is one long name, use --unknowns."
    ),
    "equations-run-together": N_("A second = stands in this equation. Put each equation on its own line."),
    "no-equals-sign": N_("This line has no =, unlike the others. Complete the equation, or start the line with #."),
    "empty-side": N_("One side of this equation is empty. Write 0 if that is meant."),
    "label-or-factor": N_("{entry} could be a label or a factor. Remove the label, or write * for a product."),
    "index-or-product": N_("{entry} could be an unknown with an index, or a product. Write it as x1, or with *."),
    "equation-in-text": N_("This text holds an equation. Put that on a line of its own, or start the line with #."),
    "no-unknowns": N_("These equations have no unknowns. Check the letters, and those named with --params."),
    "imaginary-or-unknown": N_("i could be an unknown or the imaginary unit. List the unknowns with --unknowns."),
}
