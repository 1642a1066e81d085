"""One deck, run under any number of sets of repairs."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from emulator import ASSUMED_INFN
from emulator.events import JobEnded
from emulator.lost_page import PLANS
from sofa.original.deck import Deck
from sofa.original.model.backward import Visit, backtrack, print_table, visit
from sofa.original.model.budget_range import BudgetRange
from sofa.original.model.first_stage import UNWRITTEN
from sofa.original.model.forward import Filled, Forward
from sofa.original.model.later_stage import DENSE_STATES, LaterStage
from sofa.original.model.loading import Loaded, load, loading_repairs
from sofa.original.quirks import NO_REPAIRS, Quirk, Repairs, in_order
from sofa.original.repair_table import REPAIR_OF
from sofa.original.run import Run, Trace, TraceCell, run_deck
from sofa.original.traits import Traits
from sofa.problem.exact import dollars

_IDLE_TESTS = {quirk: each.is_idle_on for quirk, each in REPAIR_OF.items() if each.is_idle_on}


@dataclass
class Outcome:
    """A run, with as much of its working as there was before it ended."""

    run: Run = field(init=False)
    loaded: Loaded | None = None
    filled: list[Filled] = field(default_factory=list)
    visits: list[Visit] = field(default_factory=list)


class Model:
    """Runs one deck under any set of repairs, and remembers each run.

    Every run has the repairs in `repaired`, as well as those that it is asked for.
    """

    def __init__(
        self,
        deck: Deck,
        infn: int = ASSUMED_INFN,
        *,
        effort: float = 1,
        among: BudgetRange | None = None,
        repaired: Repairs = NO_REPAIRS,
    ) -> None:
        self.deck, self.repaired = deck, repaired
        self._effort, self._among = effort, among
        self.infn = infn
        self._names = [district.name for district in deck.districts]
        self._forward: dict[Repairs, Forward] = {}
        self._outcomes: dict[Repairs, Outcome] = {}

    def run(self, repairs: Repairs = NO_REPAIRS, *, trace: bool = False) -> Run:
        """The model's run; or the transcription's, for the few decks that are beyond the model."""
        if not (repairs or self.repaired) and self.needs_transcription:
            return self.transcribe(trace=trace)
        return self.modelled(repairs, trace=trace)

    def modelled(self, repairs: Repairs = NO_REPAIRS, *, trace: bool = False) -> Run:
        repairs |= self.repaired
        outcome = self.outcome(repairs)
        return replace(
            outcome.run,
            repairs=in_order(repairs),
            infn=self.infn,
            unit=self.deck.unit,
            unit_note=self.deck.unit_note,
            trace=_trace(outcome, repairs) if trace else None,
        )

    def transcribe(self, *, trace: bool = False) -> Run:
        """The same deck on the line-for-line transcription."""
        return run_deck(self.deck, self.infn, trace=trace)

    def combinations(self) -> tuple[int, int]:
        """The plans that stages 2 onward try, and those that they add up, with no repair."""
        stages = [stage for stage, _ in self.outcome(NO_REPAIRS).filled]
        counts = [stage.combinations() for stage in stages if isinstance(stage, LaterStage)]
        return sum(tried for tried, _ in counts), sum(added for _, added in counts)

    def outcome(self, repairs: Repairs) -> Outcome:
        repairs = self.without_idle(repairs | self.repaired)
        if repairs not in self._outcomes:
            outcome = Outcome()
            try:
                outcome.run = self._execute(repairs, outcome)
            except JobEnded as ended:
                outcome.run = Run(ended.status, stop=ended.event, reason=str(ended.event))
            self._outcomes[repairs] = outcome
        return self._outcomes[repairs]

    def without_idle(self, repairs: Repairs) -> Repairs:
        """The repairs that may change a step of this deck's run."""
        if repairs.isdisjoint(_IDLE_TESTS):  # the usual causes, which need no look at the deck
            return repairs
        repairs -= self.untriggered
        if Quirk.INTEGER_WRAP in repairs:
            repairs -= self._untriggered_without_wraps
        return repairs

    def _execute(self, repairs: Repairs, outcome: Outcome) -> Run:
        key = loading_repairs(self.deck, repairs)
        if key not in self._forward:
            loaded = load(self.deck, key, self.infn)
            widest = self._among.widest_for(loaded, key, self.deck.unit) if self._among else None
            self._forward[key] = Forward(loaded, self._effort, widest)
        forward = self._forward[key]
        outcome.loaded = loaded = forward.loaded
        if Quirk.NO_FEASIBILITY_CHECK in repairs and (why := self._infeasibility(loaded)):
            return Run("infeasible", reason=why)
        outcome.filled.extend(forward.stages(repairs))
        outcome.visits.extend(backtrack(loaded, outcome.filled, repairs))
        return Run("completed", *print_table(loaded, self._names, outcome.visits, repairs))

    def _infeasibility(self, loaded: Loaded) -> str | None:
        for name, row in zip(self._names, loaded.rows, strict=True):
            if not row.costs:
                return f"district {name} has no plan within its bounds"
        shortfall = sum(min(row.costs) for row in loaded.rows) - loaded.capital
        if shortfall <= 0:
            return None
        return f"the cheapest plans are {dollars(shortfall * loaded.dollars_per_state)} over budget"

    @cached_property
    def untriggered(self) -> Repairs:
        """Quirks whose repair would run the very same steps on this deck, so need no new run."""
        return _idle_on(Traits(self.deck))

    @cached_property
    def _untriggered_without_wraps(self) -> Repairs:
        return _idle_on(Traits(self.deck, wrap_is_repaired=True))

    @cached_property
    def needs_transcription(self) -> bool:
        """Whether the deck is beyond the model, which may then differ from the 1981 program.

        The model leaves out two things. It does not count the library's messages, ten of which end
        a job. Those come from a UNIT that wraps to zero, or from negative costs that spill into B
        as huge REALs. And it does not follow a cost of millions of UNITs, which can wrap IK, or
        spill into B as an unnormalised word.
        """
        loaded = self.outcome(NO_REPAIRS).loaded
        if loaded is None:
            return False
        return loaded.dollars_per_state <= 0 or any(
            max(row.costs) >= 2**24
            or min(row.costs) <= (-1 if len(row.costs) >= PLANS else -(2**23))
            for row in loaded.rows
        )


def _idle_on(traits: Traits) -> Repairs:
    return frozenset(quirk for quirk, is_idle_on in _IDLE_TESTS.items() if is_idle_on(traits))


def _trace(outcome: Outcome, repairs: Repairs) -> Trace:
    loaded = outcome.loaded
    if loaded is None:
        return Trace((), (), None)

    def cell(step: Visit) -> TraceCell:
        value = step.value
        shown, word = loaded.arithmetic.show(value), loaded.arithmetic.to_word(value)
        return TraceCell(step.number, step.state, step.plan(step.position), shown, word)

    def written() -> Iterator[Visit]:
        for number, (stage, _) in enumerate(outcome.filled, start=1):
            states = stage.returns.edges.tolist()
            # A wide table is shown only where F changes, and as far down as it can be needed.
            if states and states[-1] - states[0] <= DENSE_STATES:
                states = range(states[0], states[-1])
            for state in states:
                if stage.last_tried(state) != UNWRITTEN:
                    yield visit(number, stage, state, repairs)

    cells, path = tuple(map(cell, written())), tuple(map(cell, outcome.visits))
    return Trace(cells, path, loaded.dollars_per_state)
