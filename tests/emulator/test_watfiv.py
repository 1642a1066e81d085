from decimal import Decimal, DefaultContext, Inexact
from fractions import Fraction

import pytest

from emulator import hexfloat, run_job, watfiv
from emulator.watfiv import NotRecorded
from tests.recordings import EXAMPLE, printed_figures, recorded_runs, vectors

CARDS = EXAMPLE.read_text().splitlines()
SMALL = ["A        2         3         1", *["B        1         1         1"] * 2]


def under_watfiv(cards):
    return run_job(cards, compiler="watfiv")


def small_deck(*benefits):
    return [*SMALL, *(f"C        1         1{benefit:>10}" for benefit in benefits)]


@pytest.mark.slow
@pytest.mark.parametrize(("size", "count"), [("small", 332), ("statewide", 18)])
def test_every_recorded_run_matches(size, count):
    recordings = [
        each
        for each in recorded_runs("watfiv_runs.jsonl")
        if (len(each["deck"].splitlines()) < 100) == (size == "small")
    ]
    assert len(recordings) == count
    for recorded in recordings:
        job = under_watfiv(recorded["deck"].splitlines())
        if recorded["status"] == "completed":
            found = printed_figures(job)
        else:
            assert job.status == "abended"
            found = {key: getattr(job.stop, key) for key in ("message", "routine", "label")}
        assert found == {key: recorded[key] for key in found}, recorded["deck"]
        assert "assumed" not in [event.kind for event in job.events]


def test_f_input_and_output_match():
    for row in vectors("f_input_vectors.csv"):
        assert f"{watfiv.to_real(Decimal(row['text'])):08X}" == row["watfiv"], row
    for row in vectors("f_output_vectors.csv"):
        assert watfiv.write_real(int(row["word"], 16), 15, 3) == row["watfiv_F15.3"], row


def test_rounding_up_may_carry_into_the_exponent():
    assert watfiv.to_real(Decimal("15.9999999")) == watfiv.to_real(Decimal(16))


@pytest.mark.parametrize(
    ("cards", "named"),
    [
        (small_deck("1.0", "5,541"), r"MAIN 1200-1: card 5 .*5,541"),
        (small_deck("--1.0", "1.0"), "card 4"),
        (["A        2       1,0         1"], "card 1"),
        (small_deck("1.0"), "ends after 4 cards"),
        (small_deck("1.E99", "1.0"), "beyond a REAL's range"),
        (small_deck("7.E75", "7.E75"), "RETRNS .* overflow"),
        (small_deck("6.E-79", "-5.9E-79"), "underflow"),
        (["A        2         3         0", *small_deck("1.0", "1.0")[1:]], r"1300\+2: 1 / 0"),
    ],
)
def test_what_only_watfiv_could_decide_is_refused(cards, named):
    with pytest.raises(NotRecorded, match=named):
        under_watfiv(cards)


@pytest.mark.parametrize(
    ("cards", "assumed"),
    [
        (small_deck("6800", "1.0"), "FORTRAN standard"),
        (small_deck("6.8  ", "1.0"), "FORTRAN standard"),
        (small_deck("68.E-1", "1.0"), "FORTRAN standard"),
        (small_deck("9999999999", "1.0"), "FORTRAN standard"),
        (small_deck("999999999.", "-99999999."), None),
        (small_deck(".5", "-5."), None),
        (small_deck("1.E12", "1.0"), "asterisks"),
    ],
)
def test_what_the_standard_decides_is_marked_as_assumed(cards, assumed):
    marks = " ".join(e.detail for e in under_watfiv(cards).events if e.kind == "assumed")
    assert assumed in marks if assumed else not marks


def test_a_sum_beyond_32_bits_is_marked_as_assumed():
    bounds, plan = "B        1         12000000000", "C        1         1       1.0"
    job = under_watfiv(["A        3         9         1", SMALL[1], bounds, bounds, *[plan] * 3])
    assert "assumed" not in [event.kind for event in job.events]
    job = under_watfiv(["A        4         9         1", SMALL[1], *[bounds] * 3, *[plan] * 4])
    assert any(event.kind == "assumed" and "32 bits" in event.detail for event in job.events)


@pytest.mark.parametrize(
    ("cards", "message"),
    [
        (["A        0         3         1"], "RANGE.NDIS   HAS THE VALUE           0"),
        (
            [SMALL[0], "B       -2         1         1", SMALL[2]],
            "RANGE.NOAL   HAS THE VALUE          -2",
        ),
        (
            ["A        3         9         1", SMALL[1], "B        1        -4         1", SMALL[1]]
            + ["C        1         1       1.0"] * 3,
            "RANGE.LL     HAS THE VALUE          -3",
        ),
        (
            ["A       31         3         1", *[SMALL[1]] * 31],
            "NUMBER 1 OF NALT   HAS THE VALUE          31",
        ),
    ],
)
def test_each_check_names_its_own_variable(cards, message):
    stop = under_watfiv(cards).stop
    assert stop.message.endswith(message)
    assert stop.kind in ("message", "out-of-array")
    assert message.split()[-1] in stop.detail


def test_cutting_digits_is_no_error_though_the_hosts_default_context_traps_it(monkeypatch):
    word = hexfloat.from_fraction(Fraction(1234567, 64))
    monkeypatch.setitem(DefaultContext.traps, Inexact, True)
    assert watfiv.write_real(word, 9, 3) == "19290.100"
