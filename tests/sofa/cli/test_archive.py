"""`sofa compare` on a folder of decks and pages."""

import csv
import re
import shutil
from collections import Counter
from decimal import Decimal
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings

import sofa as library
from sofa import District, Plan, Problem, strategies
from sofa.comparison.money import has_other_optimum, is_optimal, misallocation
from sofa.harness.pages.spending import spending_on
from sofa.original.quirks import Quirk
from sofa.problem.allocation import Allocation
from tests.baselines import write
from tests.recordings import ROOT

ARCHIVE = ROOT / "reports/archive"
TIE = "District,Cost,Benefit,Budget\nA,1000000,1,12000000\nA,6000000,1,\nB,6000000,2,\n"
# The 1981 program gives B its $3. Two optima, worth 11, give A $3, or A $2 and C $2.
TWO_OPTIMA = Problem(
    5,
    [
        District("A", [Plan(1, 1), Plan(2, 5), Plan(3, 9)]),
        District("C", [Plan(1, 1), Plan(2, 5)]),
        District("B", [Plan(1, 1), Plan(3, 2)]),
    ],
    unit=1,
)


@pytest.fixture
def archive(sofa):
    for name in ("decks", "pages"):
        shutil.copytree(ARCHIVE / name, name)


def one_line(text):
    return " ".join(text.split())


def every_allocation(problem):
    """Each affordable allocation as its benefit and its costs, with no help from the solver."""
    allowed = [[p for p in d.plans if d.admits(p.cost)] for d in problem.districts]
    for plans in product(*allowed):
        costs = tuple(plan.cost for plan in plans)
        if sum(costs) <= problem.budget:
            yield sum(plan.benefit for plan in plans), costs


def best_at_each_cost(problem):
    """A plain dynamic program: for each amount spent, the best benefit and the costs behind it."""
    best = {0: (0, ())}
    for district in problem.districts:
        before, best = best, {}
        for (spent, (benefit, costs)), plan in product(before.items(), district.plans):
            now = spent + plan.cost
            is_better = now not in best or benefit + plan.benefit > best[now][0]
            if district.admits(plan.cost) and is_better:
                best[now] = benefit + plan.benefit, (*costs, plan.cost)
    return best


def best_costs(problem):
    within = (item for item in best_at_each_cost(problem).items() if item[0] <= problem.budget)
    return max(within, key=lambda item: (item[1][0], -item[0]))[1]


def test_the_totals_of_the_committed_archive_by_a_plain_calculation(sofa_json, archive):
    data = sofa_json("compare decks", status=1)
    sums, got, due = Counter(), Counter(), Counter()
    for path in sorted(ARCHIVE.glob("decks/*/*.deck")):
        problem = library.read_problem(path)
        run = library.run(problem)
        sums["files"] += 1
        if run.status != "completed":
            sums["diverging"] += 1
            continue
        plans = [d.plans[n - 1] for d, n in zip(problem.districts, run.plans, strict=True)]
        spent, benefit = sum(p.cost for p in plans), sum(p.benefit for p in plans)
        best, costs = best_costs(problem)
        sums["counted"] += 1
        sums["spent"] += spent
        sums["overspend"] += max(spent - problem.budget, 0)
        sums["unspent"] += max(problem.budget - spent, 0)
        as_good = (
            cost for cost, (most, _) in best_at_each_cost(problem).items() if most >= benefit
        )
        sums["avoidable_cost"] += spent - min(as_good)
        if benefit == best and spent <= problem.budget:
            sums["extra_spending"] += spent - sum(costs)
        else:
            sums["diverging"] += 1
            sums["misallocated"] += sum(
                max(p.cost - c, 0) for p, c in zip(plans, costs, strict=True)
            )
        for district, plan, cost in zip(problem.districts, plans, costs, strict=True):
            got[district.name] += plan.cost
            due[district.name] += cost
    del data["totals"]["loss_percent"]  # test_totals.py holds it to brute force
    assert data["totals"] == sums
    assert data["by_district"] == [
        {"district": name, "delivered_cost": got[name], "optimal_cost": due[name]} for name in got
    ]


@pytest.mark.slow
def test_the_committed_report_is_what_the_command_writes(sofa, archive):
    sofa("compare decks --printouts pages --out report", status=1)
    for name in ("report.md", "report.json", "report.csv"):
        assert Path("report", name).read_text() == (ARCHIVE / "report" / name).read_text()


def test_totals_come_first_and_each_cause_is_explained_once(sofa, archive):
    text = sofa("compare decks --format markdown", status=1).stdout
    opening, _, rest = text.partition("\n## ")
    assert re.search(r"avoidable cost is \S+20,250,606 of the \S+300,774,121", opening)
    assert "leave out 2 files" in opening
    assert "UNIT's truncation is what lets it overspend" in rest
    assert "bridges/year-2.deck" in rest.partition("\n## ")[0]
    assert text.count("Set D only where F is set") == 1
    section = text.partition("### decks/resurfacing/year-1.deck")[2].partition("###")[0]
    assert "(#decision-overwrite)" in section
    assert "[decks/bridges/year-3.deck](#decksbridgesyear-3deck)" in opening


def test_districts_are_matched_by_name_and_benefits_are_not_added(sofa, sofa_json):
    head = "District,Cost,Benefit,Budget\n"
    write("in/a.csv", f"{head}North,1,1,4\nNorth,3,9,\nSouth,1,1,\nSouth,3,2,\n")
    write("in/b.csv", f"{head}South,10,1000,40\nSouth,30,9000,\nEast,10,1000,\nEast,30,2000,\n")
    data = sofa_json("compare in", status=1)
    rows = [tuple(each.values()) for each in data["by_district"]]
    assert rows == [("North", 1, 3), ("South", 13, 31), ("East", 30, 10)]
    assert [each["loss_percent"] for each in data["comparisons"]] == [70, 70]
    assert "7007" not in sofa("compare in", status=1).stdout.replace(",", "")


def test_a_copy_is_counted_and_pointed_out(sofa, archive):
    assert "more than once" not in sofa("compare decks --summary", status=1).stdout
    shutil.copy("decks/bridges/year-1.deck", "decks/copy.deck")
    text = one_line(sofa("compare decks --summary", status=1).stdout)
    assert "more than once: decks/copy.deck has the figures of decks/bridges/year-1.deck" in text


def test_an_overspend_counts_though_nothing_is_feasible(sofa, sofa_json):
    write("in/a.deck", "A 2 2000 1000\nB 1 1500 1500\nB 1 1500 1500\nC 1 1500 1.0\nC 1 1500 2.0\n")
    write("in/b.csv", TIE)
    totals = sofa_json("compare in", status=1)["totals"]
    assert (totals["counted"], totals["spent"], totals["overspend"]) == (1, 12_000_000, 1000)
    text = one_line(sofa("compare in --summary", status=1).stdout)
    assert "no optimum to measure against: in/a.deck" in text


def test_a_tie_reports_its_extra_spending(sofa, sofa_json):
    write("tie.csv", TIE)
    (result,) = sofa_json("compare tie.csv")["comparisons"]
    assert (result["extra_spending"], result["misallocated"]) == (5_000_000, 0)
    assert "$5,000,000 of extra spending" in one_line(sofa("compare tie.csv").stdout)
    assert library.compare(library.example()).extra_spending is None


def test_another_optimum_is_mentioned_only_where_there_is_one():
    said = "Another optimum exists"
    assert said in one_line(str(library.make_report(library.compare(TWO_OPTIMA))))
    unique = library.compare(library.example())
    assert unique.has_other_optimum is False
    assert "nother optimum" not in one_line(str(library.make_report(unique)))


@settings(max_examples=60)
@given(strategies.problems(max_districts=3, max_plans=4))
def test_another_optimum_is_one_that_divides_the_money_otherwise(problem):
    allocations = list(every_allocation(problem))
    if allocations:
        best = max(benefit for benefit, _ in allocations)
        divisions = {costs for benefit, costs in allocations if benefit == best}
        assert has_other_optimum(library.solve(problem).allocation) == (len(divisions) > 1)


def test_truncation_is_blamed_only_for_an_overspend_that_it_allows():
    def opening(*districts):
        comparison = library.compare(Problem(100, districts, unit=10))
        assert comparison.overspend
        return one_line(str(library.make_report(comparison))).partition("cause")[0]

    second = District("B", [Plan(50, 9), Plan(60, 12)], 60, 60)
    assert "UNIT's truncation" in opening(District("A", [Plan(30, 7), Plan(49, 9)]), second)
    # Here first-stage gives district A a plan that it cannot afford, at any UNIT.
    assert "truncation" not in opening(District("A", [Plan(40, 7), Plan(50, 9)], 40, 40), second)


def test_a_repair_shows_what_one_patch_would_have_saved(sofa, sofa_json, archive):
    line = "compare decks --repair decision-overwrite"
    data = sofa_json(line, status=1)
    assert (data["repairs"], data["command"]) == (["decision-overwrite"], f"sofa {line}")
    for result in data["comparisons"]:
        run = library.run(library.read_problem(result["file"]), ["decision-overwrite"])
        assert [choice["plan"] for choice in result["delivered"]] == list(run.plans)
        assert result["repairs"] == ["decision-overwrite"]
        assert "decision-overwrite" not in result["causes"]
        assert not result["unexplained"]
    assert sofa(line, status=1).stdout.startswith("With decision-overwrite repaired, the two")
    assert sofa_json("compare decks --repair all")["totals"]["misallocated"] == 0
    assert "did you mean" in sofa("compare decks --repair early-exti", status=2).stderr


@settings(max_examples=25)
@given(strategies.problems(max_districts=3, max_plans=4))
def test_the_causes_that_are_left_complete_the_repair(problem):
    first = [Quirk.LAST_STAGE_RESET]
    comparison = library.compare(problem, repairs=first)
    assert comparison.legacy.plans == library.run(problem, first).plans
    assert not library.compare(problem, repairs=[*first, *comparison.causes]).diverges


def test_a_shrunk_deck_replays_with_its_repairs(sofa_json, archive):
    line = "compare decks/resurfacing/year-1.deck --repair decision-overwrite --shrink"
    shrunk = sofa_json(line, status=1)["comparisons"][0]["shrunk"]
    assert shrunk["causes"] == ["last-stage-reset"]
    assert shrunk["replay"].startswith("sofa compare - --repair decision-overwrite <<")


def pages_of(data):
    return {each["file"]: each["printout"] for each in data["comparisons"] if "printout" in each}


@pytest.mark.slow
def test_pages_are_paired_and_matched(sofa, sofa_json, archive):
    data = sofa_json("compare decks --printouts pages", status=1)
    pages = {name.removeprefix("decks/"): page for name, page in pages_of(data).items()}
    assert {name: (page["consistent_with"], page["repairs"]) for name, page in pages.items()} == {
        "bridges/year-1.deck": ("1981", []),
        "bridges/year-3.deck": ("1981", []),
        "resurfacing/year-1.deck": ("1981", []),
        "resurfacing/year-3.deck": ("repaired", ["decision-overwrite"]),
        "resurfacing/year-4.deck": ("optimum", []),
    }
    assert data["pages_without_deck"] == ["pages/resurfacing/year-5.lst"]
    assert len(data["decks_without_page"]) == 3
    problem = library.read_problem("decks/resurfacing/year-3.deck")
    repaired = library.compare(problem, repairs=["decision-overwrite"])
    page = pages["resurfacing/year-3.deck"]
    assert Decimal(str(page["delivered_benefit"])) == repaired.delivered_benefit
    assert page["misallocated"] == repaired.misallocated > 0
    assert pages["resurfacing/year-4.deck"]["misallocated"] == 0
    # These costs are printed short, and still name their plans.
    assert pages["bridges/year-1.deck"]["misallocated"] == 12_735_483
    for more in ("", "--summary"):
        text = sofa(f"compare decks --printouts pages --format csv {more}", status=1).stdout
        row = next(r for r in csv.DictReader(text.splitlines()) if r["page_repairs"])
        assert int(row["page_misallocated"]) == page["misallocated"]


def test_a_page_is_held_to_the_unrepaired_program_whatever_is_repaired(sofa_json, archive):
    plain, repaired = (
        pages_of(sofa_json(f"compare decks --printouts pages {more}", status=1))
        for more in ("", "--repair all")
    )
    assert plain == repaired


def page_for(sofa, sofa_json, problem, edit=str, repairs=""):
    library.write_problem(problem, "a.json")
    write("pages/a.lst", edit(sofa(f"run a.json {repairs}").stdout))
    return pages_of(sofa_json("compare a.json --printouts pages", status=1))["a.json"]


def test_an_altered_page_matches_nothing_and_is_still_valued(sofa, sofa_json):
    page = page_for(sofa, sofa_json, library.example(), lambda text: text.replace("17.5", "19.5"))
    assert (page["consistent_with"], page["all_repairs_tried"]) == ("nothing", True)
    assert (page["misallocated"], page["plans"]) == (
        4_000_000,
        list(library.run(library.example()).plans),
    )


def test_a_page_that_needs_two_repairs_names_both_and_no_more(sofa, sofa_json):
    problem = library.read_problem(ARCHIVE / "decks/bridges/year-1.deck")
    repairs = "--repair unit-truncation,table-limits,last-stage-reset,single-district"
    page = page_for(sofa, sofa_json, problem, repairs=repairs)
    assert page["consistent_with"] == "repaired"
    assert page["repairs"] == ["last-stage-reset", "unit-truncation"]


@pytest.mark.parametrize(
    ("rival", "why"),
    [
        (Plan(30, 7), "fits 2 plans of district B"),
        (Plan(35, 7), "fits 2 plans of district B"),  # which is printed as 30
        (Plan(30, 2), None),  # the same plan twice
        (Plan(20, 2), None),
    ],
)
def test_costs_may_not_identify_the_plans(sofa, sofa_json, rival, why):
    first = District("A", [Plan(10, 1), Plan(30, 90)])
    problem = Problem(40, [first, District("B", [Plan(10, 1), rival, Plan(30, 2)])], unit=10)
    page = page_for(sofa, sofa_json, problem)
    assert page["consistent_with"] == "1981"
    if why:
        assert why in page["why_unidentified"]
        assert page["delivered_benefit"] is page["misallocated"] is None
    else:
        assert (page["delivered_benefit"], page["misallocated"]) == (3, 20)


@pytest.mark.parametrize("page", ["a.lst", "a.txt", "a", "a.csv"])
def test_pages_may_lie_among_the_decks(sofa, sofa_json, page):
    write("in/a.deck", sofa("example").stdout)
    write("in/b.deck", sofa("example").stdout)
    write("in/notes.md", "Not a page.")
    kind = "--format csv" if page.endswith("csv") else ""
    write(f"in/{page}", sofa(f"run in/a.deck {kind}").stdout)
    data = sofa_json("compare in --printouts in", status=1)
    assert {deck: each["file"] for deck, each in pages_of(data).items()} == {
        "in/a.deck": f"in/{page}"
    }
    assert (data["decks_without_page"], data["pages_without_deck"]) == (["in/b.deck"], [])


def test_a_bad_page_costs_its_deck_nothing(sofa, sofa_json, archive):
    whole = sofa_json("compare decks", status=1)["totals"]
    write("pages/bridges/year-4.lst", "JOB CANCELLED")
    write("pages/bridges/year-1.pdf", "%PDF: a scan, beside the text")
    shutil.copy("pages/bridges/year-3.lst", "pages/bridges/year-3.out")
    data = sofa_json("compare decks --printouts pages", status=2)
    assert data["totals"] == whole
    assert pages_of(data)["decks/bridges/year-1.deck"]["file"] == "pages/bridges/year-1.lst"
    errors = {Path(each["file"]).name: each["message"] for each in data["errors"]}
    assert errors.keys() == {"year-3.lst", "year-4.lst"}
    assert "several pages" in errors["year-3.lst"]
    assert "decks/bridges/year-3.deck" not in data["decks_without_page"]
    text = sofa("compare decks --printouts pages --summary", status=2).stdout
    assert "2 printed pages could not be used" in text
    assert "compared" not in text.partition("By district")[0]


def test_with_an_expectation_a_missing_page_fails(sofa, archive):
    line = "compare decks/bridges/year-1.deck {} --printouts pages/bridges --expect 1981"
    sofa(line.format("decks/bridges/year-3.deck"))
    sofa(line.format("decks/bridges/year-4.deck"), status=1)


def test_options_that_cannot_be_met(sofa, archive):
    assert "found no folder" in sofa("compare decks --printouts absent", status=2).stderr
    assert "only one" in sofa("compare decks --printouts pages --printout x", status=2).stderr


@pytest.mark.parametrize(
    ("costs", "expected"),
    [
        ((10, 25), ((1, 2), None, True, False)),  # only a program that keeps full costs prints 25
        ((10, 20), (None, "its cost of $20 fits 2 plans of district B", True, True)),
        ((30, 25), ((3, 2), None, True, False)),  # so its $30 is no truncated $35
        ((10, 40), ((1, 3), None, False, True)),
        ((10, 21), (None, "its cost of $21 fits no plan of district B", False, False)),
        ((10, None), (None, "it gives no cost for district B", False, False)),
        ((10,), (None, "it gives no cost for district B", False, False)),
    ],
)
def test_which_plans_a_pages_costs_stand_for(costs, expected):
    first = District("A", [Plan(10, 1), Plan(35, 2), Plan(30, 3)])
    problem = Problem(99, [first, District("B", [Plan(20, 1), Plan(25, 2), Plan(49, 3)])])
    page = {str(n): (cost and Decimal(cost), Decimal(0)) for n, cost in enumerate(costs, start=1)}
    found = spending_on(page, problem, 10)
    plans = found.allocation and found.allocation.plans
    assert (plans, found.why_unknown, found.fits_full_costs, found.fits_truncated_costs) == expected


def test_the_best_benefit_is_no_optimum_if_it_breaks_a_limit():
    district = District("A", [Plan(2, 5), Plan(4, 5), Plan(9, 5), Plan(1, 5)], minimum=2)
    problem = Problem(5, [district])
    best, *others = (Allocation(problem, (plan,)) for plan in (1, 2, 3, 4))
    assert [is_optimal(each, best) for each in others] == [True, False, False]
    assert [misallocation(each, best) for each in others] == [0, 7, 0]


def test_a_dotted_name_with_no_extension_goes_to_the_deck_of_that_name(sofa, sofa_json):
    for deck in ("in/1979.deck", "in/1979.v2.deck"):
        write(deck, sofa("example").stdout)
    write("pages/1979.v2", sofa("run example.deck").stdout)
    assert list(pages_of(sofa_json("compare in --printouts pages", status=1))) == [
        "in/1979.v2.deck"
    ]


@pytest.mark.parametrize(("text", "match"), [("", "unknown"), ("It is infeasible.", "optimum")])
def test_a_page_with_no_table_matches_the_optimum_only_if_it_says_why(sofa_json, text, match):
    write("pages/example.lst", text)
    data = sofa_json("compare example.deck --budget 1M --printouts pages", status=1)
    assert pages_of(data)["example.deck"]["consistent_with"] == match


def test_a_page_that_passes_unjudged_is_said_to_and_its_overspend_is_shown(sofa):
    write("pages/example.lst", sofa("run example.deck").stdout)
    line = "compare example.deck --budget 40M --printouts pages --expect 1981"
    text = one_line(sofa(f"{line} --summary --format markdown").stdout)
    assert "1 passed without being judged" in text
    assert "overspends by \\$12,000,000" in text
    assert "<skipped" in sofa(f"{line} --format junit").stdout
