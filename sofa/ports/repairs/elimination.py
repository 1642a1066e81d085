"""From a port's pages to the sets of repairs that could have printed them."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, combinations

from sofa.harness.pages.judge import Judge, Judgement
from sofa.original.quirks import NO_REPAIRS, Quirk, Repairs, in_order
from sofa.ports.decks.symptoms import SYMPTOMS_OF
from sofa.ports.trial import Trial

BEYOND_JUDGEMENT = frozenset(quirk for quirk in Quirk if SYMPTOMS_OF[quirk].is_beyond_judgement)
NEAREST_BY_PLANS = 1500  # sets are scored on the smallest decks, up to this many plans in all


def nameable(exact: bool) -> Repairs:
    """The repairs that a verdict can name. Only --exact tells single precision from better."""
    hidden = BEYOND_JUDGEMENT if exact else BEYOND_JUDGEMENT | {Quirk.SINGLE_PRECISION}
    return frozenset(Quirk) - hidden


@cache
def repair_sets(exact: bool) -> tuple[Repairs, ...]:
    """Every set that a verdict can name, smallest first."""
    quirks = in_order(nameable(exact))
    sizes = range(len(quirks) + 1)
    return tuple(frozenset(some) for size in sizes for some in combinations(quirks, size))


class Elimination:
    """Which sets of repairs no page has yet ruled out, and how many pages each has passed."""

    def __init__(self, exact: bool) -> None:
        self.standing = dict.fromkeys(repair_sets(exact), 0)
        self.wrong_pages = 0  # that do not show the optimum
        self.decisive: list[Trial] = []  # each ruled out the explanation that was leading

    def add(self, trial: Trial) -> None:
        simplest = next(iter(self.standing), None)
        judge = trial.judge()
        # No set can be judged on an amount past 32 bits, so skip the slow loop there.
        if not judge.has_amount_past_32_bits:
            judged = ((repairs, judge.against(repairs)) for repairs in self.standing)
            self.standing = {r: self.standing[r] + j.passes for r, j in judged if not j.fails}
        if not trial.is_right:
            self.wrong_pages += 1
        is_first_wrong_page = self.wrong_pages == 1 and not trial.is_right
        if is_first_wrong_page or (simplest is not None and simplest not in self.standing):
            self.decisive.append(trial)

    @property
    def can_still_explain(self) -> bool:
        """Whether the port may yet be some set of repairs, or correct."""
        return bool(self.standing) or not self.wrong_pages

    @property
    def leaders(self) -> list[Repairs]:
        """The standing sets that have passed the most pages, smallest first."""
        most = max(self.standing.values(), default=0)
        return [repairs for repairs, passed in self.standing.items() if passed == most > 0]


def nearest(trials: Sequence[Trial], exact: bool) -> Repairs:
    """A set of repairs that matches many of the pages, where none matches them all.

    Scoring all 512 sets on every deck can take minutes. So this climbs instead: from a set it moves
    to the best one that differs in a single repair, until none is better. It climbs twice, from no
    repairs and from all of them, and takes the better end. Of two equal sets the smaller wins.
    """
    ordered = sorted(trials, key=lambda trial: trial.size)
    totals = accumulate(trial.size[0] for trial in ordered)
    count = max(3, sum(plans <= NEAREST_BY_PLANS for plans in totals))
    judges = [trial.judge() for trial in ordered[:count]]
    judges = [judge for judge in judges if not judge.has_amount_past_32_bits]

    @cache
    def merit(repairs: Repairs) -> tuple[float, int]:
        return sum(_credit(judge, judge.against(repairs)) for judge in judges), -len(repairs)

    def climbed(repairs: Repairs) -> Repairs:
        neighbours = [repairs ^ {quirk} for quirk in in_order(nameable(exact))]
        best = max([repairs, *neighbours], key=merit)
        return repairs if best == repairs else climbed(best)

    return max(climbed(NO_REPAIRS), climbed(nameable(exact)), key=merit)


def _credit(judge: Judge, judgement: Judgement) -> float:
    """1 for a page that matches, and up to a half for one that matches in part."""
    if judgement.excuse or not judgement.expected:
        return 0
    if judgement.matches:
        return 1
    # Give part credit only on decks that the unrepaired program can run. Otherwise a set of repairs
    # would gain just by making more decks judgeable.
    if judge.against(NO_REPAIRS).excuse:
        return 0
    return max(1 - len(judgement.differing) / len(judgement.expected), 0) / 2
