"""A page that the program printed is never accused, and an altered one never passes for it."""

import random
import re
from collections import Counter
from decimal import Decimal

import pytest

import sofa as library
from sofa.harness.campaign.profiles import GROUPS, generate
from sofa.harness.pages.printout import check_printout
from sofa.harness.pages.reply import as_text
from sofa.original.rounding import rounding_slack
from tests.baselines import unwrapped, write
from tests.brute_force import drawn_problem
from tests.problems import PUBLISHED, problem_of

PAGE = library.run(PUBLISHED).page
MACHINES = [{}, {"compiler": "watfiv"}, {"layout": "editor"}, {"layout": "loader"}]
MISREADINGS = {
    "1": "lI|",
    "3": "E",
    "5": "S$",
    "0": "O",
    "8": "B",
    "2": "Z",
    "O": "0",
    "A": "4",
    ".": ",'",
}
SPECKS = [".", "'", "*", "o", "O", "•", ":", "`", "~", "0"]


def table_rows(lines):
    return [at for at, line in enumerate(lines) if re.match(r" *(\d+|TOTAL) +[-\d*]", line)]


def misread(draw, line):
    at = draw.choice([at for at, letter in enumerate(line) if letter in MISREADINGS] or [0])
    return line[:at] + draw.choice(MISREADINGS.get(line[at], line[at])) + line[at + 1 :]


def specked(draw, line):
    at = draw.randrange(max(len(line) - len(line.lstrip()), 1))
    return line[:at] + draw.choice(SPECKS) + line[at + 1 :] if line[at] == " " else line


def scanned(draw, page, spared=None):
    lines = page.splitlines()
    rows = [at for at in table_rows(lines) if at != spared]
    for at in draw.choices(rows, k=draw.choice([1, 1, 2, 4])):
        lines[at] = draw.choice([misread, specked])(draw, lines[at])
    return "\n".join(lines)


def with_machine_control(page, encoding="cp037", width=0, end="\n"):
    codes = [b"\x89", *[b"\x09", b"\x11"] * 40]
    records = (line.ljust(width) + end for line in page.splitlines())
    return b"".join(
        code + text.encode(encoding) for code, text in zip(codes, records, strict=False)
    )


def altered(draw, page, slack):
    """The page with one amount changed beyond rounding, and the index of that line."""
    lines = page.splitlines()
    at = draw.choice(table_rows(lines))
    amounts = list(re.finditer(r"\d+\.\d*|\.\d+|\d+", lines[at]))[
        0 if "TOTAL" in lines[at] else 1 :
    ]
    found = draw.choice(amounts)
    step = Decimal("0.002") + 4 * slack if "." in found[0] else 1
    changed = f"{Decimal(found[0]) + step:.3f}" if "." in found[0] else str(int(found[0]) + 1)
    lines[at] = lines[at][: found.start()] + changed + lines[at][found.end() :]
    return "\n".join(lines), at


def genuine_pages(draw, count):
    for index in range(count):
        problem = drawn_problem(draw)
        if index % 2:
            problem = generate(draw.choice(GROUPS["hostile"]), 46, index)
        comparison = library.compare(problem)
        runs = [library.run(problem, **machine) for machine in MACHINES]
        for page in dict.fromkeys(run.page for run in runs if run.status == "completed"):
            yield comparison, page


def outcome(page, comparison):
    return check_printout("page", page, comparison, any_page=True).consistent_with


@pytest.mark.slow
def test_a_genuine_page_never_matches_nothing_and_an_altered_one_never_the_1981_program():
    draw, seen = random.Random(46), Counter()
    for comparison, page in genuine_pages(draw, 50):
        seen["whole", outcome(page, comparison)] += 1
        seen["stored", outcome(as_text(with_machine_control(page)), comparison)] += 1
        for _ in range(4):
            damaged = scanned(draw, page)
            assert outcome(damaged, comparison) != "nothing", damaged
            seen["scanned", outcome(damaged, comparison)] += 1
        false, line = altered(draw, page, rounding_slack(comparison.problem))
        for text in (false, scanned(draw, false, spared=line)):
            assert outcome(text, comparison) != "1981", text
    assert seen["whole", "1981"] == seen["stored", "1981"] > 40
    assert seen["whole", "nothing"] == seen["stored", "nothing"] == 0
    assert seen["scanned", "unknown"] > 80


@pytest.fixture
def judged(sofa, sofa_json):
    def judge(page, options="", status=1):
        line = f"compare example.deck --printout {write('page.lst', page)} {options}"
        data = sofa_json(line, status=status)["comparisons"][0]["printout"]
        return data, unwrapped(sofa(line, status=status).stdout)

    return judge


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("       1  ", "       l  "),
        ("       5  ", "       S  "),
        ("TOTAL", "T0TAL"),
        ("       3  ", " .     3  "),
        ("       3  ", " o     3  "),
        ("       3  ", "      '3  "),
        ("11000000", "ll000000"),
        ("44.783", "44.7B3"),
        ("44.783", "44,783"),
        ("14000000", "|4000000"),
        ("17.500", "|7.500"),
        ("17.500", "17.$00"),
        ("17.500", "17'500"),
        ("23000000      23", "2E000000      23"),
        ("85.983", "85.983\n       6       l000000       2000000       1000000         1.000"),
    ],
)
def test_a_row_that_cannot_be_read_makes_the_page_unknown(judged, old, new):
    page = PAGE.replace(old, new)
    (line,) = set(page.splitlines()) - set(PAGE.splitlines())
    for expect in ("", "--expect 1981", "--expect optimum"):
        data, text = judged(page, expect, status=2)
        assert (data["consistent_with"], data["judged"]) == ("unknown", False)
        assert unwrapped(line) in data["reason"]
        assert "cannot be judged" in text
        assert "differs" not in text
        assert data["misallocated"] is data["delivered_benefit"] is None


@pytest.mark.slow
@pytest.mark.parametrize(
    "false",
    [
        PAGE.replace("9.900", "9.800"),
        PAGE.replace("6000000         7", "7000000         7"),
        re.sub(r"\n +3 .*", "", PAGE),
        re.sub(r"\n +3 .*", "\no  .  o  .  o", PAGE),
        PAGE.replace("6.800", "6.900"),  # on the damaged line itself
    ],
)
def test_a_false_page_differs_whatever_else_cannot_be_read(judged, false):
    data, text = judged(false.replace("       1  ", "       l  ").replace("TOTAL", "T0TAL"))
    assert data["consistent_with"] == "nothing"
    assert "differs from the emulator on 1 line" in text


@pytest.mark.parametrize(
    "remark",
    ["PAGE 1 OF 2", "JOB 4711  12.30.05  17 MAR 81", "o   o   o   o   o", "TIME 0.21 SEC"],
)
def test_a_remark_is_no_damaged_row(judged, remark):
    lines = PAGE.splitlines()
    page = "\n".join([remark, *lines[:-3], remark, *lines[-3:], remark])
    assert judged(page, "--expect 1981", status=0)[0]["consistent_with"] == "1981"


@pytest.mark.parametrize(
    "stored", [{"encoding": "ascii"}, {}, {"width": 132, "end": ""}, {"end": "\x85"}]
)
def test_machine_carriage_control(judged, stored):
    data, _ = judged(with_machine_control(PAGE, **stored), "--expect 1981", status=0)
    assert data["consistent_with"] == "1981"


def test_the_page_of_an_undefined_run_matches_under_a_stated_assumption(judged):
    page = library.run(PUBLISHED.with_budget(41_000_000), layout="editor").page
    data, text = judged(page, "--budget 41M")
    assert (data["consistent_with"], data["layout"]) == ("1981", "editor")
    assert all(word in text for word in ("--layout editor", "INFN", "zeros"))
    assert judged(PAGE)[0]["layout"] is None

    for options, status in (("", 1), ("--expect 1981", 0)):
        data, text = judged(page.replace("999999", "888888"), f"--budget 41M {options}", status)
        assert (data["consistent_with"], data["layout"]) == ("unknown", None)
        assert "real evidence" in text
        assert "No set of repairs" not in text


@pytest.mark.slow
def test_a_page_that_only_the_loaders_layout_gives():
    draw = random.Random(1)
    for _ in range(300):
        problem = drawn_problem(draw)
        editor, loader = (library.run(problem, layout=each) for each in ("editor", "loader"))
        if loader.status == "completed" and loader.page != editor.page:
            assert check_printout("page", loader.page, library.compare(problem)).layout == "loader"
            return
    pytest.fail("no such problem was drawn")


def test_another_decks_page_gets_no_figure(judged):
    data, text = judged(PAGE.replace("14000000", "15000000"))
    assert (data["consistent_with"], data["may_be_another_decks"]) == ("nothing", True)
    assert data["misallocated"] is data["avoidable_cost"] is data["loss_percent"] is None
    assert "may be another deck's" in text
    assert not judged(PAGE.replace("9.900", "9.800"))[0]["may_be_another_decks"]


def test_where_plans_share_a_cost_some_readings_are_told_from_all(sofa, sofa_json):
    problem = problem_of(3, [(1, 5), (1, 2)], [(2, 4)], unit=1)
    library.write_problem(problem, "a.deck")
    line = f"compare a.deck --printout {write('a.lst', library.run(problem, 'all').page)}"
    data = sofa_json(line, status=1)["comparisons"][0]["printout"]
    assert (data["is_optimal"], data["plans"], data["benefit_range"]) == (True, None, [6, 9])
    text = unwrapped(sofa(line, status=1).stdout)
    assert "fits an optimal allocation" in text
    assert "One reading is optimal. Whichever is right, its plans deliver from 6" in text
    assert "do not identify" not in text


def test_a_comma_in_a_benefit_is_a_misread_point_unless_the_money_has_commas_too():
    comparison = library.compare(problem_of(2000, [(2000, 5000)], unit=1000))
    page = "1 2000 2000 2000 5,000\nTOTAL 2000 5,000"
    assert outcome(page, comparison) == "unknown"
    assert outcome(page.replace("2000", "2,000"), comparison) == "1981"


@pytest.mark.parametrize("remark", ["12/03/79 14.22.10 PAGE 1", "JOB 4711 12 30"])
def test_a_remark_does_not_stand_in_for_a_missing_row(judged, remark):
    assert judged(f"{remark}\n" + re.sub(r"\n +1 .*", "", PAGE))[0]["consistent_with"] == "nothing"
    without_total = PAGE.rpartition("\n")[0]
    assert judged(f"{without_total}\n12/03/79 14.22.10 END")[0]["consistent_with"] == "nothing"


@pytest.mark.parametrize(
    ("old", "new"), [(r" (\d+000000)", r"$\1"), (r" +(?=\d)", "|"), (r"(?m)^ (?= +3 )", "|")]
)
def test_a_pages_own_style_is_no_damage(judged, old, new):
    assert judged(re.sub(old, new, PAGE), "--expect 1981", status=0)[0]["consistent_with"] == "1981"


def test_a_feed_hole_does_not_make_up_for_a_figure_that_has_faded():
    comparison, lines = library.compare(PUBLISHED), PAGE.splitlines()
    for at in table_rows(lines):
        label, *figures = lines[at].split()
        for lost in range(len(figures)):
            row = " ".join([" o", label, *figures[:lost], *figures[lost + 1 :]])
            page = "\n".join([*lines[:at], row, *lines[at + 1 :]])
            assert check_printout("a.lst", page, comparison).needs_rereading, row
