"""Which lines are taken for damaged rows, and what is still read of them."""

import pytest

from sofa.harness.pages.damage import salvage
from sofa.harness.pages.page import scan_page

ROWS = {
    "1": "1 10 19 11 1.5",
    "2": "2 20 29 22 2.5",
    "3": "3 30 39 33 3.5",
    "TOTAL": "TOTAL 66 7.5",
}


def read(lines, *, above=""):
    """Each damaged row, with ? for a figure that is not read. `lines` replaces some of ROWS."""
    text = "\n".join(f" {line}" for line in (above, *(ROWS | lines).values()))
    rows, damaged = salvage(scan_page(text), list(ROWS))
    numbers = {line.number for line in damaged}
    found = {
        label: " ".join(str(each).replace("NaN", "?") for each in figures)
        for label, (number, figures) in rows.items()
        if number in numbers
    }
    return found | ({"more": len(numbers) - len(found)} if len(numbers) > len(found) else {})


@pytest.mark.parametrize(
    ("line", "figures"),
    [
        ("Z 20 29 22 2.5", "20 29 22 2.5"),
        ("'`2' 20 29 22 2.5", "20 29 22 2.5"),
        ("'`2'' 20 29 22 2.5", "? ? ? ?"),  # too long for a label
        ("2 2O 29 22 Z.5", "? 29 22 ?"),
        ("2 2x 29 22 2.5", "? 29 22 2.5"),
        ("2 .20 29 22 2.5", "? 29 22 2.5"),
        ("Z 20 29 22 *****", "20 29 22 None"),
        (". oo 2 20 29 22 2.5 ,", "20 29 22 2.5"),
        (". . . . . 2 20 29 22 2.5", "20 29 22 2.5"),
        ("2 20 : 29 22 2.5", "20 29 22 2.5"),
        ("2 20 0 29 22 2.5", "20 29 22 2.5"),
        ("2 20 0 29 0 2.5", "20 ? ? 2.5"),  # either 0 may be the speck
        ("2 20 29 2 2 2.5", "? ? ? ?"),  # a figure has split, and a 2 is no speck
        ("2 20 29 ooo 22 2.5", "? ? ? ?"),
        ("20 29 22 2.5", "? ? ? ?"),  # its label is lost
        ("o 2 20 29 22", "? ? ? ?"),  # a feed hole, and a figure is lost
        ("o 2 20 22 2.5", "? ? ? ?"),
        ("o 2 2 29 22 2.5", "2 29 22 2.5"),  # its minimum is its number
        ("Z 20 29 cost", "? ? ? ?"),
        ("2 twenty 29", "? ? ? ?"),
    ],
)
def test_what_is_read_of_a_damaged_row(line, figures):
    assert read({"2": line}) == {"2": figures}


@pytest.mark.parametrize(
    "line",
    [
        *(
            "PAGE 2",
            "Z 20 29",
            "Z 20 ab1 cost",
            "Z 20 29 two words",
            "o . o . o",
            "12/03/79 14.22.10 PAGE 1",
        ),
        ". . . . . . Z 20 29 22 2.5",
    ],
)
def test_what_is_no_row(line):
    assert read({"2": line}) == {}


@pytest.mark.parametrize(
    ("line", "figures"),
    [
        ("T0TAL 66 7.5", "66 7.5"),
        ("70741 66 7.5", "66 7.5"),
        ("t0tal 66 7.S", "66 ?"),
        (". o TOTAL 66 7.5", "66 7.5"),
        ("TOTAL: 6G 7.5", "? 7.5"),
        ("TO?AL 66", "? ?"),
        ("TO?AL is 66 dollars", "66 ?"),
        ("######## 66 7.5", "66 7.5"),
        ("66 7.5", "? ?"),
        *[
            (no_total, None)
            for no_total in ("T0TAL", "PAGE 2", "o o o", "TOTS 66", "END JOB 66 7.5")
        ],
        ("T0TAL time was 66 seconds", None),
        ("T0TAL time 66 seconds", None),
        ("o T0TAL 66", "? ?"),  # a feed hole, and a figure is lost
        ("o o T0TAL 66", "? ?"),
        ("o 66 7.5", "66 7.5"),
        ("T0TAL 70741 7.5", "70741 7.5"),  # a figure that is spelt like the label
    ],
)
def test_what_is_read_of_a_damaged_total(line, figures):
    assert read({"TOTAL": line}) == ({"TOTAL": figures} if figures else {})


def test_a_line_that_says_total_is_preferred_to_one_that_may_be_it():
    assert read({"TOTAL": "JOB 12 30\n T0TAL 66 7.5"}) == {"TOTAL": "66 7.5"}
    assert read({"TOTAL": "JOB 12 30\n JOB 13 31"}) == {"TOTAL": "12 30"}
    assert read({"TOTAL": "JOB 12 30\n . . T0TAL 66 7.5"}) == {"TOTAL": "66 7.5"}
    assert read({"TOTAL": "JOB 12 30\n . . . T0TAL 66 7.5"}) == {"TOTAL": "12 30"}
    assert read({"3": "E 30 39 33", "TOTAL": ""}) == {"3": "? ? ? ?"}


def test_figures_are_read_only_where_each_missing_row_has_just_one_line():
    both = {"1": "l 10 19 11 1.5", "2": "Z 20 29 22 2.5"}
    assert read(both) == {"1": "10 19 11 1.5", "2": "20 29 22 2.5"}
    assert read(both | {"1": ""}) == {"1": "? ? ? ?"}
    assert read({"2": "JOB 1 2 3\n Z 20 29 22 2.5"}) == {"2": "20 29 22 2.5"}
    assert read({"2": "Z 20 29 22 2.5\n Z 20 29 22 2.5"}) == {"2": "? ? ? ?", "more": 1}


@pytest.mark.parametrize(
    ("line", "is_a_row"),
    [
        *[
            (row, True)
            for row in ("G 60 69 66 6.5", "G 60 69 66 6,5 .", "G 60 69 66 ****", "? 60 69 66 6.5")
        ],
        (". . . . . G 60 69 66 6.5", True),
        ("G 60 6.9 66 65", False),
        *[
            (remark, False)
            for remark in ("G 60 69 66 65", "G 6.5 69 66 65", "JOB 60 69 66 6.5", "G 60 69 6.5")
        ],
    ],
)
def test_a_line_outside_the_table_counts_only_if_it_is_surely_a_row(line, is_a_row):
    expected = {"more": 1} if is_a_row else {}
    assert read({"TOTAL": f"TOTAL 66 7.5\n {line}"}) == expected


def test_what_stands_above_the_headings_is_no_first_row_unless_it_surely_is_one():
    assert read({"1": "MINIMUM MAXIMUM"}, above="JOB 10 19 11") == {}
    assert read({"1": "CONTINUED"}, above="JOB 10 19 11") == {"1": "? ? ? ?"}
    assert read({"1": "JOB NAME 7"}, above="JOB 10 19 11") == {"1": "? ? ? ?"}
    assert read({"1": "MINIMUM MAXIMUM"}, above="l 10 19 11 1.5") == {"1": "10 19 11 1.5"}
    assert read({"2": "JOB 10 19 11\n MINIMUM MAXIMUM"}) == {"2": "? ? ? ?"}


def test_a_page_with_no_sound_row_needs_one_that_is_surely_a_row():
    assert salvage(scan_page("JOB 10 19 11"), ["1", "TOTAL"]) == ({}, [])
    assert list(salvage(scan_page("l 10 19 11 1.5"), ["1", "TOTAL"]).rows) == ["1"]
    assert salvage(scan_page("1 $10 19 11 1.5"), ["1", "TOTAL"]).damaged


@pytest.mark.parametrize(
    ("line", "figures"),
    [
        ("2 20 29 . 22 2.5", "20 29 22 2.5"),
        ("Z 20 2x 22 2x", "20 ? 22 ?"),  # half of each is digits
        ("Z 20 29 22 2.5 . . . . .", "20 29 22 2.5"),
    ],
)
def test_a_row_at_the_edge_of_what_is_taken_for_one(line, figures):
    assert read({"2": line}) == {"2": figures}


def test_a_mark_that_both_rows_of_a_short_page_have_is_its_style():
    assert not salvage(scan_page(" 1 $1 $2 $1 1.5\n TOTAL $1 1.5"), ["1", "TOTAL"]).damaged
