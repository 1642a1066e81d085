"""What a person sees on a sheet, in every format of workbook."""

import io
import struct
import zipfile
from decimal import Decimal

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from sofa import District, InputError, Plan
from sofa.formats.spreadsheets.workbooks.cell_formats import (
    Font,
    StyledText,
    excel_format,
    seen_text,
)
from tests.problems import parsed, source_of
from tests.workbooks import KINDS, Page, Shown, Styled, saved

HEADER = ["District", "Cost", "Benefit"]
ALDER, BIRCH = [["Alder", 1, 2.5], ["Alder", 2, 4.5]], [["Birch", 3, 6], ["Birch", 4, 7]]
EXPECTED = (
    District("Alder", [Plan(1, "2.5"), Plan(2, "4.5")]),
    District("Birch", [Plan(3, 6), Plan(4, 7)]),
)
each_kind = pytest.mark.parametrize("kind", KINDS)


def read(kind, *pages, **options):
    return source_of(saved(kind, *pages), budget=Decimal(9), **options)


def rezipped(data, old, new):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w") as target:
        parts = {name: source.read(name) for name in source.namelist()}
        assert any(old in part for part in parts.values())
        for name, part in parts.items():
            target.writestr(name, part.replace(old, new))
    return buffer.getvalue()


@each_kind
def test_a_table_away_from_the_corner_is_placed_rightly(kind):
    rows = [[], [], *([None, None, *row] for row in (HEADER, *ALDER, ["Birch", "x", 1]))]
    with pytest.raises(InputError, match="sheet 'Plans', cell D6"):
        read(kind, Page(rows))


@each_kind
def test_a_merged_cell_has_one_value_in_any_column(kind):
    rows = [
        ["Plans for the year", "left over"],
        [*HEADER, "Limits", None],
        ["old", None, None, "Min", "Max"],
        ["Alder", 1, 2.5, 1, 4],
        ["Alder N", 2, 99, 7, None],
        ["Birch", 8, 6, None, 9],
    ]
    merged = [(0, 0, 0, 4), (1, 0, 2, 0), (1, 3, 1, 4), (3, 0, 4, 0), (4, 1, 5, 1), (3, 2, 4, 2)]
    alder, birch = read(kind, Page(rows, merged=[*merged, (3, 3, 5, 3)])).problem.districts
    assert alder == District("Alder", [Plan(1, "2.5"), Plan(2, "2.5")], 1, 4)
    assert birch == District("Birch", [Plan(2, 6)], 1, 9)


@each_kind
def test_a_superscript_is_no_digit(kind):
    with pytest.raises(InputError, match=r"cell C3.*superscript"):
        read(kind, Page([HEADER, ALDER[0], ["Alder", 2, Styled("7", "raised", "1")]]))
    with pytest.raises(InputError, match="'Alder\\^a' as well as 'Alder'"):
        read(kind, Page([HEADER, ALDER[0], [Styled("Alder", "raised", "a"), 2, 7]]))
    header = ["District", Styled("Cost x10", "raised", "3"), Styled("Benefit", "raised", "2")]
    assert read(kind, Page([header, *ALDER])).problem.districts[0].plans[1] == Plan(2000, "4.5")


@each_kind
def test_hidden_and_struck_rows_are_read_and_named(kind):
    rows = [[*HEADER, "Notes"], [*ALDER[0], Styled("", "struck", "done")], ALDER[1]]
    rows += [["Birch", Styled("", "struck", 3), 6], ["Birch", 4, Styled("7", "struck", "5")]]
    source = read(kind, Page(rows, hidden_rows=[3], hidden_columns=[1]))
    assert source.problem.districts == EXPECTED
    flagged = [(each.district, each.plan) for each in source.origin.flagged]
    assert flagged == [("Alder", 2), ("Birch", 1), ("Birch", 2)]
    for words in ("row 3 is hidden", "rows 4, 5 are struck through", "'Cost' is hidden"):
        assert words in " ".join(source.notes)


@each_kind
def test_only_the_option_chooses_a_hidden_sheet(kind):
    old = Page([HEADER, *BIRCH], "old", hidden=True)
    for sheet in (None, "*"):
        assert (
            read(kind, Page([HEADER, *ALDER]), old, sheet=sheet).problem.districts == EXPECTED[:1]
        )
    with pytest.raises(InputError, match="hidden sheet, such as 'old'"):
        read(kind, Page([["Read me"]]), old)
    assert read(kind, Page([["Read me"]]), old, sheet="old").problem.districts == EXPECTED[1:]


@each_kind
def test_a_sheet_for_each_district(kind):
    alder, birch = (
        Page([row[1:] for row in (HEADER, *rows)], rows[0][0]) for rows in (ALDER, BIRCH)
    )
    others = Page([["Cost and benefit by district"]], "Cover"), alder._replace(name="Summary")
    source = read(kind, *others, alder, birch, sheet="*")
    assert source.problem.districts == EXPECTED
    assert source.notes == ("sheets not used: 'Cover', 'Summary'",)
    with pytest.raises(InputError, match=r"--sheet '\*'"):
        read(kind, alder, birch)
    with pytest.raises(InputError, match=r"sheet 'Cedar'.*no benefit column"):
        read(kind, alder, Page([["Cost", "Benfit"], [1, 2]], "Cedar"), sheet="*")
    with pytest.raises(InputError, match="'Alder' on the sheets '2026' and '2027'"):
        read(kind, *(Page([HEADER, *ALDER], year) for year in ("2026", "2027")), sheet="*")


def test_a_sheet_that_says_district_outranks_a_summary_by_region():
    summary = Page([["Region", "Cost", "Benefit"], ["North", 3, 7]], "By region")
    assert read("xlsx", summary, Page([HEADER, *ALDER])).problem.districts == EXPECTED[:1]


@each_kind
def test_a_pair_of_columns_under_a_merged_name(kind):
    rows = [["Plan", "Alder", None, "Birch", None], [None, *HEADER[1:] * 2], [1, 1, 2.5, 3, 6]]
    page = Page([*rows, [2, 2, 4.5, 4, 7]], merged=[(0, 0, 1, 0), (0, 1, 0, 2), (0, 3, 0, 4)])
    assert read(kind, page).problem.districts == EXPECTED


def with_formula(value, recalculates):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER, "Max"])
        sheet.write_row(1, 0, ["Alder", 0, 1])
        sheet.write_formula(1, 3, "=B2*2", None, value)
    data = buffer.getvalue()
    return data if recalculates else rezipped(data, b' fullCalcOnLoad="1"', b"")


def test_formulas():
    for value, recalculates in ((0, False), (5, False), (5, True)):
        source = source_of(with_formula(value, recalculates), budget=Decimal(9))
        assert source.problem.districts[0].maximum == value
        assert ("saved values" in " ".join(source.notes)) == recalculates
    for value, recalculates, message in ((0, True, "never calculated"), ("#REF!", False, "#REF!")):
        with pytest.raises(InputError, match=f"cell D2.*{message}"):
            parsed(with_formula(value, recalculates), budget=Decimal(9))
    by_hand = b'calcMode="manual" calcOnSave="0"'
    for data in (
        rezipped(with_formula(5, False), b"<v>5</v>", b""),
        rezipped(with_formula(0, True), b'fullCalcOnLoad="1"', by_hand),
    ):
        with pytest.raises(InputError, match="never calculated"):
            parsed(data, budget=Decimal(9))


def test_an_escaped_carriage_return_is_no_part_of_a_name():
    data = rezipped(saved("xlsx", Page([HEADER, *ALDER])), b"Alder", b"Alder_x000D_")
    assert parsed(data, budget=Decimal(9)).districts == EXPECTED[:1]


def repeated(name, rows, columns, traits=""):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"{traits} '
    cell += 'office:value-type="float" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    return f'<table:table table:name="{name}">{row}</table:table>' if name else row


@pytest.mark.slow
def test_a_small_file_that_would_fill_the_memory_is_refused():
    plans = saved("ods", Page([HEADER, *ALDER]))
    wide = saved("ods", Page([[*HEADER, *map("x{}".format, range(997))]]))
    for data, more, limit in (
        (plans, repeated("", 1_999_998, 3), "2,000,000 rows"),
        (wide, repeated("", 100_001, 1000), "100,000,000 cells"),
    ):
        with pytest.raises(InputError, match=f"sheet 'Plans'.*the limit of {limit}"):
            parsed(rezipped(data, b"</table:table>", more.encode() + b"</table:table>"))
    far = rezipped(saved("xlsx", Page([HEADER, *ALDER])), b'<row r="3"', b'<row r="2000001"')
    with pytest.raises(InputError, match="the limit of 2,000,000 rows"):
        parsed(far)


@pytest.mark.slow
def test_cells_that_are_not_used_do_not_matter():
    struck = repeated("Old", 99_000, 1000, ' table:style-name="struck"').encode()
    data = rezipped(
        saved("ods", Page([HEADER, *ALDER])), b"</table:table>", b"</table:table>" + struck
    )
    assert parsed(data, budget=9).districts == EXPECTED[:1]
    rows = [
        [*HEADER, "When"],
        [*ALDER[0], Shown(1e12, "yyyy-mm-dd")],
        [*ALDER[1], Shown(-5, "[h]")],
    ]
    for kind in ("xlsx", "xls"):
        source = read(kind, Page([*rows, [None, None, None, "#DIV/0!"]]))
        assert (source.problem.districts, source.origin.doubts) == (EXPECTED[:1], ())
    spilt = rezipped(with_formula("#REF!", False), b"#REF!", b"#SPILL!")
    assert parsed(spilt, budget=9, columns="maximum=").plan_count == 1


def costs_shown(kind, heading, code, stored, title=None, **options):
    rows = [[title], ["District", heading, "Benefit"], ["A", 0, 0], ["A", Shown(stored, code), 1]]
    source = source_of(saved(kind, Page(rows)), budget=0, **options)
    return source.problem.districts[0].plans[1].cost, [d.settled_by for d in source.origin.doubts]


@each_kind
def test_a_number_format_and_a_heading_never_scale_twice(kind):
    assert costs_shown(kind, "Cost ($000)", "#,##0,", 4e6) == (4e6, [])
    assert costs_shown(kind, "Cost", "#,##0,", 4e6, title="Costs in thousands") == (4e6, [])
    assert costs_shown(kind, "Cost ($M)", '0.0,,"M"', 4e6) == (4e6, [])
    assert costs_shown(kind, "Cost", '0.0,,"M"', 4e6) == (4e6, [])
    assert costs_shown(kind, "Cost ($M)", '0.0"M"', 4) == (4e6, [])
    assert costs_shown(kind, "Cost", '#,##0" km"', 4) == (4, [])


@each_kind
def test_a_number_format_that_the_heading_does_not_bear_out(kind):
    assert costs_shown(kind, "Cost", "#,##0,", 4e6) == (4e6, ["--money-scale 1"])
    assert costs_shown(kind, "Cost", '0.0"M"', 4) == (4, ["--money-scale 1000000"])
    assert costs_shown(kind, "Cost", '0.0"M"', 4, money_scale=10**6) == (4e6, [])
    assert costs_shown(kind, "Cost", "#,##0,", 4e6, money_scale=1000) == (4e9, ["--money-scale 1"])
    with pytest.raises(InputError, match=r"1,000 times smaller.*--money-scale 1 if"):
        costs_shown(kind, "Cost ($M)", "#,##0,", 4e6)
    assert costs_shown(kind, "Cost ($M)", "#,##0,", 4e6, money_scale=1) == (4e6, [])


def test_a_bounds_format_supplies_its_scale_and_a_stray_format_is_refused():
    header, thousands = ["District", "Cost ($000)", "Benefit", "Max"], Shown(4000, "#,##0,")
    (district,) = read("xlsx", Page([header, ["A", thousands, 1, thousands]])).problem.districts
    assert district == District("A", [Plan(4000, 1)], None, 4000)
    with pytest.raises(InputError, match="not all shown in the same scale"):
        read("xlsx", Page([header[:3], ["A", thousands, 1], ["A", 5000, 2]]))


@pytest.mark.parametrize(
    ("code", "scale"),
    [
        *[(code, (3, 0)) for code in ("#,##0,", "0.0,", "#,##0,.0", '_($* #,##0,_);[Red]"-"')],
        *[(code, (6, 6)) for code in ("0.0,,\\M", '[>=1000000]0,," mln";0', "[$€-407]0,,M")],
        *[(code, (0, 3)) for code in ('0"k"', '#,##0",000"', '0" k€"', 'General"K"')],
        *[(code, None) for code in ("#,##0", "0.00E+00", "0%", '0" days"', "#,##0 [$kr-41D]")],
    ],
)
def test_what_a_format_code_does(code, scale):
    assert excel_format(164, code)[:2] == (False, scale)


def test_an_ods_format_in_sections_is_read_by_its_first():
    data = saved(
        "ods", Page([["District", "Cost ($000)", "Benefit"], ["A", Shown(4000, "#,##0,"), 1]])
    )
    mapped = b'<number:text-style style:name="N0"><style:map style:apply-style-name="P0"/>'
    mapped += b'</number:text-style><number:number-style style:name="P0">'
    data = rezipped(data, b'<number:number-style style:name="N0">', mapped)
    assert parsed(data, budget=0).districts[0].plans[0].cost == 4000


def test_a_piece_with_no_font_takes_the_cells():
    struck, standing = Font(struck=True), Font()
    assert seen_text([StyledText("6"), StyledText("4", standing)], struck) == ("4", True)
    assert seen_text([StyledText("Aus"), StyledText("tin", struck)], struck) == ("Austin", True)
    assert seen_text([StyledText("1"), StyledText("7", standing)], Font(raised=True)) == (
        "\u00b97",
        False,
    )


def test_a_tab_is_not_lost_and_a_flat_file_is_read():
    data = saved("ods", Page([HEADER, *ALDER, ["Birch", "9 9", 1]]))
    with pytest.raises(InputError, match=r"found '9\\t9'"):
        parsed(rezipped(data, b"9 9", b"9<text:tab/>9"), budget=9)
    flat = zipfile.ZipFile(io.BytesIO(saved("ods", Page([HEADER, *ALDER])))).read("content.xml")
    for name in ("x.fods", "x"):
        assert parsed(flat, name, budget=9).districts == EXPECTED[:1]
    with pytest.raises(InputError, match="found HTML or XML"):
        parsed("<html><table>", "x.xls")


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_comments_and_cdata_are_no_cells(kind):
    data = saved(kind, Page([HEADER, *ALDER]))
    data = rezipped(data, b">Alder<", b"><![CDATA[Al]]><!-- <row> <table:table-row> -->&#100;er<")
    assert parsed(data, budget=9).districts == EXPECTED[:1]
    with pytest.raises(InputError, match="damaged"):
        parsed(rezipped(data, b"&#100;", b"<!ENTITY>"), budget=9)


names = st.text("abé東 <&'", min_size=1, max_size=4).map(lambda text: f"D{text}.x")
amounts = st.integers(-(10**12), 10**12).map(lambda n: Decimal(n) / 100)


@each_kind
@settings(max_examples=settings().max_examples // 6)
@given(st.lists(st.tuples(names, amounts, amounts), min_size=1, max_size=5))
def test_what_is_saved_is_read(kind, plans):
    rows = [
        [f"{n}{name}", float(c), float(b)] for n, (name, c, b) in enumerate(plans) for _ in "ab"
    ]
    found = read(kind, Page([["County", "Cost", "Benefit"], *rows])).problem.districts
    assert [(d.name[1:], d.plans[1].cost, d.plans[1].benefit) for d in found] == plans


def test_a_copied_sheet_is_no_second_district():
    pages = (Page([row[1:] for row in (HEADER, *ALDER)], name) for name in ("Alder", "Alder (2)"))
    with pytest.raises(InputError, match=r"'Alder \(2\)' as well as 'Alder'"):
        read("xlsx", *pages, sheet="*")


def test_a_number_is_not_both_cost_and_benefit():
    with pytest.raises(InputError, match=r"cell B3.*merged with the benefit"):
        read("xlsx", Page([HEADER, *ALDER], merged=[(2, 1, 2, 2)]))


def test_an_xls_from_before_excel_5_is_read():
    def record(code, body=b""):
        return struct.pack("<HH", code, len(body)) + body

    data = record(0x0009, struct.pack("<HH", 2, 0x10))  # a worksheet of Excel 2
    for row, values in enumerate([HEADER, *ALDER, *BIRCH]):
        for column, value in enumerate(values):
            place = struct.pack("<HH3x", row, column)
            if isinstance(value, str):
                data += record(0x0004, place + bytes([len(value)]) + value.encode())
            else:
                data += record(0x0003, place + struct.pack("<d", value))
    assert source_of(data + record(0x000A), budget=Decimal(9)).problem.districts == EXPECTED
