"""The opening lines of `sofa compare`, on one file and on many, held to brute force."""

import random
import re
from collections import Counter
from fractions import Fraction
from statistics import median

import pytest

import sofa as library
from sofa.original.quirks import Quirk
from sofa.reports.results import report_of
from tests.brute_force import Facts, benefit_of, cost_of, drawn_problem
from tests.claims import Claims, is_about

one, many = Claims(), Claims()
QUIRK_NAMES = re.compile("|".join(Quirk))


def is_definition(_):
    return True


def moved(facts, optimum):
    pairs = zip(facts.chosen, optimum, strict=True)
    return 0 if facts.is_optimal else sum(max(ours.cost - best.cost, 0) for ours, best in pairs)


def cheapest_optima(facts):
    least = min(map(cost_of, facts.optima))
    return [each for each in facts.optima if cost_of(each) == least]


def is_the_optimum(facts, benefit, loss=None):
    is_lost = facts.loss is not None and facts.loss > 0
    return benefit == facts.best and loss == (facts.loss if is_lost else None)


@one("The two programs agree: {figure} for {money}.")
def _(facts, benefit, cost):
    return facts.is_right and (benefit, cost) == (facts.best, cost_of(cheapest_optima(facts)[0]))


@one("A tie: the two programs choose different plans worth {figure}.")
def _(facts, benefit):
    return facts.is_right and benefit == facts.best and len(facts.optima) > 1


@one(
    "The 1981 program spends {money} where {money} buys the same benefit, "
    "which is {money} of extra spending."
)
def _(facts, spent, enough, extra):
    return facts.is_optimal and (spent, spent - enough, extra) == (
        facts.spent,
        extra,
        facts.avoidable,
    )


@one("The 1981 program chooses an optimal allocation but misprints it; the optimum is {figure}.")
def _(facts, best):
    return facts.is_optimal and not facts.is_right and best == facts.best


@one(
    r"The 1981 program prints {figure}(?:,| and) delivers {figure}"
    r"(?:(?:,| and) overspends by {money})?(?: and breaks the bounds of {n} districts?)?; "
    r"(?:no allocation is feasible|the optimum is {figure}(?:, so {figure} is lost)?)."
)
def _(facts, printed, delivered, overspend, broken, best, loss):
    pairs = zip(facts.problem.districts, facts.chosen, strict=True)
    return (
        (printed, delivered) == (facts.run.total_benefit, facts.benefit)
        and (overspend or 0) == facts.overspend
        and (broken or 0) == sum(not district.admits(plan.cost) for district, plan in pairs)
        and is_the_optimum(facts, best, loss)
    )


one("The 1981 program has no defined result: .*")(lambda facts: facts.chosen is None)
one("The optimum is {figure}.")(is_the_optimum)
one("No allocation is feasible.")(lambda facts: facts.best is None)
one("The loss is {percent} of the optimum.")(lambda facts, it: is_about(it, facts.share_lost))
one(r"No cheaper plans deliver as much, so the avoidable cost is \$0.")(lambda f: f.avoidable == 0)
one("Other plans deliver at least as much for {money} less.")(lambda f, it: it == f.avoidable)
one("That is the avoidable cost.")(lambda facts: facts.avoidable > 0)
one("That is money that the best allocation would move .*")(is_definition)
one("Measured against that one, this figure may differ.")(is_definition)
one("If it may get none, give --do-nothing.")(is_definition)


@one("Every district must get one of its plans.")
def _(facts):
    return facts.best is None


@one("Of the budget of {money}, {money} is left unspent.")
def _(facts, budget, unspent):
    return (budget, unspent) == (facts.problem.budget, facts.unspent) and unspent > 0


@one("Of the {money} spent, {money} is misallocated.")
def _(facts, spent, amount):
    return spent == facts.spent and amount in [moved(facts, each) for each in facts.optima]


@one("The exception is {money} of it, which it would not spend at all.")
def _(facts, amount):
    return amount == facts.spent - cost_of(cheapest_optima(facts)[0]) > 0


@one("Another optimum exists, which divides the money otherwise.")
def _(facts):
    return len({tuple(plan.cost for plan in each) for each in facts.optima}) > 1


@one("UNIT's truncation is what lets it overspend: .* a multiple of {money}, and .*")
def _(facts, unit):
    cut = sum(int(plan.cost / unit) * unit for plan in facts.chosen)
    return unit == facts.problem.unit and cut <= facts.problem.budget < facts.spent


@one("The (?:one cause is|causes, with what each does by itself:) {text}.")
def _(facts, names):
    causes = set(QUIRK_NAMES.findall(re.sub(r"\(.*?\)", "", names)))
    is_each_needed = not any(Facts(facts.problem, causes - {each}).is_right for each in causes)
    return Facts(facts.problem, causes).is_right and is_each_needed


@pytest.mark.slow
def test_every_sentence_about_one_problem_is_true():
    draw = random.Random(45)
    for _ in range(300):
        facts = Facts(drawn_problem(draw))
        comparison = library.compare(facts.problem)
        figures = comparison.avoidable_cost, comparison.unspent, comparison.share_lost
        assert figures == (facts.avoidable, facts.unspent, facts.share_lost)
        said = " ".join(one.check(report_of(comparison).finding, facts))
        assert ("The loss is" in said) == ((facts.share_lost or 0) > 0)
        assert ("cause" in said) != facts.is_right
        if facts.loss:
            assert ("unspent" in said) == bool(facts.unspent)
            assert ("avoidable" in said) == (facts.avoidable is not None)
    assert not one.never_said


class Archive:
    """The facts of some files, by name."""

    def __init__(self, files):
        self.files, self.all = files, list(files.values())
        self.counted = [each for each in self.all if each.loss is not None]
        self.shares = [each.share_lost for each in self.all if each.share_lost is not None]
        self.gains = Counter()
        for facts in self.counted:
            best = library.solve(facts.problem).districts
            assert benefit_of(best) == facts.best
            for ours, theirs in zip(facts.chosen, best, strict=True):
                self.gains[theirs.district] += ours.cost - theirs.cost

    def total(self, name):
        return sum(getattr(each, name) or 0 for each in self.counted)


@many("The two programs diverge on {n} of {n} problems?.")
def _(archive, wrong, count):
    return (wrong, count) == (sum(not each.is_right for each in archive.all), len(archive.all))


@many("The 1981 program (?:prints a wrong table for {n}, and )?has no defined result for {n}.")
def _(archive, wrong, silent):
    diverging = Counter(each.chosen is None for each in archive.all if not each.is_right)
    return (wrong or 0, silent) == (diverging[False], diverging[True])


@many("In the {n} runs? that can be measured, the median loss is {percent} of the best benefit.")
def _(archive, runs, percent):
    return runs == len(archive.shares) and is_about(percent, median(archive.shares))


@many("The worst is {percent}, in {text}.")
def _(archive, percent, file):
    worst = max(archive.shares)
    return is_about(percent, worst) and archive.files[file].share_lost == worst > 0


@many("In the {n} runs? that can be measured, no benefit is lost.")
def _(archive, runs):
    return runs == len(archive.shares) and max(archive.shares) <= 0


@many("In {n} of them the loss is below zero, as the budget or a bound is broken.")
def _(archive, count):
    gaining = [each for each in archive.counted if (each.share_lost or 0) < 0]
    is_broken = all(each.overspend or each.chosen not in each.within_bounds for each in gaining)
    return count == len(gaining) and is_broken


@many("In {n} more runs? the optimum is not above zero, .*; benefit is lost in {n}.")
def _(archive, count, losing):
    others = [each for each in archive.counted if each.best <= 0]
    return (count, losing) == (len(others), sum(each.loss > 0 for each in others))


@many("The avoidable cost is {money} of the {money} spent: {text}.")
def _(archive, avoidable, spent, meaning):
    is_right = (avoidable, spent) == (archive.total("avoidable"), archive.total("spent"))
    return is_right and meaning.startswith("no cheaper") == (avoidable == 0)


many("The runs spend {money}.")(lambda archive, spent: spent == archive.total("spent"))
many("There is no figure for the avoidable cost.")(
    lambda a: all(f.avoidable is None for f in a.counted)
)
many("All these figures leave out {n} files?, listed below.")(
    lambda archive, count: count == len(archive.all) - len(archive.counted)
)
many("There is no such figure for {n} runs?.")(
    lambda archive, count: count == sum(each.avoidable is None for each in archive.counted)
)


@many(
    "The program (?:overspends by {money} in {n} files?)?(?:, and )?"
    "(?:leaves {money} unspent in {n} files?)?."
)
def _(archive, *figures):
    over = [each.overspend for each in archive.all if each.overspend]
    under = [each.unspent for each in archive.counted if each.unspent]
    return [each or 0 for each in figures] == [sum(over), len(over), sum(under), len(under)]


@many(
    "Against the best allocations, (?:{text} gained most, {money}(?: each)?)?(?:; )?"
    "(?:{text} lost most, {money}(?: each)?)?."
)
def _(archive, winners, gain, losers, loss):
    for who, amount, sign in ((winners, gain, 1), (losers, loss, -1)):
        most = max(0, *(sign * each for each in archive.gains.values()))
        names = [name for name, each in archive.gains.items() if sign * each == most > 0]
        named = re.findall(r"district (\d)", who or "")
        if (amount or 0) != most or (named != sorted(names) and who != f"{len(names)} districts"):
            return False
    return True


@many("Some problems are counted more than once: {text} has the figures of {text}.")
def _(archive, copy, first):
    return copy > first and archive.files[copy].problem == archive.files[first].problem


def drawn_archive(draw, folder):
    problems = [drawn_problem(draw, 3) for _ in range(draw.randint(2, 4))]
    problems += problems[:1] * (draw.random() < 0.1)
    files = {f"{folder}/{at}.deck": Facts(problem) for at, problem in enumerate(problems)}
    for name, facts in files.items():
        library.write_problem(facts.problem, name)
    return Archive(files)


@pytest.mark.slow
def test_every_sentence_and_total_about_an_archive_is_true(sofa):
    draw = random.Random(45)
    for number in range(110):
        archive = drawn_archive(draw, f"in{number}")
        batch = library.compare_files(f"in{number}")
        report, totals = report_of(batch), batch.totals
        said = " ".join(many.check(report.finding, archive))
        assert ("leave out" in said) == (0 < len(archive.counted) < len(archive.all))
        assert ("Against" in said) == bool(any(archive.gains.values()) and totals.misallocated)
        assert ("The program (" in said) == bool(totals.overspend or totals.unspent)
        assert totals.avoidable_cost == archive.total("avoidable")
        assert totals.unspent == archive.total("unspent")

        spread = totals.loss_percent
        for percent, pick in ((spread.least, min), (spread.median, median), (spread.most, max)):
            if archive.shares:
                assert abs(Fraction(percent) - 100 * pick(archive.shares)) <= Fraction(1, 20_000)
            else:
                assert percent is None

        (table,) = (each for each in report.blocks if getattr(each, "headers", [0])[0] == "File")
        ranked = [archive.files[row[0]].share_lost for row in table.rows]
        unranked = [None] * (len(archive.all) - len(archive.shares))
        assert ranked == [*sorted(archive.shares, reverse=True), *unranked]
    assert not many.never_said
