"""What each line of a student does in a practice session, and what is said to it."""

from collections.abc import Callable, Iterator, Sequence

from gauss_tutor.lesson.blocks import Block, Paragraph
from gauss_tutor.lesson.messages import cause
from gauss_tutor.lesson.tutoring.coach import Coach
from gauss_tutor.messages import Refusal
from gauss_tutor.tutor.practice.answers import attempt
from gauss_tutor.tutor.steps.stated import Effect

WORDS = {
    "hint": "hint h ? подсказка podpowiedź",
    "undo": "undo u back назад отмена cofnij",
    "show": "show покажи показать pokaż",
    "help": "help помощь pomoc",
    "quit": "quit q exit выход koniec",
}
COMMANDS = {word: name for name, words in WORDS.items() for word in words.split()}

Reply = Sequence[Block]


def complaint(refusal: Refusal) -> Reply:
    return [Paragraph((cause(refusal),), "bad")]


class Dialogue:
    """`goes_through` is asked before a legal operation is done, and may have the student work it out."""

    def __init__(self, coach: Coach, goes_through: Callable[[Effect], bool] = lambda effect: True) -> None:
        self.coach, self.session, self.goes_through = coach, coach.session, goes_through
        self.is_over = False

    def opening(self) -> Iterator[Reply]:
        yield self.coach.welcome()
        yield from self._closing()

    def replies(self, line: str) -> Iterator[Reply]:
        word = COMMANDS.get(line.lower())
        if word in ("show", "quit"):
            self.is_over = True
            yield from [self.coach.rest_of_the_way()] if word == "show" else []
            return
        try:
            reply = self._obey(word, line)
        except Refusal as refusal:
            found = attempt(self.session, line) if refusal.code == "unreadable-operation" else None
            reply = self.coach.judged_answer(found) if found else complaint(refusal)
            self.is_over = bool(found and found.verdict == "right")
        yield from [reply] if reply else []
        yield from self._closing()

    def _closing(self) -> Iterator[Reply]:
        if self.session.is_finished and not self.is_over:
            self.is_over = True
            yield self.coach.finished()

    def _obey(self, word: str | None, line: str) -> Reply:
        session, coach = self.session, self.coach
        if word == "hint":
            session.hints += 1
            return coach.hint()
        if word == "undo":
            return coach.undone(session.undo())
        if word == "help":
            return coach.help()
        if (effect := session.consider(line)).fault or session.is_restricted(effect):
            return coach.refuse(effect)
        if not self.goes_through(effect):
            return []
        session.apply(effect)
        return coach.applied()
