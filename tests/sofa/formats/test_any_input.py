"""Whatever the bytes, a reader gives a problem or a message; and what is written reads back."""

import io
from decimal import Decimal

import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sofa import District, InputError, Plan, Problem
from sofa.formats.draft import as_seen, clean_name, loosely
from sofa.formats.numerals import DASHES
from sofa.formats.spreadsheets.tables.dittos import is_ditto
from sofa.formats.writing import write_problem
from sofa.original.deck import Deck
from sofa.strategies import problems
from tests.problems import PUBLISHED, parsed, problem_of
from tests.workbooks import Page, saved

KINDS = ["deck", "csv", "tsv", "xlsx", "yaml", "json"]
SMALL = problem_of(9, [(1, "1.5"), (2, 3)], [(4, 5)], unit=1)
SAMPLES = {kind: write_problem(SMALL, kind, []) for kind in KINDS}
SAMPLES |= {k: saved(k, Page([["County", "Cost", "Benefit"], ["a", 1, 2]])) for k in ("xls", "ods")}
SPLINTERS = st.sampled_from([c.encode() for c in "\n\t\",;:{}[]&*-.e09 \x00é#'$"]) | st.binary(
    max_size=4
)


@st.composite
def damaged(draw, sample):
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(sample)))
        sample = (
            sample[:at] + draw(SPLINTERS) + sample[at + draw(st.sampled_from([0, 1, 5, 9999])) :]
        )
    return sample


@pytest.mark.slow
@pytest.mark.parametrize("kind", SAMPLES)
@given(data=st.data())
def test_arbitrary_bytes(kind, data):
    content = data.draw(st.binary(max_size=200) | damaged(SAMPLES[kind]))
    name = data.draw(st.sampled_from([f"x.{kind}", "x"]))
    try:
        outcome = parsed(
            content,
            name,
            budget=Decimal(9),
            strict_cards=kind == "deck" and data.draw(st.booleans()),
        )
    except InputError as error:
        assert str(error).startswith(f"{name}: ")
    else:
        assert outcome.plan_count > 0


AWKWARD = [
    "NO",
    "010",
    "null",
    "=1+1",
    "'=x",
    "-5",
    "<b>",
    "a,b",
    'a"b',
    "1e3",
    "Total",
    "東京",
    "a\nb",
    "#x",
    "district",
]
texts = st.text(st.characters(exclude_categories=["Cs", "Cc", "Cn"]), max_size=6).map(clean_name)
names = st.sampled_from(AWKWARD) | texts.filter(bool)
numbers = st.builds(
    lambda digits, places: Decimal(f"{digits}E-{places}"),
    st.integers(-9999, 9999) | st.integers(-(10**22), 10**22),
    st.sampled_from([0, 0, 2, 3, 20]),
)


@st.composite
def named_problems(draw):
    plans = st.builds(Plan, numbers, numbers, st.sampled_from([None, None, "overlay", "=A1", "7a"]))
    districts = []
    for name in draw(st.lists(names, min_size=1, max_size=4, unique_by=loosely)):
        low, high = sorted([draw(numbers), draw(numbers)])
        bounds = draw(st.sampled_from([(None, None), (low, None), (None, high), (low, high)]))
        districts.append(District(name, draw(st.lists(plans, min_size=1, max_size=3)), *bounds))
    return Problem(draw(numbers), districts, draw(st.none() | st.integers(1, 10**6)))


def is_a_name_in_a_table(name):
    """Writing refuses the others."""
    return as_seen(name) and not is_ditto(name) and name not in DASHES


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS[1:])
@settings(max_examples=settings().max_examples // 2)
@given(problem=named_problems())
def test_round_trips(kind, problem):
    assume(
        kind in ("yaml", "json")
        or all(is_a_name_in_a_table(district.name) for district in problem.districts)
    )
    assert parsed(write_problem(problem, kind, []), f"x.{kind}") == problem


@pytest.mark.slow
@given(problems("cards", max_plans=33))
def test_decks_round_trip(problem):
    assert Deck.of(parsed(write_problem(problem, "deck", []))) == Deck.of(problem)


def test_the_example_survives_every_format_in_turn(sofa, tmp_path):
    previous = "example.deck"
    for kind in reversed(KINDS):
        sofa(f"convert {previous} copy.{kind}")
        previous = f"copy.{kind}"
        assert parsed((tmp_path / previous).read_bytes()) == PUBLISHED  # by content alone
    assert (tmp_path / previous).read_text() == (tmp_path / "example.deck").read_text()


def test_convert_refuses_to_drop_digits_and_says_when_it_drops_names(sofa, tmp_path):
    table = "district,cost,benefit\nWaco,{},1\n"
    refused = sofa("convert - x.deck --budget 9", stdin=table.format("1.25"), status=2)
    assert "district Waco, plan 1 is $1.25" in refused.stderr
    assert not (tmp_path / "x.deck").exists()
    assert "no place for names" in sofa("convert - x.deck --budget 9", stdin=table.format(1)).stderr


def test_a_name_is_no_formula_in_a_spreadsheet():
    problem = problem_of(1, District("=1+1", [Plan(1, -1)]))
    cell = openpyxl.load_workbook(io.BytesIO(write_problem(problem, "xlsx", []))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert b"'=1+1,1,1,-1," in write_problem(problem, "csv", [])


@pytest.mark.parametrize("name", ["N", "y", "No", "off", "~", "1:30", "0o7", "1e3"])
def test_a_name_that_some_yaml_reader_would_convert_is_quoted(name):
    problem = Problem(1, [District(name, [Plan(1, 1)])])
    assert f"name: '{name}'" in write_problem(problem, "yaml", []).decode()
