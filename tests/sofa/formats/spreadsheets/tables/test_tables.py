import datetime
import io
import zipfile
from decimal import Decimal
from unittest.mock import patch

import openpyxl
import pytest

from sofa import District, InputError, Plan, Problem
from sofa.formats import draft
from sofa.formats.spreadsheets.workbooks import markup
from tests.problems import parsed, source_of

BUDGET = Decimal(13_000_000)
EXPECTED = Problem(
    BUDGET,
    [
        District("Austin", [Plan(4_000_000, "6.8"), Plan(5_000_000, "7.9")]),
        District("Bélair", [Plan(8_000_000, "9.9"), Plan(9_500_000, 11)]),
    ],
)
BODY = "Austin,4000000,6.8\nAustin,5000000,7.9\nBélair,8000000,9.9\nBélair,9500000,11\n"
CLEAN = "district,cost,benefit\n" + BODY
IN_MILLIONS = "Austin,4,6.8\nAustin,5,7.9\nBélair,8,9.9\nBélair,9.5,11\n"

SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n"),
    "semicolons": CLEAN.replace(",", ";"),
    "german": "sep=;\n"
    + CLEAN.replace(",", ";")
    .replace(".", ",")
    .replace("00000;", "00.000;")
    .replace("000.000", ".000.000")
    .replace("500.000", ".500.000"),
    "dollars": CLEAN.replace("4000000", '"$4,000,000"').replace("5000000", '" $5,000,000.00 "'),
    "headings": "DISTRICT , Cost ($),Benefit (points)\n" + BODY,
    "the report's words": "R&M Plan,Notes,District,Budget,Benefit\n"
    + "".join(f"{n % 2 + 1},x,{row}\n" for n, row in enumerate(BODY.splitlines())),
    "title": "The $13 million programme,,\n\n" + CLEAN.replace("\n", "\n,,\n"),
    "named once": CLEAN.replace("Austin,5", ",5").replace("Bélair,9", ",9"),
    "heading rows": "district,cost,benefit\n"
    "Austin,,\n,4e6,6.8\n,5e6,7.9\nBélair\n,8e6,9.9\n,95e5,11",
    "scattered": "\n".join(CLEAN.splitlines()[n] for n in (0, 1, 3, 2, 4)),
    "decomposed accent": CLEAN.replace("Bélair,9", "Be\u0301lair,9"),
    "millions": "district,Cost ($ million),benefit\n" + IN_MILLIONS,
    "$M": "district,cost_$M,benefit\n" + IN_MILLIONS,
    "as in Table I": "district,BUDGET (x10⁶ Dollars),BENEFIT\n" + IN_MILLIONS,
    "totals": CLEAN.replace("7.9\n", "7.9\nAustin total,9000000,14.7\n") + "TOTAL,26500000,35.6\n",
    "sums by name": CLEAN.replace("7.9\n", "7.9\nAustin Sum,9000000,14.7\n"),
    "total above": CLEAN.replace("benefit\n", "benefit\nStatewide,26500000,35.6\n"),
    "statistics": CLEAN + "Average,6625000,8.9\nMedian,6500000,8.9\nMin,4e6,6.8\nCount,4,4\n",
    "lakhs": "district,Cost (lakh),benefit\nAustin,40,6.8\n,50,7.9\nBélair,80,9.9\n,95,11",
    "units row": "district,cost,benefit\n,($ million),\n" + IN_MILLIONS,
    "footnote": CLEAN + "\nSource: the districts\n",
    "repeated header": CLEAN.replace("Bélair,8", "district,cost,benefit\nBélair,8"),
}


@pytest.mark.parametrize("name", ["x.csv", "x"])
@pytest.mark.parametrize("form", SAVED)
def test_however_it_was_saved_it_is_the_same_problem(form, name):
    assert parsed(SAVED[form], name, budget=BUDGET) == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty file"),
        ("district,cost,benefit\n", "line 1: found only the header"),
        ("district,price,benefit\n" + BODY, "line 1: .*no cost column"),
        (CLEAN + "Waco,1", r"line 6, column 3 \('benefit'\): found nothing"),
        (CLEAN + "Waco", "line 6.*district 'Waco' has no plans"),
        (CLEAN + 'Waco,1,"2', "line 6: found broken CSV"),
        (CLEAN + "Waco,inf,1", "line 6, column 2 .*found 'inf'"),
        (CLEAN + "Waco,1e999999999,1", "line 6, column 2 .*at most 30 digits"),
        (CLEAN + "Waco,$4,000,000,1", "line 6: found cells that do not line up"),
        (CLEAN + "Waco,4Q,1", "found '4Q'"),
        (CLEAN + 'Waco,1,"1,5"', "expected a decimal point like '6.8' at line 2"),
        (CLEAN + "AUSTIN.,1,1", "'AUSTIN.' as well as 'Austin'"),
        ("FY 2025 millions of dollars\n" + CLEAN, "line 1: found a scale"),
        ("Plans ($1,000)".join('""') + "\n" + CLEAN, "line 1: found a scale"),
        (CLEAN + "Note: costs in $1000s", "line 6: found a scale"),
        ("district,cost,benefit,notes\na,4,000,6.8", "line 2: .*quotation marks"),
        ("district,cost,benefit,\na,4,6,8", "line 2: .*quotation marks"),
        ("district,cost,benefit\na,€400.000,7", "400.000 with a decimal point"),
        ("district,plan,cost,benefit\na,A,1,1\na,B,2,3\n,A,4,4", "already has a plan 'A'"),
        ("district,cost,benefit\n,Min,\na,1,1", "no cost column"),
        ("district,cost,benefit\n,,Max\na,1,1", "no benefit column"),
        (CLEAN + "#N/A,1,1", "line 6, column 1: found '#N/A'"),
        (CLEAN + "Total,13000000,17.8", "line 6: found the totals row 'Total'"),
        ("Costs in $ millions\ndistrict,cost,benefit\n" + IN_MILLIONS, "line 1: found a scale"),
        ("district,cost (per mile),benefit\n" + BODY, r"'cost \(per mile\)'"),
        ("district,cost ($k),benefit,min\na,1,1,1", "none in 'min'"),
        ("district,cost 2025,cost 2026,benefit\na,1,2,3", "found both"),
        ("district,cost,benefit,maximun\na,1,2,3", "expected 'maximum'"),
        (
            "district,cost,benefit,max\na,1,2,3\na,2,3,4",
            "line 3, column 4 .*expected 3 as at line 2",
        ),
        ("district,cost,benefit,min,max\na,1,2,5,4", "line 2.*minimum of 5"),
        ("district,cost,benefit,budget\na,1,2,5\nb,1,2,6", "the state has only one"),
        ("district,plan,cost,benefit\na,1,1,1\n,1,2,2", "line 3.*already has a plan '1'"),
        ("district;cost;benefit\na;4.000;1", "4.000 with a decimal point but 4000 .*--decimal"),
        ("district\tcost\tbenefit\na\t4\t6,800", "6800 with a decimal point but 6.800"),
        (CLEAN.replace("Bélair", "東京").encode()[:-14], "expected utf-8 text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary data"),
    ],
)
def test_faults_are_named(text, message):
    with pytest.raises(InputError, match=f"x.csv: .*{message}"):
        parsed(text, "x.csv", budget=BUDGET)


@pytest.mark.parametrize(
    ("rows", "options", "benefit"),
    [
        ("a;4;6,800\na;5;7,900", {}, "6.8"),
        ("a;4;6.800\na;5;7.900", {}, "6.8"),
        ("a;4;6.800\na;5;7,25", {}, "6800"),
        ("a\t4\t6,800", {"decimal": "comma"}, "6.8"),
        ("a\t4,000,000\t6,800", {}, "6800"),
        ("a\t4000000\t6,800\n" * 10, {}, "6.8"),
        ("a;4;(1 234,5)", {}, "-1234.5"),
    ],
)
def test_decimal_marks(rows, options, benefit):
    header = rows[1].join(["district", "cost", "benefit"])
    problem = parsed(f"{header}\n{rows}", budget=BUDGET, **options)
    assert problem.districts[0].plans[0].benefit == Decimal(benefit)


def test_a_totals_row_that_sums_the_plan_numbers_too():
    text = "district,plan,cost,benefit\na,1,1,2\na,2,3,4\nb,1,5,6\nTotal,4,9,12"
    assert parsed(text, budget=BUDGET).plan_count == 3
    assert parsed(text.replace("Total,4", "Total,1"), budget=BUDGET).plan_count == 4


@pytest.mark.parametrize(
    ("form", "note"),
    [
        ("cp1252", "Windows-1252"),
        ("millions", "multiplied by 1,000,000"),
        ("totals", "'Austin total'"),
        ("the report's words", "not used: 'Notes'"),
    ],
)
def test_what_was_assumed_is_said(form, note):
    (said,) = source_of(SAVED[form], budget=BUDGET).notes
    assert note in said


def test_a_plan_called_total_reconstruction_is_a_plan():
    text = "district,plan,cost,benefit\na,seal,1,2\na,overlay,3,5\na,Total reconstruction,4,9.9"
    assert parsed(text, budget=BUDGET).plan_count == 3


def test_a_header_in_two_rows():
    text = "District,Limits,,Cost,Benefit (B)\n,Min,Max,,\na,1,5,4,2"
    assert parsed(text, budget=BUDGET).districts == (District("a", [Plan(4, 2)], 1, 5),)


def test_the_budget_must_come_from_somewhere():
    with pytest.raises(InputError, match=r"no budget.*--budget"):
        parsed(CLEAN)


def test_too_many_rows():
    with patch.object(draft, "MAX_ROWS", 4), pytest.raises(InputError, match="limit is 4"):
        parsed(CLEAN, "x.csv")


def book_of(*sheets, merge=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, start=1):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    for cells in merge:
        sheet.merge_cells(cells)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


HEADER = ["District", "Cost", "Benefit"]
ROWS = [
    ["Austin", 4e6, 6.8],
    [None, "$5,000,000", 7.7 + 0.2],
    [],
    ["Bélair", 8_000_000, "9.9"],
    [None, 9_500_000, 11],
]


def test_a_workbook_with_a_cover_sheet_a_title_and_merged_cells():
    data = book_of([["Read me"]], [["Plans"], HEADER, *ROWS], merge=["A1:C1", "A3:A4", "A6:A7"])
    assert parsed(data, "no-extension", budget=BUDGET) == EXPECTED


def test_two_sheets_of_plans_need_a_choice():
    data = book_of([HEADER, ["x", 1, 1]], [HEADER, *ROWS])
    with pytest.raises(InputError, match=r"'S1', 'S2'.*--sheet"):
        parsed(data, budget=BUDGET)
    assert parsed(data, budget=BUDGET, sheet="S2") == EXPECTED


@pytest.mark.parametrize(
    ("value", "message"),
    [("=1+1", "never calculated"), (datetime.date(2020, 8, 6), "2020-08-06"), (True, "'True'")],
)
def test_cells_that_are_no_numbers_are_named(value, message):
    with pytest.raises(InputError, match=f"sheet 'S1', cell D2 .*{message}"):
        parsed(book_of([[*HEADER, "Max"], ["a", 1, 1, value]]), budget=BUDGET)


def test_damaged_and_oversized_workbooks():
    data = book_of([HEADER, *ROWS])
    with pytest.raises(InputError, match="damaged"):
        parsed(data[:-100])
    buffer = io.BytesIO(data)
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(3 << 20))
    limit = patch.object(markup, "MAX_UNPACKED_BYTES", 2 << 20)
    with limit, pytest.raises(InputError, match="unpacks to 3 MB"):
        parsed(buffer.getvalue())
