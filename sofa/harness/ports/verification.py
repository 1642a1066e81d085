"""What `sofa verify` found out about a port."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from sofa.harness.ports.counterexamples import Counterexample
from sofa.harness.ports.diagnosis import Status, Witness
from sofa.original.quirks import Quirk

# `inconclusive`: too few decks could be judged to say any of the others.
Verdict = Literal["faithful", "correct", "partly-repaired", "unexplained", "inconclusive"]
Outcome = Literal["same", "rounding-only", "failed", "not-judged"]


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


@dataclass(frozen=True)
class DeckResult:
    name: str
    outcome: Outcome
    reason: str | None = None  # why it failed, was not judged, or passed with no table


@dataclass(frozen=True)
class Verification:
    verdict: Verdict
    repairs: tuple[Quirk, ...]  # that the verdict names; for `unexplained`, the nearest set
    is_faithful: bool  # on some decks a port can be both faithful and correct
    is_correct: bool
    not_optimal: int  # decks, judged or not
    standard: tuple[Quirk, ...] | None  # what `results` hold the port to; None is the optimum
    results: tuple[DeckResult, ...] = field(repr=False)
    witnesses: Mapping[Quirk, Witness] = field(repr=False)
    counterexamples: tuple[Counterexample, ...] = field(repr=False)
    planned: int  # decks
    needed: int  # of them that must pass for any agreement
    partial: bool  # it was interrupted
    port: str
    command: tuple[str, ...]  # empty for a Python callable
    request: Request

    @property
    def passed(self) -> bool:
        """Whether `expect` is met; without one, whether the port is explained."""
        explained = self.verdict not in ("unexplained", "inconclusive")
        met = {None: explained, "1981": self.is_faithful, "optimum": self.is_correct}
        return met[self.request.expect] and not self.partial

    @property
    def quirks(self) -> dict[str, Status]:
        found = self.witnesses
        return {str(q): found[q].status if q in found else "undetermined" for q in Quirk}

    @property
    def counts(self) -> Counter[Outcome]:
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
        counts = ", ".join(f"{count} {outcome}" for outcome, count in self.counts.items())
        parts = [f"{self.verdict}{repairs}; of {self.decks} decks: {counts}"]
        for example in self.counterexamples[:1]:
            lines = (" ".join(map(str, (k, *v))) for k, v in example.expected.items())
            parts += ["Deck:", example.deck, "Printed:", example.reply.text + example.reply.errors]
            parts += ["Expected:", "\n".join(lines) or "no table"]
        return "\n".join(parts)
