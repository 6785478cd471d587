"""What was asked, where the work does not come with `--task`."""

import re

from gauss_tutor.matrix import Matrix, is_echelon, is_reduced
from gauss_tutor.options import TASKS
from gauss_tutor.reading.work.sheets import Sheet
from gauss_tutor.reading.work.spelling import COLUMN

_WORDS = {
    "inverse": r"inver[st]|⁻¹|\^[{(]?-1|\|\s*[EI]\w?\s*[)\]]|обратн|odwr[oó]",
    "det": r"\bdet|определител|wyznacznik",
    "rank": r"\brank\b|\bранг|\brząd|\brzęd",
    "solve": r"\bsolve|\bрешит|систем|rozwiąż|układ",
    "rref": r"\brref\b|reduced|привед[её]нн|улучшенн|zredukowan",
    "ref": r"\bref\b|echelon|ступенчат|schodkow",
}


def infer_task(sheet: Sheet, first: Matrix, last: Matrix, is_beside_identity: bool, one: object) -> str:
    """The answer tells most, then the heading, then the shape of the work."""
    found, is_square = sheet.conclusion, first.height == first.width
    verdicts = {verdict for verdict, _ in found.verdicts}
    if found.vectors or found.values or verdicts - {"singular"}:
        return "solve"
    if sheet.inverses or (is_beside_identity and not found.ranks):
        return "inverse"
    if is_square and (found.determinants or sheet.is_determinant):
        return "det"
    fits = {"inverse": is_square or is_beside_identity, "det": is_square, "solve": first.width > 1}
    for task, words in _WORDS.items():
        if fits.get(task, True) and re.search(words, sheet.heading, re.IGNORECASE):
            return task
    if "singular" in verdicts and is_square:
        return "inverse"
    if first.bar:
        return "solve"
    if found.ranks:
        return "rank"
    statements = [statement for stage in sheet.stages for label in stage.labels for statement in label.statements or ()]
    if last.width < first.width and is_square:
        return "det"
    if any(line[0] == COLUMN for statement in statements for line in statement.lines):
        return "rank"
    return "ref" if is_echelon(last.rows) and not is_reduced(last.rows, one) else "rref"


def task_named(heading: str) -> str | None:
    """As in the files that `practice` saves."""
    found = re.search(rf"(?i)\btask:\s*({'|'.join(TASKS)})\b", heading)
    return found and found[1].lower()


def modulus_named(heading: str) -> int | None:
    """As in "modulo 7", "over Z_5" or "GF(2)"."""
    field = r"(?:over|in|field|над|в|пол[ея]м?|nad|w|ciele|ciałem)\s+(?:\\mathbb\s?)?\{?[ZF]\}?\s?[_/]?\{?"
    found = re.search(rf"(?i)\b(?:mod\s*|modulo\s*|по модулю\s*|GF\s?\(|{field})(\d{{1,18}})(?!\d)", heading)
    return int(found[1]) if found and int(found[1]) > 1 else None
