"""Names, headings, layouts and numbers of people's own."""

from decimal import Decimal
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sofa import District, InputError, Plan
from sofa.formats.numerals import parse_amount
from sofa.formats.spreadsheets.tables import body, summary_rows
from sofa.formats.writing import write_problem
from tests.problems import doubts_of, parsed, problem_of, source_of

HEADER = "District,Cost,Benefit\n"
BODY = "Alder,1,2\nAlder,2,4\nBirch,3,6\nBirch,4,7\n"
EXPECTED = (
    District("Alder", [Plan(1, 2), Plan(2, 4)]),
    District("Birch", [Plan(3, 6), Plan(4, 7)]),
)


def read(text, **options):
    return parsed(text, "x.csv", budget=Decimal(9), **options).districts


@pytest.mark.parametrize("mark", ['""""', "''", "\u3003", "\u201d", "do.", "-do-", "Ditto", "same"])
def test_a_ditto_mark_is_the_cell_above_in_any_column(mark):
    text = f"District,Cost,Benefit,Max\nAlder,1,2,5\n{mark},2,{mark},{mark}\n"
    assert read(text) == (District("Alder", [Plan(1, 2), Plan(2, 2)], None, 5),)


def test_a_ditto_mark_that_opens_a_quotation_is_refused():
    with pytest.raises(InputError, match=r"line 3.*lone quotation mark"):
        read(HEADER + 'Alder,1,2\n",2,4\nBirch,3,6\n",4,7\n')


@pytest.mark.parametrize(
    "name",
    [
        "Birch*",
        "*Birch",
        "Birch \u2020",
        "Birch\u00b9",
        "Birch1",
        "Birch (1)",
        "Birch[a]",
        "Birch (cont'd)",
    ],
)
def test_a_name_with_a_mark_is_refused_unless_both_have_a_plan_1(name):
    with pytest.raises(InputError, match="line 5") as error:
        read(HEADER + BODY.replace("Birch,4", f"{name},4"))
    assert name in str(error.value)
    assert len(read(f"District,Plan,Cost,Benefit\nBirch,1,3,6\n{name},1,4,7")) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "Alder,1,2\nAdler,2,4\nAlder,3,5\nBirch,3,6", "'Adler' on one row, and spelt"),
        (
            "District,Plan,Cost,Benefit\na,1,1,1\na,2,2,3\nb,1,1,1\nc,2,2,3",
            "'c' starting at plan 2",
        ),
        (HEADER + "Alder,1,2\nOak,2,4\nAlder,3,5\nBirch,3,6", "'Oak' on one row among"),
        (HEADER + BODY + "Brich,5,8", "'Brich' on one row, and spelt like 'Birch'"),
        (HEADER + "Alder,1,2\nBirch,3,6\nOak,1,1\nAdler,2,4\nBirch,4,7\nOak,5,5", "'Alder'"),
        ("District,Plan,Cost,Benefit\nCedar,1,1,2\nCedar*,1,3,5", "'Cedar*' as well as 'Cedar'"),
        (HEADER + "San José,1,2\nSan Jose,2,4", "two districts"),
        (HEADER + "1,1,2\n01,2,4", "two districts"),
    ],
)
def test_a_likely_split_is_doubted(text, message):
    assert message in doubts_of(text, budget=9)


@pytest.mark.parametrize(
    "names",
    [
        ["Region 1", "Region 11", "Region 12"],
        ["Dallas", "Dallas East", "Dallas (West)", "Dallas 2"],
        ["Zone (1)", "Zone (2)", "D", "D1", "US 59", "US 59A", "Zone A", "Zone B"],
    ],
)
@pytest.mark.parametrize("plans", [1, 2])
def test_names_that_are_meant_to_differ_pass_in_silence(names, plans):
    lines = [
        f"{name},{100 + 10 * at + n},{n}" for at, name in enumerate(names) for n in range(plans)
    ]
    numbered = "\n".join(f"{line},{number}" for number, line in enumerate(lines, start=1))
    for text in (HEADER + "\n".join(lines), f"District,Cost,Benefit,Plan\n{numbered}"):
        source = source_of(text, budget=999)
        assert [district.name for district in source.problem.districts] == names
        assert not source.origin.doubts


def test_a_name_that_would_be_misread_is_not_written():
    problem = problem_of(9, [(1, 1)], District("ditto", [Plan(1, 1)]))
    with pytest.raises(InputError, match="would be misread"):
        write_problem(problem, "csv", [])


@pytest.mark.parametrize("word", ["County", "REGION NAME", "Road section", "Segment ID", "Parish"])
def test_other_words_for_a_district(word):
    assert read(HEADER.replace("District", word) + BODY) == EXPECTED


def test_district_outranks_those_words_and_two_of_them_need_a_choice():
    body = BODY.replace("\n", ",x\n").replace(",x", ",y", 1)
    assert read("District,Cost,Benefit,County\n" + body) == EXPECTED
    with pytest.raises(InputError, match=r"both 'Region' and 'County'.*--columns district="):
        read("Region,Cost,Benefit,County\n" + body)
    assert read("Region,Cost,Benefit,County\n" + body, columns="district=region") == EXPECTED


def test_columns_names_any_heading_and_its_scale_still_counts():
    text = 'Lot,"Spend, net ($k)",NPV,Benefit\nAlder,1,2,9\n'
    found = read(text, columns="district=Lot,cost=Spend, net,benefit=NPV")
    assert found == (District("Alder", [Plan(1000, 2)]),)
    for option, message in (
        ("district=Lot", "no cost column.*--columns cost=HEADING"),
        ("district=Lot,cost=Price", r"no cost \('Price'\) column"),
        ("district=Lot,cost=NPV,maximum=Cap", r"no maximum \('Cap'\) column"),
        ("colour=red", "expected ROLE=HEADING"),
    ):
        with pytest.raises(InputError, match=message):
            read(text, columns=option)


@pytest.mark.parametrize(
    "top",
    [
        "Title\n,Alder,,Birch,\nPlan,Cost,Benefit,Cost,Benefit",
        ",,Alder,,Birch\nPlan,Cost ($),Benefit,Cost ($),Benefit",
        "Plan,Alder cost,Alder benefit,Birch_Cost,Birch_Benefit",
        "Plan,Cost (Alder),Benefit (Alder),Cost: Birch,Benefit of Birch",
    ],
)
def test_a_pair_of_columns_for_each_district(top):
    assert read(f"{top}\n1,1,2,3,6\n2,2,4,4,7\n3,-,-,,\n") == EXPECTED
    with pytest.raises(InputError, match="column 4"):
        read(f"{top}\n1,1,2,x,6\n")


def test_pairs_with_no_names_are_refused_and_a_total_pair_is_passed_over():
    with pytest.raises(InputError, match="with its name above"):
        read("Cost,Benefit,Cost,Benefit\n1,2,3,4")
    assert read("Alder,,Total,\nCost,Benefit,Cost,Benefit\n1,2,1,2\n2,4,2,4") == EXPECTED[:1]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("$1.5M", 1_500_000),
        ("500K", 500_000),
        ("1.2 billion", 1_200_000_000),
        ("10,00,000", 1_000_000),
        ("$2.25 mn", 2_250_000),
        ("(3k)", -3000),
        ("1,500.5 Thousands", 1_500_500),
    ],
)
def test_amounts_in_a_cell_and_as_the_budget(text, value):
    assert parse_amount(text) == read(f'{HEADER}a,"{text}",1')[0].plans[0].cost == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "District,Cost ($000),Benefit\na,$1.5M,1",
            "a scale in '\\$1.5M' and another in its heading",
        ),
        (HEADER + "a,$1.5M,1\na,2.5,2", "line 3.*expected it to have a scale"),
        ("x," * 1500 + HEADER + BODY, "1,503 columns, the limit is 1,000"),
        (HEADER[:-1] + ",x" * 1500 + "\n" + BODY, "1,503 columns, the limit is 1,000"),
    ],
)
def test_the_true_cause_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_dash_is_zero_but_no_maximum():
    text = "District,Cost,Benefit,Max\na,\u2014, - ,-\na,1,2,-"
    assert read(text) == (District("a", [Plan(0, 0), Plan(1, 2)]),)
    assert "a dash was read as 0" in source_of(HEADER + "a,$ -,6\na,2,7", budget=9).notes[0]


def test_a_very_long_cell_in_an_unused_column_does_no_harm():
    assert (
        read("District,Cost,Benefit,Notes\n" + BODY.replace("\n", f",{'x' * 200_000}\n", 1))
        == EXPECTED
    )


numbers = st.sampled_from(
    ["1", "2", "3", "0", "4000", "50000", "6.8", "6.800", "1.250", "-2"] * 3
    + ["1,5", "6,800", "$4,000,000", "", "-"]
)
lines = st.tuples(st.sampled_from(["a", "a", "b", "", "Total"]), numbers, numbers)


@pytest.mark.slow
@given(
    st.lists(lines, min_size=1, max_size=7),
    st.sampled_from("\t;"),
    st.sampled_from([None, None, "point", "comma"]),
)
def test_no_shortcut_changes_what_is_read(cells, delimiter, decimal):
    text = "\n".join(map(delimiter.join, [("district", "cost", "benefit"), *cells]))

    def outcome():
        try:
            source = source_of(text, "x.csv", budget=Decimal(9), decimal=decimal)
        except InputError:
            return None
        return source.problem, source.notes, source.origin.doubts

    with patch.object(body, "ROWS_AT_A_TIME", 2):
        quick = outcome()
    with patch.object(summary_rows, "may_name_summary", return_value=True):
        assert outcome() == quick


@pytest.mark.parametrize("word", ["(continued)", "cont'd", "...", "-"])
def test_a_word_that_only_continues_is_no_district(word):
    assert read(HEADER + BODY.replace("Birch,4", f"{word},4")) == EXPECTED


def test_units_and_ratios_beside_the_figures_change_nothing():
    assert read(HEADER + ",$,-\n" + BODY) == EXPECTED
    body = BODY.replace("\n", ",Travis,7,8\n")
    assert read(f"{HEADER[:-1]},County,Cost per mile,Benefit per mile\n{body}") == EXPECTED


@pytest.mark.parametrize(
    "rows",
    [
        "North,,\nPatch,20,10\nOverlay,50,32\nSouth,,\nSeal,30,12\nRebuild,70,41.7",
        "North,,\nPatch,20,10\nOverlay,50,32\n\nSouth,,\nPatch,30,12\nOverlay,70,41.7",
        "North\n  Patch,20,10\nSouth\n  Seal,30,12",
    ],
)
def test_a_name_above_its_plans_in_their_column_is_refused_with_no_row_to_skip(rows):
    with pytest.raises(InputError, match=r"line 2.*a column headed Plan") as refused:
        parsed(f"District,Cost,Benefit\n{rows}\n", budget=170)
    assert "--skip-rows" not in str(refused.value)


def test_a_district_that_merely_has_no_plans_may_be_skipped():
    with pytest.raises(InputError, match="--skip-rows 2"):
        parsed("District,Cost,Benefit\nNorth,,\nSouth,3,1\nSouth,7,4\n", budget=9)


@pytest.mark.parametrize(
    ("costs", "is_doubted"),
    [("-2 -5 -3", True), ("0 (5) (3)", True), ("-2 5 -3", False), ("0 0 0", False)],
)
def test_costs_written_as_outlays_are_doubted(costs, is_doubted):
    table = "District,Cost,Benefit\nA,{},1\nA,{},7\nA,{},4\n".format(*costs.split())
    assert ("negative" in doubts_of(table, budget=9)) == is_doubted
    assert not doubts_of(table, budget=9, as_written=True)
