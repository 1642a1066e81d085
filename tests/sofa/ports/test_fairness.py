"""The two rules of fairness, held to the transcription."""

from hypothesis import given

from sofa.harness.pages.judge import Judge
from sofa.harness.pages.machine_dependence import Dependence, dependence_on_machine
from sofa.harness.pages.reply import Reply
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import NO_REPAIRS
from sofa.strategies import problems
from tests.problems import PUBLISHED, problem_of


@given(problems("cards", max_plans=33))
def test_a_run_is_excused_for_storage_exactly_when_the_machine_saw_it_stray(problem):
    model = Model(Deck.of(problem))
    strayed = {"out-of-array", "unwritten-read"} & {e.kind for e in model.transcribe().events}
    found = dependence_on_machine(model, NO_REPAIRS)
    assert found if strayed else found not in (Dependence.OUT_OF_ARRAY, Dependence.UNWRITTEN)


@given(problems("cards", max_plans=33))
def test_the_slack_covers_the_1981_machines_own_rounding(problem):
    page = Model(Deck.of(problem)).transcribe().page
    assert not Judge(problem, Reply.of(page)).against(NO_REPAIRS).fails


def test_each_way_of_depending_on_the_machine():
    one = [(1, 1)]
    problems = {
        None: PUBLISHED,
        Dependence.UNDEFINED: problem_of(1, one),
        Dependence.OUT_OF_ARRAY: problem_of(3, one, [(n, n) for n in range(1, 31)], one),
        Dependence.WRAP: problem_of(2**32 + 2, one, one, unit=1),
        Dependence.INFN: problem_of(2, one, [(1, -5)]),
    }
    assert [
        dependence_on_machine(Model(Deck.of(p)), NO_REPAIRS) for p in problems.values()
    ] == list(problems)
