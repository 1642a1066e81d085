"""The forms in which a port may print its answer."""

import json

import pytest

from sofa import run
from sofa.harness.pages.judge import Judge
from sofa.harness.pages.reply import Reply
from sofa.original.quirks import NO_REPAIRS
from tests.problems import PUBLISHED
from tests.recordings import ROOT

RUN = run(PUBLISHED)
ROWS = [
    {"district": number, "cost": row.cost, "benefit": float(row.benefit)}
    for number, row in enumerate(RUN.districts, start=1)
]
CSV = "district,cost,benefit\n" + "".join("{district},{cost},{benefit}\n".format(**r) for r in ROWS)
PAGES = {
    **{path.name: path.read_text() for path in sorted((ROOT / "tests/data/pages").iterdir())},
    "signs and exponents": RUN.page.replace("  4000000 ", " +4000000 ").replace(
        " 17.500", ".175D+02"
    ),
    "csv": CSV,
    "csv with a total": f"{CSV}TOTAL,52000000,85.983\n",
    "json": json.dumps({"districts": ROWS, "total_benefit": 85.983}, indent=1),
    "json list": json.dumps(ROWS),
    "json lines": "\n".join(map(json.dumps, ROWS)),
    "a remark that looks like json": '{"version": 2\n' + RUN.page,
}


def is_the_1981_page(page):
    return Judge(PUBLISHED, Reply.of(page)).against(NO_REPAIRS).passes


@pytest.mark.parametrize("name", PAGES)
def test_the_1981_page_is_known_in_each_form(name):
    assert is_the_1981_page(PAGES[name])


@pytest.mark.parametrize("name", ["csv", "csv with a total", "json", "json list", "json lines"])
def test_a_wrong_figure_is_found_in_each_form(name):
    assert not is_the_1981_page(PAGES[name].replace("17.5", "17.6"))


def test_a_total_that_is_given_is_checked():
    assert not is_the_1981_page(PAGES["json"].replace("85.983", "85.355"))
    assert not is_the_1981_page(PAGES["csv with a total"].replace("52000000", "51000000"))


@pytest.mark.parametrize(
    ("page", "trouble"),
    [
        ("0 1 2 1 5\n1 1 1 1 1\nTOTAL 2 6", "line 1: found a district numbered 0"),
        (CSV.replace("\n1,", "\n0,"), "line 2: found a district numbered 0"),
        (RUN.page.replace("17.500", "17.5OO"), "17.5OO"),
        (RUN.page.replace("6.800", "six"), "six"),
        (CSV.replace("17.5", ""), "line 5: found no benefit for district 4"),
        (PAGES["json list"][:-9], "found broken JSON"),
    ],
)
def test_a_line_that_cannot_be_read_is_not_a_figure_that_differs(page, trouble):
    reply = Reply.of(page)
    assert trouble in reply.trouble
    assert not (reply.lines or reply.refused)


TRACE = 'Traceback (most recent call last):\n  File "port.py", line 3\n    best = feasible[0]\n'


@pytest.mark.parametrize(
    ("page", "errors", "is_refusal"),
    [
        ("", f"{TRACE}IndexError: list index out of range", False),
        ("", "AttributeError: 'Plan' object has no attribute 'is_feasible'", False),
        ("", "NameError: name 'feasible' is not defined", False),
        ("", "return feasible[0].cost;\n^\nTypeError: Cannot read properties of undefined", False),
        ("", f"{TRACE}IndexError: no feasible allocation", True),
        ("", "thread 'main' panicked at src/main.rs:9:5:\nInfeasible", True),
        ("No feasible allocation", f"{TRACE}IndexError: list index out of range", True),
    ],
)
def test_a_crash_is_a_refusal_only_if_the_port_says_so_itself(page, errors, is_refusal):
    assert Reply.of(page, errors, status=1).refused == is_refusal


def test_a_district_may_be_named_like_a_line_of_cells():
    page = "district,cost,benefit\nCell Road,1,2\nCELL 1 1 1 2.0\nWaco,3,4\n"
    assert Reply.of(page, numbers={"Cell Road": "1", "Waco": "2"}).lines.keys() == {
        "1",
        "2",
        "TOTAL",
    }
