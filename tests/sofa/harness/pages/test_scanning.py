"""Which lines of a page are rows, which are remarks, and which are faults."""

import pytest

from sofa.harness.pages.carriage import lines_of_page, words_of
from sofa.harness.pages.page import scan_page

ONE, TWO, TOTAL = " 1 10 19 11 1.5", " 2 20 29 22 2.5", " TOTAL 33 4.0"


def scanned(*lines):
    """The labels that were read, and the numbers of the garbled lines."""
    scan = scan_page("\n".join(lines))
    return " ".join(scan.rows), sorted(scan.garbled)


@pytest.mark.parametrize(
    ("lines", "labels", "garbled"),
    [
        ((ONE, TWO, " Totals: 33 4.0"), "1 2 TOTAL", []),
        ((" 001 10 19 11 1.5", TOTAL), "1 TOTAL", []),
        ((ONE, TWO, " TOTAL none"), "1 2", [3]),
        ((ONE, " 7 8 9", TWO, TOTAL), "1 2 TOTAL", [2]),
        ((ONE, " 7 8 9 words", TWO, TOTAL), "1 2 TOTAL", [2]),
        ((ONE, " 7 8", TWO, TOTAL), "1 2 TOTAL", []),
        ((ONE, " 7 8 words", TWO, TOTAL), "1 2 TOTAL", []),
        ((ONE, " *** 8 9", TWO, TOTAL), "1 2 TOTAL", []),
        ((ONE, " 7 *** 9", TWO, TOTAL), "1 2 TOTAL", [2]),
        ((" 7 8 9", ONE, TWO, TOTAL), "1 2 TOTAL", []),
        ((" 7 8 9", TWO, TOTAL), "2 TOTAL", [1]),
        ((" 7 8 words", TWO, TOTAL), "2 TOTAL", []),
        ((ONE, " 02 20 words", TOTAL), "1 TOTAL", [2]),
        ((ONE, " 2 20", TOTAL), "1 TOTAL", []),
        ((ONE, " 2 more words", TOTAL), "1 TOTAL", []),
        ((ONE, TOTAL, " 2 20 words"), "1 TOTAL", []),
        ((ONE, TOTAL, " 7 8 9"), "1 TOTAL", []),
        ((ONE, TOTAL, TWO), "1 TOTAL 2", []),
        ((ONE, TOTAL, " 0 1 2 3 4"), "1 TOTAL", []),
    ],
)
def test_rows_remarks_and_garbled_lines(lines, labels, garbled):
    assert scanned(*lines) == (labels, garbled)


def test_a_fault_quotes_the_line_and_says_what_a_row_has():
    fault = scan_page(f"{ONE}\n 2 20 29 22\n{TOTAL}").fault
    assert str(fault).endswith(
        "'2 20 29 22', expected district, minimum, maximum, cost and benefit"
    )


@pytest.mark.parametrize(
    ("lines", "is_sound"),
    [
        ((ONE, f"+{ONE[1:]}", TWO, f"+{TWO[1:]}"), True),
        ((ONE, TWO, TWO), False),
        ((ONE, "+1 10 19 11 9.9", TWO), False),
        ((f"\x01{ONE}", f"\x09{ONE}", f"\x01{TWO}", f"\x09{TWO}"), True),
        ((f"\x09{ONE}", f"\x09{TWO}", f"\x09{TWO}"), False),
    ],
)
def test_a_row_may_stand_twice_only_as_bold_type(lines, is_sound):
    assert (scan_page("\n".join(lines)).fault is None) == is_sound


def test_machine_control_takes_only_its_own_column():
    assert lines_of_page("\x09A 1\nB 2") == [" A 1", "B 2"]


@pytest.mark.parametrize(("ruled", "is_ruled"), [(3, False), (4, True)])
def test_a_bar_that_touches_a_figure_is_a_rule_only_where_most_rows_have_one(ruled, is_ruled):
    lines = ["1|2"] * ruled + ["1 2"] * (5 - ruled) + ["page 1"] * 9
    assert lines_of_page("\n".join(lines))[0] == ("1 2" if is_ruled else "1|2")


@pytest.mark.parametrize("length", [59, 60, 97, 251, 257])
@pytest.mark.parametrize("line", [ONE, TOTAL])
def test_a_file_with_no_line_ends_is_cut_into_records(length, line):
    records = lines_of_page(line.rjust(length) * 7)
    ends = {len(record) for record in records}
    assert (ends == {length}) == (60 <= length <= 255)


@pytest.mark.parametrize(("length", "is_cut"), [(255, True), (256, False)])
def test_a_record_has_at_most_255_characters(length, is_cut):
    record = " 1" + "10 19 11 1.5".rjust(length - 2)
    assert (lines_of_page(record * 7) == [record] * 7) == is_cut


@pytest.mark.parametrize("text", ["one two three four five", "1 2 3 4 5 6 7", "1 TOTAL 3"])
def test_one_line_that_holds_no_row_is_left_whole(text):
    assert lines_of_page(text.ljust(400)) == [text.ljust(400)]


@pytest.mark.parametrize(
    ("line", "following", "label"),
    [
        ("12 1 2 3 4", 2, "2"),
        ("12 1 2 3 4", 12, "12"),
        ("12 1 2 3 4", 5, "12"),
        ("12 2 2 3 4", 2, "2"),
        ("10 1 2 3 4", 10, "10"),
        ("0 1 2 3 4", 1, "0"),
    ],
)
def test_a_digit_in_column_one_moves_the_paper_only_if_the_row_needs_that(line, following, label):
    assert words_of(line, following)[0] == label
