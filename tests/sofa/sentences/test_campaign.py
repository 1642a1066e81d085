"""The opening lines of `sofa campaign`, held to brute force on the same problems."""

import random
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from statistics import mean

import pytest

import sofa as library
from sofa.harness.campaign.profiles import GROUPS
from sofa.original.quirks import Quirk
from sofa.reports.results import report_of
from sofa.reports.views import wording
from sofa.reports.views.causes import symptoms
from tests.brute_force import Facts
from tests.claims import Claims, sentences

claims = Claims()
# These define a word, or describe a quirk. They say nothing of the problems drawn.
DEFINITIONS = set(sentences([wording.UNDEFINED, *symptoms().values()]))


class Sample:
    def __init__(self, problems):
        self.facts = list(map(Facts, problems))
        comparisons = list(map(library.compare, problems))
        self.causes = Counter(cause for each in comparisons for cause in each.causes)
        # Rounding is the one thing that brute force does not judge as the product does.
        pairs = list(zip(self.facts, comparisons, strict=True))
        assert all(each.diverges for facts, each in pairs if not facts.is_optimal)
        self.wrong = [facts for facts, each in pairs if each.diverges]
        self.losses = [each.share_lost for each in self.facts if (each.loss or 0) > 0]


@claims(
    r"The 1981 program goes wrong on {n} of {n} [-\w]+(?: \(hostile\))? problems? "
    r"\(95% interval: {figure}% to {figure}%\)"
    r"(?:: {n} runs? prints? a wrong table and {n} (?:has|have) no defined result)?."
)
def _(sample, wrong, count, low, high, tables, silent):
    return (
        (wrong, count) == (len(sample.wrong), len(sample.facts))
        and low <= Decimal(100 * wrong) / count <= high
        and (silent or 0) == sum(each.chosen is None for each in sample.wrong)
        and (tables or 0) + (silent or 0) == wrong
    )


@claims("On those of them where it falls short, it loses {figure}% of the best benefit on average.")
def _(sample, percent):
    return abs(Fraction(percent) - 100 * mean(sample.losses)) <= Fraction(1, 200)


@claims("On the same problems, choosing at random loses {figure}%.")
@claims("Ranking upgrades by extra benefit for each extra dollar loses {figure}%.")
def _(sample, percent):
    """test_yardsticks.py checks the methods. No allocation can lose more than the worst one."""
    short = [each for each in sample.facts if (each.loss or 0) > 0]
    worst = (min(sum(p.benefit for p in plans) for plans in each.within_bounds) for each in short)
    return (
        0
        <= percent
        <= 100 * mean(1 - low / each.best for low, each in zip(worst, short, strict=True))
    )


@claims("The commonest causes? (?:is|are) the bugs? that we call {text}.")
def _(sample, names):
    most = max(sample.causes.values())
    commonest = {cause for cause, count in sample.causes.items() if count == most}
    return set(re.findall("|".join(Quirk), names)) == commonest


@claims("(?:It|Each) has a part in (?:every failure|{n} of the failures).")
def _(sample, count):
    most = max(sample.causes.values())
    return count == (None if most == len(sample.wrong) else most)


@claims("In {n} problems?, {n} diverge: {n} explained by repair, {n} unexplained.")
def _(sample, count, wrong, explained, unexplained):
    mended = sum(not library.compare(each.problem, repairs="all").diverges for each in sample.wrong)
    is_counted = (count, wrong) == (len(sample.facts), len(sample.wrong))
    return is_counted and (explained, unexplained) == (mended, wrong - mended)


@pytest.mark.slow
def test_every_sentence_about_a_campaign_is_true(sofa, sofa_json):
    draw = random.Random(47)
    profiles = [each for each in GROUPS["hostile"] if each != "thirty-plans"]
    for profile in [*profiles, "realistic", "diminishing-returns"]:
        count, seed = draw.choice([1, 4, 7]), draw.randrange(1000)
        size = {"districts": None if profile == "one-district" else 3, "plans": 3}
        campaign = library.run_campaign(count, seed, profile, **size)
        problems = [library.generate_problem(profile, seed, n, **size) for n in range(count)]
        *opening, synthetic, limit = report_of(campaign).finding
        assert "synthetic" in synthetic
        assert "such problems only" in limit
        claims.check(
            [each for each in sentences(opening) if each not in DEFINITIONS], Sample(problems)
        )
    assert not claims.never_said
