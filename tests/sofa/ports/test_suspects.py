"""The statement in which a failing port differs from the listing."""

import ast
import inspect

import pytest

import sofa
from emulator import program
from emulator.patching import patched_source
from sofa.harness.pages.reply import Reply
from sofa.original.deck import Deck
from sofa.original.patches import edits_for
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS
from sofa.ports.decks.probes import probes
from sofa.ports.faults.mutants import Mutator
from sofa.ports.faults.plain_machine import PlainDeck, run_plainly
from sofa.ports.faults.suspects import find_suspects
from sofa.ports.standard import ORIGINAL
from sofa.ports.trial import Trial
from sofa.reports.renderers.rendering import render
from sofa.reports.views.port_leads import lead_sentences, suspect_blocks
from sofa.reports.views.verification import verification_report
from tests import small_port
from tests.problems import problem_of

SMALL = [question for question in probes() if question.problem.plan_count < 10]


@pytest.fixture
def only_at(monkeypatch):
    """Narrows the search to some statements, since the whole of it takes seconds."""

    def narrow(*labels):
        mutants = Mutator.mutants
        monkeypatch.setattr(
            Mutator, "mutants", lambda self: (m for m in mutants(self) if m.label in labels)
        )

    return narrow


def verified(port):
    report = verification_report(sofa.verify(port, profiles=["off-unit"], count=6))
    return report.data, " ".join(render(report, "text").split())


def slipped(old, new, spoil=str):
    """The transcription with its first `old` changed, where storage never written is zero.

    `spoil` changes the page of a run that reads such storage.
    """
    routines = {}
    exec(inspect.getsource(program).replace(old, new, 1), routines)

    def page(question):
        run = run_plainly(routines, PlainDeck.of(Deck.of(question.problem)), most_work=10**4)
        text = "\n".join(" ".join([k, *(f"{n:.3f}" for n in ns)]) for k, ns in run.lines.items())
        return spoil(text) if run.depends_on_machine else text

    return page


def suspects_of(page):
    trials = [Trial(question, Reply.of(page(question)), exact=False) for question in SMALL]
    return find_suspects(trials, NO_REPAIRS, lambda *_: None).found


@pytest.mark.slow
def test_a_slip_in_the_tables_is_found_among_all_the_statements():
    data, text = verified(lambda deck: small_port.page(deck, "rounds-costs", "prints-cells"))
    first = data["suspects"][0]
    assert (first["routine"], first["label"], first["is_exact"]) == ("MAIN", "1400-1", True)
    assert "\n-            C[I, J] = m.divide(C[I, J], UNIT)" in first["diff"]
    assert "Your port behaves as if MAIN 1400-1 rounded to the nearest" in text
    assert data["cells_printed"] > 0
    assert not data["suspects_partial"]


@pytest.mark.slow
def test_a_slip_in_the_printing_leaves_the_cells_right(only_at):
    only_at("1700-2", "1200-4")
    data, text = verified(lambda deck: small_port.page(deck, "cumulative", "prints-cells"))
    assert data["first_wrong_cell"] is None
    assert "the fault lies in the backtrack or the printing" in text
    assert {suspect["routine"] for suspect in data["suspects"]} == {"MAIN"}


@pytest.mark.slow
def test_a_fault_that_no_one_change_explains_has_no_suspect(only_at):
    only_at("1600+5", "1600+9", "1600+11", "2000+2")  # many of these spoil the total too
    data, text = verified(lambda deck: small_port.page(deck).replace("0TOTAL ", "0TOTAL 7"))
    assert (data["verdict"], data["suspects"]) == ("unexplained", [])
    assert "CELL stage state D F" in text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("label", "old", "new"),
    [
        ("1300+4", "do(AA.LL, AA.KK)", "do(AA.LL, AA.KK - 1)"),
        ("1400-1", "MINCH + MIN[L]", "MINCH + MAX[L]"),
        ("1200-5", "if IS > IHIG[II]", "if IS > ILOW[II]"),
        ("1600", "D[I, K] = J                                         # 1600", "C[I, K] = J"),
        ("1300+8", "IK = wrap(K - C[I, J])", "IK = 0"),  # left out, so that IK is never set
        ("1200-7", "II = AA.NDIS - I", "II = I"),
    ],
)
def test_a_port_that_reads_zero_where_nothing_was_written_is_matched_exactly(
    only_at, label, old, new
):
    only_at(label)
    (suspect,) = suspects_of(slipped(old, new))
    assert (suspect.label, suspect.is_exact) == (label, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "spoil",
    [lambda page: page.replace(" 0.000 ", " -1000 "), lambda _: ""],
    ids=["garbage", "crash"],
)
def test_a_port_that_finds_something_else_there_gets_a_weaker_lead(only_at, spoil):
    only_at("1400-1")
    suspects = suspects_of(slipped("MINCH + MIN[L]", "MINCH + MAX[L]", spoil))
    assert (suspects[0].label, suspects[0].is_exact) == ("1400-1", False)
    assert "behaves in part as if" in next(lead_sentences(suspects, None))
    assert "a weaker one" in str(list(suspect_blocks(suspects)))


@pytest.mark.slow
def test_a_crash_is_not_laid_to_a_harmless_read_of_unwritten_storage(only_at):
    only_at("1900-3")  # where a loop from 0 adds MIN(0), which is nothing
    listing = slipped("", "")
    crashing = next(q for q in SMALL if q.name == "probe with a narrow win")
    assert suspects_of(lambda question: "" if question is crashing else listing(question)) == ()


@pytest.mark.slow
def test_every_mutant_of_the_patched_program_is_python():
    mutator = Mutator(ALL_REPAIRS)
    changed = {code for mutant in mutator.mutants() for _, _, code in mutant.replacements}
    assert len(changed) > 2000
    for code in changed:
        opening = "if 0: pass\n" if code.startswith("el") else ""
        closing = " pass" if code.endswith(":") else ""
        ast.parse(opening + code + closing)


@pytest.mark.parametrize(("benefit", "fills"), [(0, False), (1, True)])
def test_a_benefit_that_fills_its_column_may_leave_a_ports_page_unreadable(benefit, fills):
    deck = PlainDeck.of(Deck.of(problem_of(2, [(1, 999_999_999)], [(1, benefit)])))
    run = run_plainly(Mutator(NO_REPAIRS).compiled(None), deck, most_work=99)
    assert run.depends_on_machine == fills


def test_a_probe_shows_a_backtrack_that_forgets_the_money_to_spare():
    page = slipped("wrap(IS - C[II, J])", "wrap(K - C[II, J])")
    trials = (Trial(each, Reply.of(page(each)), exact=False) for each in SMALL)
    assert any(trial.held_to(ORIGINAL).fails for trial in trials)


def test_every_loop_of_a_patched_program_counts_as_work():
    routines = {}
    source = patched_source(edits_for(ALL_REPAIRS))
    exec(source.replace("range(I + 1, AA.NDIS + 1)", "range(I + 1, 5000)"), routines)
    deck = PlainDeck.of(Deck.of(problem_of(2, [(1, 1)], [(1, 1)])))
    assert run_plainly(routines, deck, most_work=10**5).lines
    assert not run_plainly(routines, deck, most_work=1000).lines


@pytest.mark.slow
def test_a_search_that_runs_out_of_work_says_so(monkeypatch):
    monkeypatch.setattr("sofa.ports.faults.suspects.WORK_PER_SEARCH", 100)
    data, text = verified(lambda deck: small_port.page(deck, "rounds-costs"))
    assert (data["suspects"], data["suspects_partial"]) == ([], True)
    assert "was cut short" in text
