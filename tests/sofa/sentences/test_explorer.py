"""What the explorer says of each run, with every set of repairs, held to brute force."""

import json
import random
import re

import pytest

import sofa as library
from sofa.original.quirks import Quirk
from sofa.reports.explorer.page import explorer_page
from tests.brute_force import Facts, benefit_of, cost_of, drawn_problem
from tests.claims import Claims, amounts_in, sentences
from tests.recordings import ROOT
from tests.sofa.sentences.test_compare import one as headlines

story = Claims()
BLAME = re.compile(rf"\(((?:{'|'.join(Quirk)}))\)\.$")
PLAN = r"plan {n} \({money}, benefit {figure}\)"
# The start of an explanation. The quirk that is named at its end must not have been repaired.
MECHANISMS = (
    "The first stage compares no plans",
    "At the last stage F is reset",
    "The plans are tried only up to",
    "Each benefit and each sum is cut",
)


def reachable(facts, stage, plan=None):
    """Whether an optimum has the run's plans after this stage, and then the given plan."""
    later = [
        facts.problem.districts[c.stage - 1].plans[c.decision - 1]
        for c in facts.path
        if c.stage > stage
    ]
    wanted = [*later, *([facts.problem.districts[stage - 1].plans[plan - 1]] if plan else [])]
    return any(list(each[::-1][: len(wanted)]) == wanted for each in facts.optima)


def cell(facts, stage):
    return next(each for each in facts.path if each.stage == stage)


@story(r"The backtrack first goes wrong at stage {n} \(district \d\), state {figure} \({money}\).")
def _(facts, stage, state, money):
    facts.stage, held = stage, cell(facts, stage)
    is_there = held.state == state and money == state * facts.trace.dollars_per_state
    return (
        is_there
        and reachable(facts, stage)
        and not (held.decision > 0 and reachable(facts, stage, held.decision))
    )


@story(f"With {PLAN} here, the optimum would have stayed within reach.")
def _(facts, plan, cost, benefit):
    named = facts.problem.districts[facts.stage - 1].plans[plan - 1]
    return reachable(facts, facts.stage, plan) and (named.cost, named.benefit) == (cost, benefit)


@story(r"For district {n}, the program finds that plan {n} is best, but writes down plan {n}.")
def _(facts, stage, best, held):
    return cell(facts, stage).decision == held and reachable(facts, stage, best)


story("So it pays for plan .*")(lambda facts: "decision-overwrite" not in facts.run.repairs)


@story(
    r"D\({n},{figure}\) (?:holds plan {n} .*|holds -1, the mark for no plan.|was never written.*)"
)
def _(facts, stage, state, plan):
    held = cell(facts, stage)
    return held.state == state and max(held.decision, 0) == (plan or 0)


@story("No allocation is feasible: .*")
def _(facts):
    return facts.best is None


story("The program never asks.")(lambda facts: "no-feasibility-check" not in facts.run.repairs)
story("What lay in storage there is unknown.")(lambda facts: facts.run.status == "undefined")
story("The run stops at {text}.")(lambda facts, where: where == str(facts.run.stop))


@story("The repaired program asks, but it miscounts the money or ignores a bound.")
def _(facts):
    rest = {"unit-truncation", "integer-wrap", "bounds-ignored", *facts.run.repairs}
    is_told = library.run(facts.problem, rest).status == "infeasible"
    return "no-feasibility-check" in facts.run.repairs and is_told


@story("The backtrack finds an optimal allocation, but the page misstates it.")
def _(facts):
    return facts.is_optimal and not facts.is_right


@story("District {n} is printed at {money} but costs {money}.")
def _(facts, number, printed, cost):
    return facts.run.districts[number - 1].cost == printed != cost == facts.chosen[number - 1].cost


@story("District {n} is printed with {figure} but delivers {figure}.")
def _(facts, number, printed, benefit):
    row, plan = facts.run.districts[number - 1], facts.chosen[number - 1]
    return row.benefit == printed != benefit == plan.benefit


def check_headline(headline, facts):
    repairs, _, rest = headline.rpartition(" repaired, ")
    assert set(re.findall("|".join(Quirk), repairs)) == set(facts.run.repairs)
    if facts.run.status == "infeasible":
        assert ("But the optimum" in rest) == (facts.best is not None)
    else:
        headlines.check([rest[0].upper() + rest[1:]], facts)


def check_story(paragraphs, facts):
    facts.trace = library.run(facts.problem, facts.run.repairs, trace=True).trace
    facts.path = facts.trace.backtrack
    for sentence in sentences(paragraphs):
        if blamed := BLAME.search(sentence):
            assert blamed[1] not in facts.run.repairs, sentence
        elif not (sentence.startswith(MECHANISMS) or "leaves more money than" in sentence):
            story.check([sentence], facts)


def check_page(problem):
    page = explorer_page(library.compare(problem), "a deck")
    optima = set()
    for repairs, variant in json.loads(re.search(r'id="data">(.*?)</script>', page)[1])[
        "variants"
    ].items():
        facts = Facts(problem, repairs.split())
        check_headline(variant["headline"], facts)
        if facts.run.status != "infeasible":
            check_story(variant["story"], facts)
        stop = variant["tables"]["stop"]
        assert (stop and stop["text"].partition(". What")[0].rstrip(".")) == (
            facts.run.stop and f"The run stops at {facts.run.stop}"
        )
        if facts.best is not None:
            in_table = [int(row["cells"][4]) for row in variant["allocation"][:-1]]
            on_map = [plan for *_, plan in variant["tables"]["bestPath"]][::-1]
            optima |= {tuple(in_table), tuple(on_map)}
            assert variant["isTie"] == (facts.is_optimal and list(facts.run.plans) != in_table)
    if optima:
        (plans,) = optima
        best = [district.plans[n - 1] for district, n in zip(problem.districts, plans, strict=True)]
        assert benefit_of(best) == facts.best
        assert amounts_in(variant["allocation"][-1]["cells"][5]) == [cost_of(best)]
        divisions = {tuple(plan.cost for plan in each) for each in facts.optima}
        assert (">One optimum<" in page) == (len(divisions) > 1)


@pytest.mark.slow
def test_every_sentence_of_every_variant_is_true():
    for name in ("no-feasibility-check", "integer-wrap"):
        check_page(library.read_problem(ROOT / f"reports/campaign/decks/{name}.deck"))
    draw = random.Random(47)
    for _ in range(60):
        check_page(drawn_problem(draw, 3))
    assert not story.never_said
