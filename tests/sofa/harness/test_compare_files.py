"""What `compare_files` tells its caller along the way, and the edges of an archive's sentences."""

import os
import re
from decimal import Decimal
from pathlib import Path
from unittest.mock import patch

import pytest

import sofa as library
from sofa import District, InputError, Plan, TooLargeError
from sofa.harness.totals import totals_of
from sofa.reports.views.batch import comparison_report
from tests.baselines import DECK, TABLE, write
from tests.problems import problem_of
from tests.sofa.sentences.test_snapshots import LIMIT, PROBLEMS, STOPPED, UNPROVEN, decks, page_of

pytestmark = pytest.mark.usefixtures("sofa")  # for its empty folder


def notes_on(files, **options):
    notes = []
    library.compare_files(files, on_note=notes.append, **options)
    return notes


def report_on(*problems):
    for number, problem in enumerate(problems):
        library.write_problem(problem, f"in/{number}.deck")
    return library.make_report(library.compare_files("in"))


def said_of(*problems):
    return report_on(*problems).render("markdown")


@pytest.mark.parametrize(
    ("files", "options", "message"),
    [
        ([], {}, "paths: found none"),
        ("example.deck", {"expect": 1981}, "--expect: found no page"),
        ("example.deck", {"exact": True}, "--exact: found no page"),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(files, options, message):
    with pytest.raises(InputError, match=message):
        library.compare_files(files, **options)


def test_only_a_lone_file_is_warned_of_early():
    files = [write(name, TABLE.replace("Waco,1", "Waco,1.5")) for name in ("a.csv", "b.csv")]
    assert "only the optimum can be sought" in " ".join(notes_on(files[0], budget=5))
    assert "only the optimum" not in " ".join(notes_on(files, budget=5))


def test_work_that_was_left_undone_is_noted():
    with patch("sofa.comparison.shrinking.shrink", side_effect=LIMIT):
        assert "in/wrong.deck: not shrunk, since time ran out" in notes_on(
            decks("wrong"), shrink=True
        )
    page = write("a.lst", page_of("wrong"))
    with UNPROVEN:
        notes = notes_on(decks("wrong"), printout=page)
    assert "a.lst: not judged, since the optimum is not proven" in notes


def test_progress_counts_the_files_that_are_done():
    files, told = decks("right", "wrong", "tie"), []
    library.compare_files(files, on_progress=lambda *pair: told.append(pair))
    with STOPPED:
        library.compare_files(files, on_progress=lambda *pair: told.append(pair))
    assert told == [(0, 3), (1, 3), (2, 3), (3, 3), (0, 3), (1, 3)]


def test_a_time_limit_leaves_files_unreached():
    batch = library.compare_files(decks("right", "wrong"), time_limit=1e-9)
    assert batch.not_reached == ("in/wrong.deck",)


def test_files_are_read_from_where_the_call_began():
    files = decks("right", "wrong")
    Path("elsewhere").mkdir()
    away = Path("elsewhere").resolve()
    assert not library.compare_files(files, on_progress=lambda *_: os.chdir(away)).failures


def test_a_file_that_is_too_hard_is_listed_with_the_reason():
    with patch("sofa.comparison.comparison.solve", side_effect=TooLargeError("it is vast")):
        assert library.compare_files(decks("wrong")).failures == {"in/wrong.deck": "it is vast"}


def test_a_table_that_looks_like_our_own_is_named():
    write("in/mine.csv", "district,plan,cost,benefit,plan_name\nA,1,1,1,Seal\n")
    report = report_on(PROBLEMS["right"], PROBLEMS["wrong"])
    assert report.to_dict()["passed_over"] == ["in/mine.csv"]
    assert "in/mine.csv" in str(report)


def test_comparisons_made_one_by_one_have_the_command_that_makes_them():
    options = {"infn": -7, "repairs": "early-exit", "shrink": True}
    batch = library.compare_files(write("a.deck"), printout=write("a.lst", "TOTAL 1 1"), **options)
    data = comparison_report(batch.items).data
    assert data["command"] == library.make_report(batch).to_dict()["command"]
    assert data["repairs"] == ("early-exit",)
    assert totals_of([batch.items[0].comparison]).spent == batch.totals.spent == 5


@pytest.mark.parametrize(
    ("names", "saved"), [("a", ["shrunk.deck"]), ("ab", ["shrunk-1.deck", "shrunk-2.deck"])]
)
def test_shrunk_decks_are_numbered_only_if_there_are_several_files(names, saved):
    batch = library.compare_files([write(f"{name}.deck", DECK) for name in names], shrink=True)
    library.make_report(batch).save("out")
    assert sorted(path.name for path in Path("out").glob("*.deck")) == saved


def test_a_loss_has_a_percentage_exactly_when_the_optimum_is_above_zero():
    def with_optimum(best, loss):
        return problem_of(4, [(1, 0)], [(1, best), (2, Decimal(best) - Decimal(loss))], unit=1)

    said = said_of(with_optimum("0.5", "0.25"), with_optimum(0, "0.5"), with_optimum(0, 0))
    assert "the median loss is 50.0%" in said
    assert "In 2 more runs the optimum is not above zero" in said
    assert "benefit is lost in 1." in said
    assert said.count("from an optimum that is not above zero") == 1
    assert "loses 0.500, from an optimum" in said


@pytest.mark.parametrize(
    ("losers", "named"), [(3, "district 1, district 2 and district 3"), (4, "4 districts")]
)
def test_up_to_three_districts_that_lost_alike_are_named(losers, named):
    problem = problem_of(2 * losers + 1, *[[(1, 1), (2, 5)]] * losers, [(1, 1), (losers + 1, 2)])
    assert f"{named} lost most, \\$1 each" in said_of(problem, PROBLEMS["right"])


def test_no_district_is_said_to_gain_nothing():
    # District 1 gains in one file what it loses in the other, and district 2 only loses.
    gains = problem_of(3, [(1, 1), (2, 1)], [(2, 9), (1, 1)], unit=1)
    loses = problem_of(3, [(1, 1), (2, 9), (1, 1)], [(1, 1)], unit=1)
    said = said_of(gains, loses)
    assert "Against the best allocations, district 2 lost most" in said


def test_a_result_that_hangs_on_our_unit_says_so():
    rows = "A,10000,1\nA,19000,9\nB,10000,1\nB,609000,2\n"
    files = [write(name, f"district,cost,benefit\n{rows}") for name in ("a.csv", "b.csv")]
    report = library.make_report(library.compare_files(files, budget=620_000))
    assert report.to_dict()["comparisons"][0]["at_finest_unit"]
    assert "UNIT is our choice, and the result depends on it" in report.render("markdown")


def test_a_page_that_passes_unjudged_is_counted_and_skipped():
    decks("undefined", "right")
    write("pages/undefined.lst", "1 1 1 1 1\n2 1 3 1 1\nTOTAL 2 7")
    write("pages/right.lst", page_of("right"))
    batch = library.compare_files("in", printouts="pages", expect=1981)
    report = library.make_report(batch)
    said = " ".join(str(report).split())
    assert "Of 2 printed pages" in said
    assert "1 passed without being judged" in said
    assert re.search(r"(?m)^\|.*undefined.*\| .*the 1981 run ", report.render("markdown"))
    assert '<skipped message="The page' in report.render("junit")


def test_the_chart_of_many_districts_shows_those_that_differ_most():
    small = problem_of(59, *[[(1, 1), (2, 9), (1, 1)]] * 29, [(1, 1)], unit=1)
    far_off = [Plan(1, 1), Plan(8, 9), Plan(1, 1)]
    large = problem_of(17, District("Waco", far_off), District("Bryan", far_off), [(1, 1)])
    library.write_problem(small, "in/small.json")
    library.write_problem(large, "in/large.json")
    library.make_report(library.compare_files("in")).save("out")
    assert "the 30 largest of 31 differences" in Path("out", "report.md").read_text()
    chart = Path("out", "by-district.svg").read_text()
    assert all(name in chart for name in ("Waco", "Bryan"))


def test_the_csv_has_the_figures_of_a_page_that_gives_no_bounds():
    page = write("a.lst", "district,cost,benefit\n1,3,9\n2,2,2\n")
    rows = library.make_report(library.compare_files(decks("wrong"), printout=page)).rows()
    assert [(row["page_cost"], row["page_benefit"]) for row in rows] == [(3, 9), (2, 2)]


def test_a_page_that_matches_is_not_said_to_pass_unjudged():
    depends_on_infn = problem_of(2, [(1, "-0.5")], [(1, -2 * 10**6)], unit=1)
    library.write_problem(depends_on_infn, "a.deck")
    page = write("a.lst", library.run(depends_on_infn).page)
    (item,) = library.compare_files("a.deck", printout=page, expect=1981).items
    assert (bool(item.printout.excuse), item.is_excused) == (True, False)
