"""Every branch of the reports on archives, pages, sweeps, baselines and audits."""

import tempfile
import unicodedata
from contextlib import ExitStack, chdir
from dataclasses import replace
from decimal import Decimal
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pytest

import sofa as library
from sofa import District, Plan
from sofa.reports.results import report_of, summary_of
from sofa.reports.views.audit import audit_report, first_screen_report
from sofa.solvers.solution import Unfinished
from sofa.stopping import Stopped
from tests.audits import audit_with
from tests.baselines import DECK, TABLE, edit, write
from tests.problems import problem_of
from tests.snapshots import assert_unchanged, lines_of

ONE = [(1, 1)]
PROBLEMS = {
    "right": problem_of(2, ONE, ONE, unit=1),
    "wrong": problem_of(5, [(1, 1), (3, 9)], [(1, 1), (2, 2), (3, 2)], unit=1),
    "undefined": problem_of(3, ONE, [(1, 1), (3, 2)], unit=1),
    "infeasible": problem_of(20, [(10, 1)], [(18, 1)], unit=10),
    "overspends": problem_of(30, [(10, 1)], [(10, 1), (28, 5)], unit=10),
    "out-of-bounds": problem_of(4, ONE, District("2", [Plan(1, 3), Plan(2, 2)], 1, 1), unit=1),
    "tie": problem_of(3, [(1, 1), (2, 1)], ONE, unit=1),
    "two-optima": problem_of(
        5, [(1, 1), (2, 5), (3, 9)], [(1, 1), (2, 5)], [(1, 1), (3, 2)], unit=1
    ),
    "negative": problem_of(4, [(1, -1)], [(1, -1), (2, -3)], unit=1),
    "three-bugs": problem_of(19, [(3, 9)], [(1, 9), (5, 5), (7, 1)], unit=1),
    "shared-cost": problem_of(3, [(1, 5), (1, 2)], [(2, 4)], unit=1),
}
THREE = ("decision-overwrite", "last-stage-reset", "surplus-overwrite")
LIMIT = Stopped("time ran out", "time")


def decks(*names):
    for name in names:
        library.write_problem(PROBLEMS[name], f"in/{name}.deck")
    return [f"in/{name}.deck" for name in names]


def page_of(name, *repairs, **machine):
    return library.run(PROBLEMS[name], repairs, **machine).page


def table(name, heading="cost", rows="A,1,1,4\nA,3,9,\nB,1,1,\nB,3,2,\n"):
    write(f"in/{name}.csv", f"district,{heading},benefit,budget\n{rows}")


def compared(*patches, files="in", **options):
    with ExitStack() as stack:
        for each in patches:
            stack.enter_context(each)
        return library.compare_files(files, **options)


def unproven(problem):
    best = replace(
        library.solve(problem), status="unproven", bound=Decimal(11), reason="time ran out"
    )
    raise Unfinished("", best)


def every_sort_of_file():
    decks(*PROBLEMS)
    write("in/bad.deck", "junk")
    library.write_problem(PROBLEMS["wrong"], "in/wrong.json")
    table("names", rows="É,1,1,4\nÉ,3,9,\n01,1,1,\n01,3,2,\n")
    table("spelt", rows=f"{unicodedata.normalize('NFD', 'É')},1,1,4\n1,1,1,\n")
    table("cents", rows="A,1.5,1,4\nB,1,1,\n")
    table("no-unit", rows="A,1000,1,7500\nA,3400,9,\nB,1000,1,\nB,4300,2,\n")
    return compared()


def with_pages(**options):
    pages = {
        "right": "No table here.",
        "wrong": page_of("wrong", "all"),
        "undefined": page_of("undefined", layout="editor"),
        "infeasible": "It is infeasible.",
        "overspends": page_of("overspends"),
        "three-bugs": page_of("three-bugs", "all").replace("18.000", "18.001"),
        "out-of-bounds": page_of("out-of-bounds"),
        "tie": page_of("tie").replace("TOTAL", "T0TAL"),
        "two-optima": page_of("two-optima", "decision-overwrite"),
        "negative": page_of("wrong"),
        "shared-cost": page_of("shared-cost"),
        "stray": page_of("right"),
    }
    decks(*PROBLEMS)
    for name, page in pages.items():
        write(f"pages/{name}.lst", page)
    return compared(printouts="pages", **options)


def one_page(name, page, *patches, **options):
    return compared(*patches, files=decks(name), printout=write("page.lst", page), **options)


def three_repairs():
    """The page is right but for UNIT's truncation, and so is not the optimum's."""
    problem = problem_of(190, [(31, 4)], [(15, 9), (50, 5), (70, 1)], unit=10)
    library.write_problem(problem, "in/a.deck")
    write("pages/a.lst", library.run(problem, THREE).page)
    batch = compared(printouts="pages")
    assert batch.items[0].printout.repairs == THREE
    return batch


def contested():
    for name in ("north/a.deck", "south/a.deck"):
        write(name)
    write("pages/a.lst", page_of("right"))
    return compared(files=["north", "south"], printouts="pages", expect=1981)


def many_districts():
    for file in "ab":
        table(file, rows="".join(f"{file}{n},1,1,44\n{file}{n},3,{50 - n},\n" for n in range(22)))
    return compared()


NO_SEARCH = patch("sofa.comparison.money.cheapest_as_good_as", side_effect=LIMIT)
NO_RANKING = patch("sofa.comparison.money.has_other_optimum", return_value=None)
UNPROVEN = patch("sofa.comparison.comparison.solve", unproven)
UNEXPLAINED = patch("sofa.comparison.causes.CauseSearch.causes", return_value=None)
TOO_HARD = patch("sofa.comparison.causes.CauseSearch.causes", side_effect=LIMIT)
STOPPED = patch("sofa.harness.compare_files.reason_to_stop", return_value=LIMIT)
ARCHIVES = {
    "every sort of file": every_sort_of_file,
    "no loss": lambda: decks("right", "tie") and compared(),
    "no table": lambda: compared(files=decks("undefined") * 2 + [str(write("bad.deck", "x"))]),
    "nothing": lambda: compared(files=[write(f"{name}.deck", "junk") for name in "ab"]),
    "repaired": lambda: (
        decks("wrong", "undefined", "overspends")
        and compared(repairs="decision-overwrite", shrink=True, infn=-7)
    ),
    "all repaired": lambda: decks("wrong", "infeasible") and compared(repairs="all"),
    "limits": lambda: decks("wrong", "two-optima") and compared(NO_SEARCH, NO_RANKING),
    "stopped": lambda: decks("right", "wrong", "tie") and compared(STOPPED),
    "unproven": lambda: decks("wrong", "right") and compared(UNPROVEN),
    "unexplained": lambda: decks("wrong", "right") and compared(UNEXPLAINED),
    "too hard": lambda: decks("wrong", "right") and compared(TOO_HARD),
    "euros": lambda: table("a", "cost (€)") or (decks("wrong") and compared()),
    "currencies": lambda: (
        table("a", "cost (€)") or table("b", "cost (£)") or (decks("overspends") and compared())
    ),
    "many districts": many_districts,
    "renamed": lambda: decks("wrong", "right") and compared(rename="1=Austin"),
}
WRONG = page_of("wrong")
PAGES = {
    "a folder": with_pages,
    "expected": lambda: with_pages(expect=1981, exact=True),
    "contested": contested,
    "faithful": lambda: one_page("wrong", WRONG),
    "optimal": lambda: one_page("wrong", page_of("wrong", "all"), expect="optimum"),
    "repaired": lambda: compared(files=three_repairs().files, printout="pages/a.lst"),
    "three repairs": three_repairs,
    "altered": lambda: one_page("wrong", WRONG.replace("1.000", "1.500", 1)),
    "rounded": lambda: one_page("wrong", WRONG.replace("1.000", "1.0004", 1)),
    "another cost": lambda: one_page("wrong", "1 1 3 3 9\n2 1 3 3 2\nTOTAL 6 11"),
    "no such cost": lambda: one_page("wrong", "1 1 3 2 9\n2 1 3 3 *****\n", exact=True),
    "damaged": lambda: one_page("wrong", WRONG.replace("TOTAL", "T0TAL")),
    "damaged and wrong": lambda: one_page(
        "wrong", WRONG.replace("1.000", "l.000", 1).replace(" 4 ", " 5 ")
    ),
    "another deck": lambda: one_page("right", WRONG),
    "a layout": lambda: one_page("undefined", page_of("undefined", layout="editor")),
    "no layout": lambda: one_page("undefined", "1 1 1 1 1\n2 1 3 1 1\nTOTAL 2 7"),
    "no table": lambda: one_page("wrong", "Hello.", expect=1981),
    "refused": lambda: one_page("infeasible", "It is infeasible."),
    "shared cost": lambda: one_page("shared-cost", page_of("shared-cost", "all")),
    "out of time": lambda: one_page(
        "wrong",
        WRONG.replace("1.000", "1.500", 1),
        patch("sofa.harness.pages.fewest_repairs.reason_to_stop", return_value=LIMIT),
    ),
}


def swept(problem, *span, **options):
    return library.run_sweep(
        PROBLEMS[problem] if isinstance(problem, str) else problem, *span, **options
    )


def interrupted():
    with patch("sofa.harness.sweep.checkpoint", side_effect=[None, LIMIT]):
        return swept("wrong", 4, 7)


def swept_with(trouble):
    with trouble:
        return swept("wrong", 4, 6)


SWEEPS = {
    "the whole range": lambda: swept("two-optima", 2, 9),
    "by default": lambda: swept("overspends"),
    "up to": lambda: swept("infeasible", None, 20),
    "from a file": lambda: swept(library.read_problem(write("a.csv", TABLE), 3), "2.5"),
    "units": lambda: swept(
        problem_of(0, [(1100, 1), (3400, 9)], [(1000, 1)]), 5000, 905_000, 300_000
    ),
    "finest": lambda: swept(library.read_problem(decks("overspends")[0]), 30, 40, finest=True),
    "a doubt": lambda: swept(
        library.read_problem(write("a.csv", f"{TABLE}Waco,2,6.800000000000001"), 3), 3, 3
    ),
    "none reached": lambda: swept_with(patch("sofa.harness.sweep.checkpoint", side_effect=LIMIT)),
    "small losses": lambda: swept(
        problem_of(0, [(10, 0), (20, "0.5")], [(10, 0), (21, "0.25")], unit=10), 20, 40
    ),
    "many units": lambda: swept(problem_of(0, ONE, ONE), 500, 4500, 1000),
    "thirty": lambda: swept(problem_of(30, *[ONE] * 30), 30, 30),
    "no room": lambda: swept(problem_of(31, *[ONE] * 31), 31, 32),
    "partial": interrupted,
    "unexplained": lambda: swept_with(UNEXPLAINED),
    "too hard": lambda: swept_with(TOO_HARD),
}


def a_week():
    for name in "abcdefg":
        write(f"in/{name}.deck")
    write("in/t.csv", TABLE)
    library.record_baseline("base.yaml", "in", budget=5)
    edit("base.yaml", r"(?s)(a\.deck.*?total_cost: )", r"\g<1>1")
    edit("base.yaml", r"(?s)(a\.deck.*?causes: \[)", r"\g<1>early-exit, ")
    edit("base.yaml", r"(?s)(b\.deck.*?budget: 5.*?budget: )", r"\g<1>1")
    write("in/c.deck", "junk")
    write("in/d.deck", DECK.replace("6.5", "7.5").replace("B 2 1", "B 2 0"))
    Path("in/e.deck").unlink()
    write("in/h.deck")
    write(
        "in/t.csv", "district,cost,benefit\nWaco,1,5\nWaco,2,6\nWaco,3,7\nAustin,1,1\nTyler,1,1\n"
    )


def long_lists():
    def problem(change):
        return problem_of(99, *[[(1000 * n + change, n)] for n in range(1, 16)]).with_budget(10**6)

    library.write_problem(problem(0), "a.json")
    library.record_baseline("base.yaml", "a.json")
    library.write_problem(problem(1000), "a.json")
    return library.check_baseline("base.yaml")


def recorded(*files):
    library.record_baseline("base.yaml", list(map(write, files)))


def recorded_again():
    recorded("old.deck")
    write("in/a.deck")
    write("in/bad.deck", "junk")
    return library.record_baseline("base.yaml", "in")


BASELINES = {
    "passed": lambda: recorded("a.deck") or library.check_baseline("base.yaml"),
    "a week": lambda: a_week() or library.check_baseline("base.yaml"),
    "accepted": lambda: a_week() or library.accept_baseline("base.yaml"),
    "an option": lambda: (
        recorded("a.deck", "b.deck")
        or edit("b.deck", "6.5", "7")
        or library.check_baseline("base.yaml", unit=2)
    ),
    "a folder": lambda: recorded("in/a.deck") or library.accept_baseline("base.yaml", "in", unit=1),
    "no change": lambda: recorded("a.deck") or library.accept_baseline("base.yaml"),
    "long lists": long_lists,
    "recorded": recorded_again,
}
SCENES = {"archives": ARCHIVES, "pages": PAGES, "sweeps": SWEEPS, "baselines": BASELINES}


def said_in(area, name, folder):
    with chdir(folder):
        result = SCENES[area][name]()
    report = report_of(result)
    lines = [repr(result), *lines_of(report), f"Files: {list(report.extras())}"]
    if isinstance(result, library.Batch):
        summary = summary_of(result, report)
        summary = replace(summary, blocks=summary.blocks[-1:], data={}, checks=())
        lines += [f"Fails: {result.fails}", *lines_of(summary)]
    return lines


@cache
def said_first(area):
    with tempfile.TemporaryDirectory() as folder:
        return said_in(area, next(iter(SCENES[area])), folder)


@pytest.mark.parametrize(("area", "name"), [(a, name) for a in SCENES for name in SCENES[a]])
def test_what_is_said(tmp_path, area, name):
    is_first = name == next(iter(SCENES[area]))
    known = () if is_first else said_first(area)
    assert_unchanged(f"{area}/{name}", said_in(area, name, tmp_path), known)


RECORDS = {
    "the best after all": [("example.deck", "16.872", "17.500")],
    "another page": [("example.deck", "16.872", "19.500")],
    "infeasible": [("example.deck", "52000000", "20000000")],
    "over the budget": [("example.deck", "52000000", "51000000")],
    "another cost": [
        ("example.deck", "C        7  11000000    16.872", "C        7  11000001    16.872")
    ],
    "two optima": [
        ("example.deck", "7000000    10.700", "7000000    12.500"),
        ("claims.yaml", "published: 0.21", "published: 0.05"),
    ],
}


def said_of(audit, *, in_full):
    yield from (repr(audit), *lines_of(first_screen_report(audit)))
    lines = lines_of(audit_report(audit), data=in_full)
    yield from (line for line in lines if in_full or not line.startswith(("  Row", "Code")))


@pytest.mark.slow
def test_what_the_audit_says():
    """Only a checksum is stored, since reports/audit/ has it all."""
    published = list(said_of(audit_with(), in_full=True))
    assert_unchanged("audits/published", published, known=published)


@pytest.mark.slow
@pytest.mark.parametrize("name", RECORDS)
def test_what_an_audit_says_of_another_record(name):
    lines = said_of(audit_with(*RECORDS[name]), in_full=False)
    published = said_of(audit_with(), in_full=False)
    assert_unchanged(f"audits/{name}", lines, known=published)
