"""Other listings than the one that was printed: what if a statement had read otherwise?

Each is the transcription with a few edits, and is run statement by statement.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from emulator.patching import Edit
from sofa.comparison.money import is_allowed
from sofa.harness.campaign.profiles import generate
from sofa.harness.witnesses import SOUND_AT_2100
from sofa.original.deck import Deck
from sofa.original.patches import PATCHES, edits_for
from sofa.original.quirks import ALL_REPAIRS, Quirk
from sofa.original.repair_table import edit
from sofa.original.run import Run, run_deck
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.solvers import solve

Edits = tuple[Edit, ...]

PROBLEMS = 100  # the transcription takes about two seconds on so many

# Label 1650 ends the loop over plans, so a jump to it is a `continue`.
ONE_DIGIT = (edit("replace", "RETRNS 1400+5", "if m.less(FSTR, F[I, K]):\n    continue\nelse:"),)
SOUND_LAST_STAGE = (*PATCHES[Quirk.LAST_STAGE_RESET], *SOUND_AT_2100)

LISTINGS: dict[str, Edits] = {
    "as printed": (),
    "one digit": ONE_DIGIT,
    "sound last stage": SOUND_LAST_STAGE,
    "both": (*ONE_DIGIT, *SOUND_LAST_STAGE),
}


@dataclass(frozen=True)
class Score:
    """How a listing does on some problems."""

    problems: int
    optimal: int
    not_allowed: int  # the run has no table, or breaks the budget or a bound
    mean_loss_percent: Decimal | None  # over the other runs, the optimal ones included


def run_listing(problem: Problem, edits: Edits) -> Run:
    return run_deck(Deck.of(problem), edits=edits)


def kindest_listing(witnessed: Iterable[Quirk]) -> Edits:
    """The listing with every fault patched that the published page is no evidence for."""
    unwitnessed = ALL_REPAIRS - {*witnessed, Quirk.DECISION_OVERWRITE}
    return (*edits_for(unwitnessed), *SOUND_AT_2100)


def score(edits: Edits, problems: Iterable[Problem]) -> Score:
    """How the listing with these edits does on some problems, whose optimums must be above zero."""
    count, losses = 0, []
    for problem in problems:
        count += 1
        run, best = run_listing(problem, edits), solve(problem).total_benefit
        assert best is not None
        if run.status == "completed" and is_allowed(chosen := Allocation(problem, run.plans)):
            losses.append(100 * (best - chosen.benefit) / best)
    mean = round(sum(losses, Decimal(0)) / len(losses), 2) if losses else None
    return Score(count, losses.count(Decimal(0)), count - len(losses), mean)


@cache
def score_on_realistic_problems(listing: str, seed: int) -> Score:
    return score(LISTINGS[listing], (generate("realistic", seed, n) for n in range(PROBLEMS)))
