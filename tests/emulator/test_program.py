import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator import run_job
from tests.recordings import EXAMPLE, PROFILES, RUNS, runs_of, vectors

CARDS = EXAMPLE.read_text().splitlines()


def with_card(index, card):
    return [*CARDS[:index], card, *CARDS[index + 1 :]]


def test_every_recording_is_here():
    assert [run["status"] for run in RUNS].count("completed") == 329
    assert len(RUNS) == 398


@pytest.mark.slow
@pytest.mark.parametrize("profile", PROFILES)
def test_runs_match_ibms_compiler(profile):
    for recorded in runs_of(profile):
        job = run_job(recorded["deck"].splitlines())
        assert job.status == recorded["status"], recorded["deck"]
        if job.status == "completed":
            *rows, totals = job.figures
            emulated = {
                "plans": list(job.plans),
                "costs": [int(row[3]) for row in rows],
                "benefits": [row[4] for row in rows],
                "total_cost": int(totals[0]),
                "total_benefit": totals[1],
                "fs": [f"{word:08X}" for word in job.fs_words],
                "ee_sha256": job.ee_sha256,
                "messages": list(job.messages),
            }
            assert emulated == {key: recorded[key] for key in emulated}, recorded["deck"]


def test_the_examples_tables_match_word_for_word():
    job = run_job(CARDS)
    recorded = {
        (int(row["stage"]), int(row["state"])): (int(row["d"]), int(row["f"], 16))
        for row in vectors("example_tables.csv")
    }
    assert {cell: (job.decisions[cell], job.returns[cell]) for cell in job.returns} == recorded
    assert job.backtrack == ((5, 52), (4, 29), (3, 18), (2, 12), (1, 4))
    assert job.events == ()


def test_the_page_is_laid_out_as_appendix_a4():
    lines = [line.split() for line in run_job(CARDS).page.splitlines() if line]
    assert lines[0] == ["REHABILITATION", "AND", "MAINTENANCE", "SYSTEM"]
    assert lines[6] == ["MINIMUM", "MAXIMUM", "OPTIMUM"]
    assert lines[-3] == ["4", "5000000", "18000000", "11000000", "17.500"]
    assert lines[-1] == ["TOTAL", "52000000", "85.983"]


def test_leaving_a_block_names_the_statement_and_prints_nothing():
    job = run_job(with_card(0, "A        5  40000000   1000000"))
    assert (job.status, job.page) == ("undefined", "")
    assert str(job.stop) == "SEARCH 1200-1: C(4,0) lies outside COMMON /DD/"
    assert {event.array for event in job.events if event.kind == "unwritten-read"} == {"D", "F"}


def test_column_31_of_c_is_the_first_benefit():
    recorded = next(run for run in runs_of("thirty-plans") if run["messages"])
    events = [str(event) for event in run_job(recorded["deck"].splitlines()).events]
    assert events[0].startswith("MAIN 1400+1: C(1,31) is really B(1,1)")
    assert any("IHC208I" in event for event in events)


def test_running_out_of_cards_ends_the_job():
    job = run_job(CARDS[:-1])
    assert (job.status, job.messages, job.stop.label) == ("abended", ("IHC217I",), "1200-1")


def test_the_tenth_division_by_zero_ends_the_job():
    job = run_job(with_card(0, "A        5  52000000         0"))
    assert (job.status, job.messages) == ("abended", ("IHC209I", "IHC900I"))
    assert sum(event.count for event in job.events if event.code == "IHC209I") == 10


def test_fewer_than_ten_leave_the_dividend():
    cards = ["A        2         3         0", *["B        1         1         1"] * 2]
    job = run_job([*cards, *["C        1         1     1.000"] * 2])
    assert (job.status, job.messages) == ("completed", ("IHC209I",))


def test_a_benefit_saturates_in_silence_and_the_tenth_overflow_ends_the_job():
    job = run_job(with_card(6, "C        1   40000001.E9999999"))
    assert (job.status, job.events, job.returns[1, 4]) == ("completed", (), 0x7FFFFFFF)
    job = run_job([card[:20] + "     7.E75" if card[0] == "C" else card for card in CARDS])
    assert (job.status, job.messages) == ("abended", ("IHC207I", "IHC900I"))


def test_infn_is_a_setting():
    pages = {infn: run_job(CARDS, infn).page for infn in (-(2**31), -1, 0, 999999)}
    assert pages[-(2**31)] == pages[-1] == pages[0] != pages[999999]
    with pytest.raises(ValueError, match="32 bits"):
        run_job(CARDS, 2**31)


@pytest.mark.slow
def test_the_allocation_does_not_depend_on_the_benefits():
    draw = random.Random(0)
    for recorded in runs_of("ordinary") + runs_of("surplus") + runs_of("off-unit"):
        cards = [
            f"{card[:20]}{draw.uniform(-99, 99):10.3f}" if card[0] == "C" else card
            for card in recorded["deck"].splitlines()
        ]
        assert list(run_job(cards).plans) == recorded["plans"]


small = st.integers(-3, 8)
any_card = st.one_of(
    st.text(max_size=40),
    st.text("0123456789 .-+E", min_size=30, max_size=30),
    st.builds("X    {:5}{:10}{:10}".format, small, small, small),
    st.builds("X    {:5}{:10}{:10}".format, st.integers(1, 2), small, st.just(1)),
)


@pytest.mark.slow
@given(st.lists(any_card, max_size=14))
def test_any_cards_end_in_a_table_or_a_named_stop(cards):
    job = run_job(cards)
    if job.status == "completed":
        assert "TOTAL" in job.page
    else:
        assert job.stop.routine in {"MAIN", "RETRNS", "SEARCH"}
        assert job.stop.label[:4].isdigit()
