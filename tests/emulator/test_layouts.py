import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator import run_job
from sofa.original.deck import Deck
from sofa.original.run import run_cards
from sofa.strategies import problems
from tests.recordings import EXAMPLE, printed_figures, recorded_runs

CARDS = EXAMPLE.read_text().splitlines()


@pytest.mark.slow
@pytest.mark.parametrize(("layout", "reaching_stop"), [("editor", 80), ("loader", 55)])
def test_every_recorded_run_matches(layout, reaching_stop):
    completed = 0
    for recorded in recorded_runs("outside_runs.jsonl"):
        job = run_job(recorded["deck"].splitlines(), layout=layout)
        if recorded[layout] is None:
            assert job.status == "undefined"
        else:
            completed += 1
            rest = {"ee_sha256": job.ee_sha256, "messages": list(job.messages)}
            assert printed_figures(job) | rest == recorded[layout], recorded["deck"]
    assert completed == reaching_stop


@pytest.mark.parametrize(("layout", "word"), [("editor", "FS(4)"), ("loader", "F(4,600)")])
def test_an_event_names_the_word_that_is_reached(layout, word):
    job = run_job(["A        5  40000000   1000000", *CARDS[1:]], layout=layout)
    crossing = next(event for event in job.events if event.kind == "out-of-block")
    assert crossing.detail == f"C(4,0) is really {word}"


@pytest.mark.slow
@given(problems("cards", max_plans=33), st.sampled_from(["editor", "loader"]))
def test_a_layout_changes_only_a_run_that_was_undefined(problem, layout):
    cards = Deck.of(problem).cards()
    plain, laid_out = run_cards(cards), run_cards(cards, layout=layout)
    if plain.status != "undefined":
        assert (laid_out.job, laid_out.assumptions) == (plain.job, [])
    elif laid_out.status == "completed":
        assert laid_out.assumptions


@pytest.mark.parametrize("layout", ["editor", "loader"])
@pytest.mark.parametrize("districts", [31, 35, 70])
def test_more_districts_than_the_arrays_hold(layout, districts):
    cards = [
        f"A{districts:9}{districts:10}         1",
        *["B        1         1         1"] * districts,
    ]
    run = run_cards([*cards, *["C        1         1       1.0"] * 300], layout=layout)
    assert len(run.districts) == (districts if run.status == "completed" else 0)


@pytest.mark.parametrize(
    "settings",
    [{"compiler": "h"}, {"layout": "linker"}, {"compiler": "watfiv", "layout": "editor"}],
)
def test_settings_that_make_no_sense(settings):
    with pytest.raises(ValueError, match="expected"):
        run_job(CARDS, **settings)
