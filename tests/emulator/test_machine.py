from decimal import Decimal

import pytest

from emulator import conversion, hexfloat
from emulator.devices import CardReader, Field
from emulator.events import EventLog, Site
from emulator.integers import do, quotient, wrap
from tests.recordings import vectors


@pytest.mark.parametrize(("name", "count"), [("hfp_vectors.csv", 6000), ("hfp_overflow.csv", 40)])
def test_arithmetic_matches_hercules(name, count):
    rows = vectors(name)
    assert len(rows) == count
    for row in rows:
        left, right = int(row["a"], 16), int(row["b"], 16)
        for column, operation in (("add", hexfloat.add), ("sub", hexfloat.subtract)):
            word, interrupt = operation(left, right)
            assert f"{word:08X}" == row[column], row
            overflowed = row.get(f"{column}_intcode") == "12"
            assert (interrupt is hexfloat.Interrupt.OVERFLOW) == overflowed, row
        assert hexfloat.compare(left, right) == int(row["cmp"]), row


def test_f_input_matches_ibms_library():
    rows = vectors("f_input_vectors.csv")
    assert len(rows) == 2400
    for row in rows:
        value, bad_character = conversion.read_decimal(row["text"].rjust(10), 3)
        assert (f"{conversion.to_real(value):08X}", bad_character) == (row["fortlib"], False), row


def test_f_output_matches_ibms_library():
    rows = vectors("f_output_vectors.csv")
    assert len(rows) == 2400
    for row in rows:
        assert conversion.write_real(int(row["word"], 16), 15, 3) == row["fortlib_F15.3"], row


@pytest.mark.parametrize(
    ("field", "value", "bad_character"),
    [
        ("      6800", "6.8", False),
        ("68        ", "6800000", False),
        ("    6. 360", "6.036", False),
        ("     5,541", "50.541", True),
        ("          ", "0", False),
        ("   -1.5E+2", "-150", False),
        ("     1.5-1", "0.15", False),
        ("    1.5E1 ", "1.5E10", False),
    ],
)
def test_f_fields(field, value, bad_character):
    assert conversion.read_decimal(field, 3) == (Decimal(value), bad_character)


def test_i_fields_read_blanks_and_bad_characters_as_zeros():
    assert conversion.read_integer("5    ") == (50000, False)
    assert conversion.read_integer("  -12") == (-12, False)
    assert conversion.read_integer(" 1,00") == (1000, True)


def test_a_narrow_field_fills_with_asterisks():
    assert conversion.write_integer(123456, 5) == "*****"
    assert conversion.write_real(hexfloat.from_fraction(10**11), 14, 3) == "*" * 14


def test_integers_wrap_divide_toward_zero_and_loop_once():
    assert wrap(9999999999) == 1410065407
    assert wrap(2**31) == -(2**31)
    assert quotient(-7, 2) == -3
    assert list(do(1, 0)) == [1]


def test_mispunched_fields_match_ibms_routine():
    rows = vectors("mispunched_vectors.csv")
    assert len(rows) == 3000
    for row in rows:
        log = EventLog(lambda: Site("MAIN", "1200-1"))
        field = Field(10, 3 if row["format"] == "F10.3" else None)
        (word,) = CardReader([row["field"]], log).read([field])
        messages = sum(event.count for event in log.events())
        assert (f"{word & hexfloat.WORD:08X}", messages) == (row["word"], int(row["ihc215i"])), row
