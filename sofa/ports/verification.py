"""What `sofa verify` found out about a port."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import wraps
from typing import Any, Literal

from sofa.original.quirks import Quirk
from sofa.phrases import in_angles
from sofa.ports.answers.session import ChangedAnswer
from sofa.ports.faults.cells import CellCheck, WrongCell
from sofa.ports.faults.counterexamples import Counterexample
from sofa.ports.faults.suspects import Suspect
from sofa.ports.repairs.rewrite import Shortfall
from sofa.ports.repairs.witnesses import QuirkStatus, Witness
from sofa.ports.standard import ORIGINAL, Standard
from sofa.ports.verdicts.verdict import PortVerdict

DeckGrade = Literal["same", "rounding-only", "failed", "not-judged"]


@dataclass(frozen=True)
class Request:
    """Everything that the answer depends on, besides the port."""

    count: int | None
    seed: int
    profiles: tuple[str, ...]
    files: tuple[str, ...]
    expect: str | None
    exact: bool
    timeout: float
    paths: tuple[str, ...] = field(default=(), compare=False)  # of the files behind the decks


@dataclass(frozen=True)
class DeckResult:
    name: str
    outcome: DeckGrade
    reason: str | None = None  # why it failed, was not judged, or passed with no table


# Release 1.2.0 required all of these, in this order. 1.1.0 had the order of the class.
_FIELDS_OF_1_2 = (
    *("verdict", "repairs", "is_faithful", "is_correct", "not_optimal", "shortfall", "changes"),
    *("standard", "results", "witnesses", "examples_held_to", "counterexamples", "cell_check"),
    *("suspects", "planned", "needed", "partial", "port", "command", "request"),
)


def _also_in_the_order_of_1_2(cls: type["Verification"]) -> type["Verification"]:
    initialise = cls.__init__

    @wraps(initialise)
    def in_either_order(self: "Verification", *args: Any, **keywords: Any) -> None:
        if len(args) + len(keywords) == len(_FIELDS_OF_1_2) and "shortfall" not in keywords:
            initialise(self, **dict(zip(_FIELDS_OF_1_2, args, strict=False)), **keywords)
        else:
            initialise(self, *args, **keywords)

    cls.__init__ = in_either_order  # type: ignore[method-assign]
    return cls


@_also_in_the_order_of_1_2
@dataclass(frozen=True)
class Verification:
    """The verdict on a port of the 1981 program. You receive it from `sofa.verify`.

    - verdict: "faithful", "correct", "partly-repaired", "unexplained" or "inconclusive"
    - passed: whether `expect` is met; without one, whether the port is explained
    - summary: enough for the message of a failed assertion
    - is_faithful, is_correct: on some decks a port can be both
    - repairs, quirks, witnesses: what it has repaired, each quirk's status, and a deck for each
    - shortfall: the faults that are left, in a port that is nearly correct
    - decks, not_judged, not_optimal, rounding_only, planned, needed: counts of decks
    - results, standard: each deck's outcome, and what it was held to
    - counterexamples, examples_held_to: small decks that it fails, and what they were held to
    - suspects, suspects_partial: slips that would explain its pages, and whether some were untried
    - first_wrong_cell, cell_check: where its tables first differ from ours, if it prints them
    - changes: decks on which it did not give the same answer twice
    - partial: it was interrupted
    - port, command, request: what was tested, and how
    """

    verdict: PortVerdict
    repairs: tuple[Quirk, ...]  # that the verdict names; for `unexplained`, the nearest set
    is_faithful: bool  # on some decks a port can be both faithful and correct
    is_correct: bool
    not_optimal: int  # decks, judged or not
    standard: Standard  # what `results` hold the port to
    results: tuple[DeckResult, ...] = field(repr=False)
    witnesses: Mapping[Quirk, Witness] = field(repr=False)
    counterexamples: tuple[Counterexample, ...] = field(repr=False)
    planned: int  # decks
    needed: int  # of them that must pass for any agreement
    partial: bool  # it was interrupted
    port: str
    command: tuple[str, ...]  # empty for a Python callable
    request: Request
    _: KW_ONLY
    shortfall: Shortfall | None = None  # only for a port that is nearer the optimum than 1981
    changes: tuple[ChangedAnswer, ...] = ()
    examples_held_to: Standard = ORIGINAL
    cell_check: CellCheck | None = field(default=None, repr=False)  # on the first counterexample
    suspects: tuple[Suspect, ...] = ()  # the likeliest first
    suspects_partial: bool = False  # the search for them was cut short

    def __repr__(self) -> str:
        return in_angles("Verification", *self.summary.splitlines()[0].split("; "))

    @property
    def passed(self) -> bool:
        """Whether `expect` is met; without one, whether the port is explained."""
        if self.partial:
            return False
        if self.request.expect is None:
            return self.verdict not in ("unexplained", "inconclusive")
        return self.is_faithful if self.request.expect == "1981" else self.is_correct

    @property
    def first_wrong_cell(self) -> WrongCell | None:
        return self.cell_check.first_wrong if self.cell_check else None

    @property
    def quirks(self) -> dict[str, QuirkStatus]:
        found = self.witnesses
        return {str(q): found[q].status if q in found else "undetermined" for q in Quirk}

    @property
    def counts(self) -> Counter[DeckGrade]:
        return Counter(result.outcome for result in self.results)

    @property
    def decks(self) -> int:
        return len(self.results)

    @property
    def not_judged(self) -> int:
        return self.counts["not-judged"]

    @property
    def rounding_only(self) -> int:
        return self.counts["rounding-only"]

    @property
    def summary(self) -> str:
        """Enough for the message of a failed assertion."""
        repairs = f" (repairs: {', '.join(self.repairs)})" if self.repairs else ""
        if self.shortfall:
            faults = ", ".join(self.shortfall.faults) or f"{self.not_optimal} decks"
            repairs = f" (correct but for {faults})"
        counts = ", ".join(f"{count} {outcome}" for outcome, count in self.counts.items())
        parts = [f"{self.verdict}{repairs}; of {self.decks} decks: {counts}"]
        parts += [f"Not repeatable, or not safe in parallel: {c.deck_name}" for c in self.changes]
        parts += [f"Suspect: {suspect}" for suspect in self.suspects]
        if self.suspects_partial:
            parts.append("The search for suspects was cut short.")
        for example in self.counterexamples[:1]:
            lines = (" ".join(map(str, (k, *v))) for k, v in example.expected.items())
            parts += ["Deck:", example.deck, "Printed:", example.reply.text + example.reply.errors]
            parts += ["Expected:", "\n".join(lines) or "no table"]
        return "\n".join(parts)
