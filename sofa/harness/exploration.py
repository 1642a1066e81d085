"""One problem, run once for each subset of its causes with that subset repaired."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from itertools import combinations

from emulator.integers import quotient
from sofa.comparison import Comparison
from sofa.comparison.kinds import kinds_of
from sofa.comparison.returns import Returns
from sofa.comparison.story import tell
from sofa.errors import TooLargeError
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.model.runner import Outcome
from sofa.original.quirks import ALL_REPAIRS, Quirk, Repairs
from sofa.original.recording import FilledCell, Place, Recording, record
from sofa.stopping import checkpoint, reason_to_stop

# A trip is one plan at one cell. Recording takes about a second for every 100,000.
MOST_TRIPS_IN_A_RUN = 400_000
MOST_TRIPS_IN_ALL = 2_000_000

# These change the states or the arithmetic, so a table with them repaired cannot be compared
# cell by cell. With all the others repaired, the table is the *reference* for F.
_NOT_IN_THE_REFERENCE = {
    Quirk.UNIT_TRUNCATION,
    Quirk.INTEGER_WRAP,
    Quirk.SINGLE_PRECISION,
    Quirk.FINITE_INFINITY,
}
_LAST_PRINTED_DIGIT = Decimal("0.001")


class Fault(StrEnum):
    DECISION = "D"  # D names a plan that does not earn F
    RETURN = "F"  # F is not the best that the money can buy


@dataclass(frozen=True)
class Tables:
    recording: Recording
    dollars_per_state: int | None  # None if the run stopped while it read the cards
    faults: dict[Place, Fault]
    best_path: dict[Place, int]  # the plan that an optimum takes at each cell that it passes
    reasons: dict[Place, str]  # for each wrong F
    impossible: frozenset[Place] = frozenset()  # where F is INFN, or is built on it
    # By stage and plan: the cost in states and the benefit, as the program holds them.
    held: tuple[dict[int, tuple[int, str]], ...] = ()


@dataclass(frozen=True)
class Variant:
    repairs: Repairs
    comparison: Comparison | None  # of this run with the optimum; None if it is too large to run
    tables: Tables | None  # None if they are too large to record
    stopped_because: str | None = None  # if a limit or Ctrl-C, not its size, cut it short


def choices_of_repairs(comparison: Comparison) -> list[Repairs]:
    """Every set of the causes. The empty and full sets are first, since the limit may be met."""
    causes = comparison.established_causes
    sizes = dict.fromkeys([0, len(causes), *range(1, len(causes))])
    return [frozenset(chosen) for size in sizes for chosen in combinations(causes, size)]


def variants(comparison: Comparison) -> Iterator[Variant]:
    """The run under each set of repairs, one at a time, since a recording is large."""
    model = Model(Deck.of(comparison.problem), comparison.legacy.infn)
    allowance = MOST_TRIPS_IN_ALL
    for repairs in choices_of_repairs(comparison):
        repaired, tables = None if repairs else comparison, None
        with suppress(TooLargeError):
            checkpoint()
            repaired = repaired or _with_repairs(comparison, model, repairs)
            trips = _trips_in(model.outcome(repairs))
            if trips <= min(MOST_TRIPS_IN_A_RUN, allowance):
                allowance -= trips
                tables = _tables(model, repairs, repaired)
        stopped = None if tables else reason_to_stop()
        yield Variant(repairs, repaired, tables, stopped.reason if stopped else None)


def _with_repairs(comparison: Comparison, model: Model, repairs: Repairs) -> Comparison:
    run, optimum = model.run(repairs), comparison.corrected
    kinds = kinds_of(run, optimum)
    story = tell(model, run, optimum) if kinds else None
    return replace(comparison, legacy=run, kinds=kinds, story=story, at_finest=None)


def _trips_in(outcome: Outcome) -> int:
    trips = 0
    for stage, _ in outcome.filled:
        edges = stage.returns.edges
        if len(edges):
            trips += int(edges[-1] - edges[0]) * len(stage.row.costs)
    return trips


def _tables(model: Model, repairs: Repairs, comparison: Comparison) -> Tables:
    reference_repairs = repairs | (ALL_REPAIRS - _NOT_IN_THE_REFERENCE)
    reference = model.outcome(reference_repairs - {Quirk.NO_FEASIBILITY_CHECK})
    # A patch may move the statement at which the run stops. The page calls it by its 1981 label.
    recording = replace(record(model.deck, repairs, model.infn), stop=comparison.legacy.stop)
    outcome = model.outcome(repairs)
    loaded = outcome.loaded
    if loaded is None or loaded.dollars_per_state <= 0:
        return Tables(recording, None, {}, {}, {})
    faults, impossible = {}, _impossible_cells(recording)
    for place, cell in recording.cells.items():
        if place in impossible and _has_a_real_sum(place, cell, impossible):
            faults[place] = Fault.RETURN
        elif fault := _fault_in(cell, _best_return(reference, place), model.infn):
            faults[place] = fault
    path = _best_path(comparison, recording, loaded.capital, loaded.dollars_per_state)
    problem, stages = comparison.problem, len(outcome.filled)
    wrong = [at for at, fault in faults.items() if fault is Fault.RETURN and at[0] <= stages]
    reasons = {}
    if wrong:
        repaired = Returns(problem, reference, reference_repairs)
        reasons = Returns(problem, outcome, repairs).explained(wrong, repaired)
    held = tuple(
        {
            number: (cost, loaded.arithmetic.show(benefit))
            for number, cost, benefit in zip(row.numbers, row.costs, row.benefits, strict=True)
        }
        for row in loaded.rows
    )
    return Tables(recording, loaded.dollars_per_state, faults, path, reasons, impossible, held)


def _impossible_cells(recording: Recording) -> frozenset[Place]:
    """The cells whose F is INFN, or is built on it. A true benefit may be lower than that."""
    found: set[Place] = set()
    for (stage, state), cell in recording.cells.items():  # in the order in which they were filled
        read = [trip.state_before for trip in cell.trips if trip.plan == cell.earner]
        if cell.earner == 0 or (stage - 1, read[-1]) in found:
            found.add((stage, state))
    return frozenset(found)


def _has_a_real_sum(place: Place, cell: FilledCell, impossible: frozenset[Place]) -> bool:
    """Whether INFN has beaten the sum of the plan in D, although that sum owes nothing to INFN."""
    return any(
        trip.plan == cell.d
        and trip.total is not None
        and (place[0] - 1, trip.state_before) not in impossible
        and trip.total < cell.f
        for trip in cell.trips
    )


def _best_return(reference: Outcome, place: Place) -> Decimal | None:
    """F with every statement repaired. None where that run has no such cell."""
    number, state = place
    if reference.loaded is None or not 0 < number <= len(reference.filled):
        return None
    stage = reference.filled[number - 1].stage
    if not stage.written_throughout(state, state):
        return None
    shown = reference.loaded.arithmetic.show(stage.returns.one(state))
    return None if shown.startswith("*") else Decimal(shown)


def _fault_in(cell: FilledCell, best: Decimal | None, infn: int) -> Fault | None:
    # A return that is built on INFN only means "impossible", whatever its digits.
    is_possible = best is not None and max(best, cell.f) > infn / 2
    if best is not None and is_possible and abs(best - cell.f) > _LAST_PRINTED_DIGIT:
        return Fault.RETURN
    sums_of_the_plan_in_d = [trip.total for trip in cell.trips if trip.plan == cell.d]
    if cell.d > 0 and cell.f not in sums_of_the_plan_in_d:
        return Fault.DECISION
    return None


def _best_path(
    comparison: Comparison, recording: Recording, capital: int, dollars_per_state: int
) -> dict[Place, int]:
    """The cells through which the solver's optimum passes, each with its plan."""
    best = comparison.proven_optimum
    highest = dict(sorted(recording.cells))  # the last state of each stage
    path, money = {}, capital
    for stage, choice in reversed(list(enumerate(best.choices if best else (), start=1))):
        path[stage, min(money, highest.get(stage, money))] = choice.plan
        money -= quotient(int(choice.cost), dollars_per_state)
    return path
