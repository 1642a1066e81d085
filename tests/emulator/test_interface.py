"""What emulator/interface.py asks of a machine, put to each of them."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator import ASSUMED_INFN, program, run_job
from emulator.events import JobEnded, Site
from emulator.interface import start
from emulator.lost_page import FORMAT
from emulator.machine import Machine
from emulator.watfiv import Watfiv
from sofa.original.deck import Deck
from sofa.original.lifted_machine import LIMITS, LiftedMachine, value_of
from sofa.original.quirks import Quirk
from sofa.ports.faults.plain_machine import PlainDeck, PlainMachine
from tests.problems import PUBLISHED, problem_of


def nowhere():
    return Site("MAIN", "")


MACHINES = {
    "g": lambda deck: Machine(deck.cards(), nowhere),
    "watfiv": lambda deck: Watfiv(deck.cards(), nowhere),
    "lifted": lambda deck: LiftedMachine(deck.cards(), nowhere, LIMITS),
    "lifted-tables": lambda deck: lifted(Quirk.TABLE_LIMITS, deck=deck),
    "plain": lambda deck: PlainMachine(PlainDeck.of(deck), most_work=10**6),
}
SMALL = Deck.of(problem_of(9, [(2, "1.5"), (4, "-0.25")], [(3, 8)], unit=1))
each_machine = pytest.mark.parametrize("name", MACHINES)


def lifted(*repairs, deck=SMALL):
    return LiftedMachine(deck.cards(), nowhere, frozenset(repairs))


def number(real):
    return Decimal(real) if isinstance(real, float) else value_of(real)


@each_machine
def test_cards_are_read_in_order(name):
    read = MACHINES[name](SMALL).reader.read
    assert [list(read(FORMAT[500])) for _ in range(3)] == [[2, 9, 1], [2, 2, 4], [1, 3, 3]]
    plans = [read(FORMAT[510]) for _ in range(3)]
    assert [(plan, cost, number(real)) for plan, cost, real in plans] == [
        (1, 2, 1.5),
        (2, 4, -0.25),
        (1, 3, 8),
    ]


@each_machine
@given(left=st.integers(-(10**6), 10**6), right=st.integers(-(10**6), 10**6))
def test_small_whole_numbers_are_exact(name, left, right):
    machine = MACHINES[name](SMALL)
    reals = machine.real(left), machine.real(right)
    assert number(machine.add(*reals)) == left + right
    assert number(machine.subtract(*reals)) == left - right
    assert machine.less(*reals) == (left < right)
    assert not machine.less(reals[0], reals[0])


@each_machine
def test_integers(name):
    machine = MACHINES[name](SMALL)
    assert [machine.wrap(each) for each in (-(2**31), 2**31 - 1)] == [-(2**31), 2**31 - 1]
    pairs = (7, 2), (-7, 2), (7, -2), (-7, -2), (1, 2)
    assert [machine.divide(*pair) for pair in pairs] == [3, -3, -3, 3, 0]
    assert (list(machine.do(2, 4)), list(machine.do(3, 3))) == ([2, 3, 4], [3])


@each_machine
def test_storage_is_fresh_and_keeps_each_cell_apart(name):
    machine = MACHINES[name](SMALL)
    commons, other = machine.commons(-7), machine.commons(-7)
    assert commons.INFN <= -7
    assert [len(getattr(commons, block).arrays) for block in ("BB", "CC", "DD", "EE")] == [
        3,
        4,
        3,
        2,
    ]
    decisions, returns = commons.EE.arrays
    decisions[1, 2], decisions[2, 1], decisions[30, 600] = 3, -4, 5
    returns[1, 2] = machine.real(6)
    next(iter(other.EE.arrays))[1, 2] = 9
    assert (decisions[1, 2], decisions[2, 1], decisions[30, 600]) == (3, -4, 5)
    assert number(returns[1, 2]) == 6


@each_machine
def test_the_published_deck_gives_table_vi(name):
    deck = Deck.of(PUBLISHED)
    machine = MACHINES[name](deck)
    commons = machine.commons(ASSUMED_INFN)
    start(vars(program), machine, commons)
    _, _, plans, cumulative = commons.CC.arrays
    assert tuple(plans[district] for district in range(1, 6)) == run_job(deck.cards()).plans
    assert round(number(cumulative[5]), 3) == Decimal("85.983")


def test_a_loop_with_no_trips_is_where_they_differ():
    assert list(MACHINES["g"](SMALL).do(3, 2)) == list(lifted(*LIMITS).do(3, 2)) == [3]
    plain = MACHINES["plain"](SMALL)
    assert not plain.run.depends_on_machine
    assert (list(plain.do(3, 2)), plain.run.depends_on_machine) == ([], True)


@pytest.mark.parametrize("limit", sorted(LIMITS))
def test_each_limit_is_lifted_alone(limit):
    machine = lifted(limit)
    commons = machine.commons(ASSUMED_INFN)
    try:
        commons.EE.arrays[1][1, 601] = 1
    except JobEnded:
        has_room = False
    else:
        has_room = True
    is_lifted = {
        Quirk.INTEGER_WRAP: machine.wrap(2**31) == 2**31,
        Quirk.TABLE_LIMITS: has_room,
        Quirk.SINGLE_PRECISION: number(machine.add(machine.real(2**24), machine.real(1))) > 2**24,
        Quirk.FINITE_INFINITY: commons.INFN < ASSUMED_INFN,
    }
    assert [each for each in is_lifted if is_lifted[each]] == [limit]


@pytest.mark.parametrize(
    ("cell", "value", "depends"),
    [((30, 600), 2**31 - 1, False), ((31, 1), 1, True), ((1, 0), 1, True), ((1, 1), 2**31, True)],
)
def test_the_plain_machine_owns_up_where_another_might_differ(cell, value, depends):
    machine = MACHINES["plain"](SMALL)
    decisions, _ = machine.commons(ASSUMED_INFN).EE.arrays
    decisions[cell] = value
    assert machine.run.depends_on_machine == depends
    assert (decisions[2, 2], machine.run.depends_on_machine) == (0, True)


def test_the_plain_machine_ends_a_run_that_does_too_much_or_reads_the_wrong_card():
    machine = PlainMachine(PlainDeck.of(SMALL), most_work=10)
    with pytest.raises(JobEnded, match="FORMAT"):
        machine.read(FORMAT[510])
    with pytest.raises(JobEnded, match="work"):
        machine.do(1, 12)
