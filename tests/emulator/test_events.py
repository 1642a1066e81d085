"""What a machine says of each thing that it notices, and the boundary at which it does."""

from decimal import Decimal
from fractions import Fraction

import pytest

from emulator import conversion, hexfloat, watfiv
from emulator.devices import Field, LinePrinter, fields_of
from emulator.events import EventLog, JobEnded, Site
from emulator.machine import Machine
from emulator.storage import Common
from emulator.watfiv import NotRecorded, Watfiv

SMALLEST = 0x00100000


def here():
    return Site("MAIN", "1100")


def said(*events):
    """All of each event but its place."""
    return [(e.kind, e.code or e.array, e.subscripts, e.detail) for e in events]


def ending(action, *arguments):
    with pytest.raises(JobEnded) as ended:
        action(*arguments)
    return ended.value.status, *said(ended.value.event)


def test_the_librarys_messages():
    machine = Machine(["1x"], here)
    assert machine.divide(7, 0) == 7
    assert machine.subtract(SMALLEST + 1, SMALLEST) == 0
    assert machine.add(0xFFFFFFFF, 0xFFF00000) == 0xFFFFFFFF
    assert machine.reader.read([Field(2)]) == [10]
    overflow = "exponent overflow; the result is assumed to become the largest REAL"
    assert said(*machine.log.events()) == [
        ("message", "IHC209I", (), "7 / 0 cannot be done; the dividend is left as it was"),
        ("message", "IHC208I", (), "exponent underflow; the result is zero"),
        ("message", "IHC207I", (), overflow),
        ("message", "IHC215I", (), "card 1: a bad character in '1x' is read as 0"),
    ]
    ran_out = "message", "IHC217I", (), "the deck ends after 1 cards"
    assert ending(machine.reader.read, [Field(2)]) == ("abended", ran_out)


def test_the_tenth_division_that_cannot_be_done_ends_the_job():
    machine = Machine([], here)
    assert [machine.divide(-(2**31), -1) for _ in range(9)] == [-(2**31)] * 9
    why = "message", "IHC900I", (), "the library ends the job after 10 of IHC209I"
    assert ending(machine.divide, 1, 0) == ("abended", why)


def test_a_subscript_reaches_the_next_array_then_the_next_block_then_nothing():
    log = EventLog(here)
    low, high = Common("LO", log, A=(2,), B=(2, 2)), Common("HI", log, C=(1,))
    low.above, high.below = high, low
    (a, b), (c,) = low.arrays, high.arrays
    a[1], a[2], b[2, 2], c[1] = 7, 6, 8, 9
    assert (b[0, 1], a[7], c[0], b[1, 2]) == (6, 9, 8, 0)
    assert said(*log.events()) == [
        ("out-of-array", "B", (0, 1), "B(0,1) is really A(2)"),
        ("out-of-block", "A", (7,), "A(7) is really C(1)"),
        ("out-of-block", "C", (0,), "C(0) is really B(2,2)"),
        ("unwritten-read", "B", (1, 2), "B(1,2) is read but was never written"),
    ]
    assert b[-1, 1] == 7
    for index in (0, 8):
        outside = "out-of-block", "A", (index,), f"A({index}) lies outside COMMON /LO/"
        assert ending(a.__getitem__, index) == ("undefined", outside)


def test_watfivs_stops():
    machine = Watfiv([], here)
    decisions, _ = machine.commons(0).EE.arrays
    unwritten = "unwritten-read", "D", (30, 600), "D(30,600) is read but was never written"
    assert ending(decisions.__getitem__, (30, 600)) == ("abended", unwritten)
    stray = "out-of-array", "D", (30, 601), "D(30,601) lies outside its array"
    assert ending(decisions.__getitem__, (30, 601)) == ("abended", stray)
    with pytest.raises(JobEnded) as ended:
        decisions[30, 601] = 0
    assert "SUBSCRIPT NUMBER 2 OF D " in ended.value.event.message
    with pytest.raises(NotRecorded, match="MAIN 1100: -2147483648 / -1"):
        machine.divide(-(2**31), -1)


@pytest.mark.parametrize(("text", "is_read"), [("5.4E-79", 1), ("7.237E75", 1), ("7.238E75", 0)])
def test_watfiv_reads_to_the_ends_of_a_reals_range(text, is_read):
    reader = Watfiv([text.rjust(10)], here).reader
    if is_read:
        assert reader.read([Field(10, 3)]) == [watfiv.to_real(Decimal(text))]
    else:
        with pytest.raises(NotRecorded, match="MAIN 1100: card 1 has"):
            reader.read([Field(10, 3)])


def test_a_figure_that_just_fits_is_printed():
    assert conversion.write_integer(12345, 5) == "12345"
    assert watfiv.write_real(hexfloat.from_fraction(10**4), 9, 3) == "10000.000"
    assert watfiv.write_real(hexfloat.from_fraction(10**4), 8, 3) == "*" * 8


def test_the_ends_of_a_reals_range():
    assert hexfloat.from_fraction(Fraction(1, 16**65)) == SMALLEST
    assert hexfloat.from_fraction(hexfloat.to_fraction(hexfloat.LARGEST)) == hexfloat.LARGEST
    for value in (Fraction(1, 16**66), 16**63):
        with pytest.raises(OverflowError, match="range"):
            hexfloat.from_fraction(value)
    assert hexfloat.add(SMALLEST, 0) == (SMALLEST, hexfloat.Interrupt.NONE)
    for word in (SMALLEST, 0xC1100000, hexfloat.LARGEST):
        assert hexfloat.to_float(word) == hexfloat.to_fraction(word)


def test_a_short_card_is_blank_to_its_end():
    layout = ["x", Field(2), "xx", Field(3)]
    assert [text for _, text in fields_of("a12bb3", layout)] == ["12", "3  "]


def test_column_one_moves_the_paper():
    printer = LinePrinter()
    printer.write(["1 top\n0two\n   ", Field(3), "  \n1end\n1"], 5)
    assert (printer.page(), printer.figures) == (" top\n\ntwo\n    5\n\fend", [("5",)])


def test_only_blanks_may_lead_a_field_that_starts_with_an_exponent():
    assert conversion.scan_decimal(" E-1", 3)[0].is_signed()
    assert not conversion.scan_decimal("\tE-1", 3)[0].is_signed()
