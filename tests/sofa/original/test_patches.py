"""The patched transcription and the model are two statements of each repair."""

import shutil
import subprocess

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from emulator.lost_page import STATES
from emulator.patching import Edit, patched_source
from sofa.harness.pages.machine_dependence import dependence_on_machine
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.patches import PATCHES, diff_of, run_patched
from sofa.original.quirks import Quirk
from sofa.ports.decks.probes import probes
from sofa.strategies import problems
from tests.problems import PUBLISHED
from tests.recordings import ROOT

PATCHED = frozenset(PATCHES)
repair_sets = st.tuples(*(st.sampled_from([(), (quirk,)]) for quirk in PATCHES)).map(
    lambda chosen: frozenset(sum(chosen, ()))
)


def fits_the_tables(model, repairs):
    """The model's tables grow with a finer UNIT, and the transcription's do not."""
    loaded = model.outcome(repairs).loaded
    if loaded is None or Quirk.UNIT_TRUNCATION not in repairs:
        return True
    reach = sum(max(map(abs, (row.minimum, row.maximum))) for row in loaded.rows)
    is_finer = loaded.dollars_per_state != model.deck.unit
    return not is_finer or (
        max(reach, loaded.capital) <= STATES and not dependence_on_machine(model, repairs)
    )


def assert_agree(model, repairs):
    modelled, patched = model.outcome(repairs).run, run_patched(model.deck, repairs)
    if not dependence_on_machine(model, repairs):
        assert not {"out-of-array", "unwritten-read"} & {event.kind for event in patched.events}
    elif Quirk.BOUNDS_IGNORED in repairs:
        return  # that patch moves plans in storage, so a run that strays finds other words there
    assert (patched.status, patched.page) == (modelled.status, modelled.page)


@pytest.mark.slow
@settings(max_examples=2 * settings().max_examples)
@given(problems("cards", max_plans=33), repair_sets)
@example(PUBLISHED, PATCHED)
def test_under_any_set_of_repairs_they_print_the_same(problem, repairs):
    model = Model(Deck.of(problem))
    assume(fits_the_tables(model, repairs) and not model.needs_transcription)
    assert_agree(model, repairs)


@pytest.mark.parametrize("quirk", PATCHES)
def test_each_patch_changes_its_probes_as_its_repair_does(quirk):
    changed = False
    for model in (Model(Deck.of(case.problem)) for case in probes() if case.aim == quirk):
        for others in (frozenset(), PATCHED - {quirk}):
            assert_agree(model, others | {quirk})
            before, after = (run_patched(model.deck, r) for r in (others, others | {quirk}))
            changed |= before.page != after.page
    assert changed


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("quirk", PATCHES)
def test_the_diff_that_is_shown_is_the_patch_that_is_run(quirk, tmp_path):
    (tmp_path / "emulator").mkdir()
    copy = shutil.copy(ROOT / "emulator" / "program.py", tmp_path / "emulator")
    subprocess.run(["git", "apply"], input=diff_of(quirk).encode(), cwd=tmp_path, check=True)
    assert (tmp_path / copy).read_text() == patched_source(PATCHES[quirk])


def test_an_edit_that_cannot_be_made_is_refused():
    with pytest.raises(ValueError, match="no statement"):
        patched_source([Edit("remove", "MAIN", ("9999",))])
    with pytest.raises(ValueError, match="two edits"):
        patched_source(PATCHES[Quirk.EARLY_EXIT] * 2)
