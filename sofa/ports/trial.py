"""A deck for the port, and what the port made of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from sofa.harness.pages.judge import Judge, Judgement
from sofa.harness.pages.reply import Reply
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.ports.standard import Optimum, Standard
from sofa.problem import Problem


class Question(NamedTuple):
    """A deck to ask the port, which gives a `Reply`."""

    name: str
    problem: Problem
    aim: Quirk | None = None  # the quirk that it was made to show

    @property
    def deck(self) -> str:
        return Deck.of(self.problem).text()


@dataclass(frozen=True, eq=False)
class Trial:
    question: Question
    reply: Reply
    exact: bool

    @property
    def aim(self) -> Quirk | None:
        return self.question.aim

    def judge(self) -> Judge:
        """A new one each time: its tables are too large to keep for thousands of decks."""
        return Judge(self.question.problem, self.reply, exact=self.exact)

    @cached_property
    def against_optimum(self) -> Judgement:
        return self.judge().against_optimum()

    @property
    def is_right(self) -> bool:
        return self.against_optimum.passes

    def held_to(self, standard: Standard) -> Judgement:
        if isinstance(standard, Optimum):
            return self.against_optimum
        return self.judge().against(standard.repairs)

    @property
    def size(self) -> tuple[int, int]:
        return self.question.problem.plan_count, len(self.question.problem.districts)
