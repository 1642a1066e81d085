"""Whether a run's page follows from the statements alone, or hangs on the 1981 machine too."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise

from emulator.lost_page import PLANS
from sofa.original.model.later_stage import LaterStage
from sofa.original.model.runner import Model, Outcome
from sofa.original.quirks import Quirk, Repairs


class Dependence(StrEnum):
    """Each completes the sentence "The run ..."."""

    UNDEFINED = "is undefined"
    OUT_OF_ARRAY = "uses storage outside an array"
    UNWRITTEN = "reads storage that was never written"
    WRAP = "passes 32 bits"
    ONE_TRIP = "makes one trip through an empty loop"
    INFN = "depends on INFN, whose value is lost"
    FORMAT = "overflows a column, whose width is lost"


def dependence_on_machine(model: Model, repairs: Repairs) -> Dependence | None:
    """How a run's page hangs on the machine. None if any machine gives it, rounding apart."""
    outcome = model.outcome(repairs)
    if outcome.run.stop:
        return Dependence.UNDEFINED
    return next(_dependences(model, repairs, outcome), None)


def _dependences(model: Model, repairs: Repairs, outcome: Outcome) -> Iterator[Dependence]:
    run = outcome.run
    # A state outside 1 to 600 always leaves the block, so only plans can stray and go on.
    for district in model.deck.districts:
        count = len(district.costs)
        spilling = Quirk.THIRTIETH_PLAN if count == PLANS else Quirk.TABLE_LIMITS
        if count >= PLANS and spilling not in repairs:
            yield Dependence.OUT_OF_ARRAY
    if Quirk.INTEGER_WRAP not in repairs | model.untriggered and _wraps(model, outcome):
        yield Dependence.WRAP
    for (earlier, _), (stage, highest) in pairwise(outcome.filled):
        assert isinstance(stage, LaterStage)
        if not stage.is_last and highest < stage.windows.first:
            yield Dependence.ONE_TRIP
        if not all(earlier.written_throughout(*span) for span in stage.spans_read()):
            yield Dependence.UNWRITTEN
    if Quirk.FINITE_INFINITY not in repairs and any(
        stage.returns.values.min() < 0 for stage, _ in outcome.filled
    ):
        # INFN may have been anything from zero downward, and a first stage may be mended with it.
        lowest = model.outcome(repairs | {Quirk.FINITE_INFINITY})
        in_first_stage = Quirk.FIRST_STAGE in repairs and outcome.visits[-1].value < 0
        if in_first_stage or not run == lowest.run == Model(model.deck, 0).outcome(repairs).run:
            yield Dependence.INFN
    if run.districts and None in (run.total_benefit, *(row.benefit for row in run.districts)):
        yield Dependence.FORMAT


def _wraps(model: Model, outcome: Outcome) -> bool:
    deck = model.deck
    largest = [max(map(abs, (d.minimum, d.maximum, *d.costs))) for d in deck.districts]
    in_states = (sum(largest) + abs(deck.budget)) // deck.unit
    total = abs(sum(row.cost for row in outcome.run.districts))
    return max(*largest, abs(deck.budget), deck.unit, in_states, total) >= 2**31
