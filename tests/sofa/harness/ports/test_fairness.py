"""The two rules of fairness, held to the transcription."""

from hypothesis import given

from sofa.harness.ports.judge import Judge
from sofa.harness.ports.reply import Reply
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.model.leaning import Leaning, leaning
from sofa.original.quirks import NO_REPAIRS
from tests.problems import PUBLISHED, problem_of
from tests.strategies import punchable_problems


@given(punchable_problems())
def test_a_run_is_excused_for_storage_exactly_when_the_machine_saw_it_stray(problem):
    model = Model(Deck.of(problem))
    strayed = {"out-of-array", "unwritten-read"} & {e.kind for e in model.transcribe().events}
    found = leaning(model, NO_REPAIRS)
    assert found if strayed else found not in (Leaning.OUT_OF_ARRAY, Leaning.UNWRITTEN)


@given(punchable_problems())
def test_the_slack_covers_the_1981_machines_own_rounding(problem):
    page = Model(Deck.of(problem)).transcribe().page
    assert not Judge(problem, Reply.of(page)).against(NO_REPAIRS).fails


def test_each_way_of_leaning_on_the_machine():
    one = [(1, 1)]
    problems = {
        None: PUBLISHED,
        Leaning.UNDEFINED: problem_of(1, one),
        Leaning.OUT_OF_ARRAY: problem_of(3, one, [(n, n) for n in range(1, 31)], one),
        Leaning.WRAP: problem_of(2**32 + 2, one, one, unit=1),
        Leaning.INFN: problem_of(2, one, [(1, -5)]),
    }
    assert [leaning(Model(Deck.of(p)), NO_REPAIRS) for p in problems.values()] == list(problems)
