"""Each guess: when it is sure, doubted or refused, and the innocent table that looks like it."""

import shlex
from decimal import Decimal

import pytest

from sofa import InputError
from tests.problems import source_of

HEADER, LABELLED = "District,Cost,Benefit\n", "District,Plan,Cost,Benefit\n"
BODY = "Austin,40,6.8\nAustin,60,9.9\nWaco,30,5.0\nWaco,50,6.1\n"
PLANS = {"Austin": [(40, 6.8), (60, 9.9)], "Waco": [(30, 5), (50, 6.1)]}
IN_THOUSANDS = {name: [(c * 1000, b) for c, b in plans] for name, plans in PLANS.items()}
PAIRS = "Austin,40,6.8,60,9.9\nWaco,30,5.0,50,6.1\n"


def source(text, budget=90, **options):
    return source_of(text, "x.csv", budget=budget, **options)


def plans_of(read):
    districts = read.problem.districts
    return {d.name: [(float(p.cost), float(p.benefit)) for p in d.plans] for d in districts}


def surely(text, **options):
    read = source(text, **options)
    assert read.origin.doubts == ()
    return plans_of(read)


def as_keywords(option):
    flag, *value = shlex.split(option)
    return {flag[2:].replace("-", "_"): value[0] if value else True}


@pytest.mark.parametrize(
    "foot",
    [
        *("Total,180,27.8", "TOTAL:,180,27.9", "Total,180,", "Total,180,-", "Total,,"),
        *("Mean,45,6.95", "Average,45,7.0", "Median,45,6.45", "Max,60,9.9", "Lowest,30,5"),
        *("Count,4,4", "All districts,180,27.8", "Overall average,45,6.95", "Waco total,80,11.1"),
        *(
            "Subtotal,80,11.1\nTotal,180,27.8\nMax,60,9.9",
            "Total / average,180,6.95",
            "Total FY26,180,27.8",
            "Austin total,100,16.7\nWaco total,80,11.1",
            "Mean for Austin,50,8.35",
            "Average of all districts,45,6.95",
        ),
    ],
)
def test_a_summary_that_the_figures_bear_out_is_passed_over(foot):
    assert surely(HEADER + BODY + foot) == PLANS


def test_a_summary_may_cover_several_districts_or_stand_above_its_plans():
    body = "A,1,2\nA,3,5\nB,4,4\nTotal,8,11\nC,5,1\nD,7,1\nD,9,3\nTotal,21,5\nGrand total,29,16"
    assert list(surely(HEADER + body)) == list("ABCD")
    pivot = "Austin,Total,100,16.7\n,a,40,6.8\n,b,60,9.9\nWaco,Total,80,11.1\n,a,30,5\n,b,50,6.1"
    assert surely(LABELLED + pivot) == PLANS


def test_each_districts_total_may_stand_at_the_foot():
    body = "Austin,a,40,6.8\nAustin,b,60,9.9\nWaco,a,30,5\nWaco,b,50,6.1\n"
    assert surely(LABELLED + body + "Austin,Total,100,16.7\nWaco,Total,80,11.1") == PLANS
    means = source(LABELLED + body + "Austin,Mean,50,8.35\nWaco,Mean,40,5.55")
    assert means.origin.doubts or plans_of(means) == PLANS
    # The innocent look-alike: plans of that name, listed after the others.
    late = surely(LABELLED + body + "Austin,Total,90,12\nWaco,Total,75,9")
    assert late == {"Austin": [*PLANS["Austin"], (90, 12)], "Waco": [*PLANS["Waco"], (75, 9)]}
    assert list(surely(HEADER + BODY + "Small districts,70,8")) == [*PLANS, "Small districts"]


def test_summaries_are_checked_in_the_scale_of_their_column():
    text = "District,Cost ($k),Benefit\n" + BODY + "Count,4,4\nMean,45,7.0"
    assert surely(text, budget=90_000) == IN_THOUSANDS


@pytest.mark.parametrize("label", ["Median", "Average", "Total", "Max", "Total replacement", "All"])
def test_a_plan_may_have_a_summarys_name(label):
    text = LABELLED + f"A,None,0,0\nA,Seal,20,3\nA,{label},70,8\nB,{label},5,1"
    assert surely(text) == {"A": [(0, 0), (20, 3), (70, 8)], "B": [(5, 1)]}


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "A,10,1\nA,20,2\nA,30,3",
        HEADER + BODY + "Max,0,0\nMax,60,9.9",
        HEADER + "Min,0,0\nMin,7,1\nB,0,0\nB,9,2",
        LABELLED + "A,Seal,20,3\nA,Patch,30,4\nA,Seal + median patch,50,7",
        LABELLED + "A,1,20,3\nTotal,1,20,3",
        "District,Cost,Benefit,Lane\nA,10,1,Median\nA,30,3,Total\nA,20,2,Average",
        "District,Cost,Benefit,Route\nA,900,125,35\nA,950,130,90\nB,5,1,US 1",
        "District,Cost,Benefit,Notes\nA,900,7,2019\nA,950,8,seal\nB,5,1,seal",
        "District,Plan,Cost,Benefit,Year\nA,Seal,1,1,2026\nA,Patch,5,2,2027\nB,Seal,1,1,2027",
        "District,Total cost,Benefit,User cost,User benefit\nA,9,1,4,4\nB,5,1,3,3",
        "No.,District,Cost,Benefit\n1,A,9,1\n2,A,9,1\n3,B,5,1",
        "Thousand Oaks, $13 million\n" + HEADER + BODY,
        "County,Plan ID,Cost,Benefit\nDallam,1,3,4\nDallas,2,9,21\nHale,3,5,5\nHall,4,6,1",
    ],
)
def test_what_only_looks_like_a_flaw_is_read_in_full_with_no_doubt(text):
    rows = [line for line in text.splitlines() if line[-1].isdigit() or line.count(",") > 2]
    rows = [line for line in rows if "Benefit" not in line]
    assert sum(map(len, surely(text, budget=300).values())) == len(rows)


DOUBTED = {
    "max that is not": (HEADER + BODY + "Max,70,9.9", "line 6"),
    "standard deviation": (HEADER + BODY + "Std dev,12.9,2.1", "line 6"),
    "sum beside a mean": (HEADER + BODY + "Total,180,6.95", "line 6"),
    "unlabelled total": (HEADER + BODY + ",180,27.8", "line 6"),
    "total by another name": (HEADER + BODY + "Texas,180,27.8", "'Texas'"),
    "total inside a name": (HEADER + BODY + "Total asked,180,9", "'Total asked'"),
    "unlabelled subtotal": (HEADER + BODY.replace("9.9\n", "9.9\nAustin,100,16.7\n"), "line 4"),
    "subtotal above": (HEADER + "Austin,100,16.7\n,40,6.8\n,60,9.9\nWaco,30,5\n,50,6.1", "line 2"),
    "word in an unused column": (f"{HEADER[:-1]},Kind\n{BODY}Waco,80,11.1,Total", "line 6"),
    "summing district": (HEADER + BODY + "Texas,70,11.8\nTexas,110,16", "'Texas'"),
    "misspelling": (HEADER + BODY.replace("Waco,50", "Wcao,50").replace("Wcao", "Wacco"), "'Waco'"),
    "stale subtotal": (
        LABELLED
        + "Austin,a,40,6.8\n,b,60,9.9\n,Total,100,16.7\nWaco,a,30,5\n,b,50,6.1\n,Total,9,9",
        "line 7",
    ),
    "Total columns": (
        "Austin,,Waco,,Total,\nCost,Benefit,Cost,Benefit,Cost,Benefit\n"
        "40,6.8,30,5,1,1\n60,9.9,50,6.1,2,2",
        "'Total'",
    ),
    "pairs that may be years": (
        "District,2026,,2027,\n,Cost,Benefit,Cost,Benefit\n" + PAIRS,
        "'2026'",
    ),
    "rows that may be districts": (
        "Road,Seal,,Patch,\n,Cost,Benefit,Cost,Benefit\n" + PAIRS,
        "line 2",
    ),
    "a second pair": ("District,Cost,Benefit,Cost 2,Benefit 2\n" + PAIRS, "first pair"),
    "metres or millions": (f"{HEADER[:-1]},Min (mm)\n" + BODY.replace("\n", ",5\n"), "'Min (mm)'"),
    "a mean inside a name": (HEADER + BODY + "Average of bids,45,6.95", "'Average of bids'"),
    "a nameless total with a mean": (HEADER + BODY.replace("Waco,5", ",5") + ",180,6.95", "line 6"),
    "sums beside means": (
        HEADER + BODY.replace("9.9\n", "9.9\nAustin total,100,8.35\n") + "Total,180,6.95",
        "first of 2",
    ),
    "rows below the total": (HEADER + BODY + "Total,180,27.8\n\nLast year,170,25", "'Last year'"),
    "an id on one row": (
        "District,District no,Cost,Benefit\nAustin,1,40,6.8\nAustin,7,60,9.9\n"
        "Waco,2,30,5\nWaco,2,50,6.1",
        "numbered both 1 and 7",
    ),
}


@pytest.mark.parametrize("case", DOUBTED)
def test_a_doubt_names_an_option_that_settles_it(case):
    text, named = DOUBTED[case]
    doubt = source(text).origin.doubts[0]
    assert named in str(doubt)
    assert doubt.settled_by in doubt.message
    settled = surely(text, **as_keywords(doubt.settled_by))
    assert sorted(settled.values()) == sorted(PLANS.values())


@pytest.mark.parametrize(
    "text",
    [
        "District,Cost,Benefit,Units\n" + BODY.replace("\n", ",$ thousand\n"),
        "Traffic in thousands\n" + HEADER + BODY,
        HEADER + BODY,
    ],
)
def test_a_scale_that_is_only_suggested_is_doubted(text):
    read = source(text, budget=90_000)
    assert plans_of(read) == PLANS
    assert read.origin.doubts[0].settled_by == "--money-scale 1000"
    assert surely(text, budget=90_000, money_scale=1000) == IN_THOUSANDS
    assert surely(text, budget=90_000, money_scale=1) == PLANS


def test_a_budget_far_below_the_costs_is_doubted_but_not_one_for_a_long_list():
    text = "District,Cost ($ million),Benefit\n" + BODY
    assert source(text).origin.doubts[0].settled_by == "--budget 90000000"
    projects = "".join(f"{n},{50 + n % 7},{n}\n" for n in range(1, 500))
    assert len(surely(HEADER + projects, do_nothing=True)) == 499


@pytest.mark.parametrize(
    "row", ["A,Do nothing,,", "A,,,", ",Do nothing,,"], ids=["both", "name", "remark"]
)
def test_blank_figures_may_be_a_plan_to_do_nothing(row):
    text = f"District,Description,Cost,Benefit\nA,Seal,20,2\n{row}\nB,Seal,20,1"
    (doubt,) = source(text + "\nB,None,0,0").origin.doubts
    assert (doubt.place, doubt.settled_by) == ("line 3", "--do-nothing")
    assert surely(text, do_nothing=True) == {"A": [(0, 0), (20, 2)], "B": [(0, 0), (20, 1)]}
    assert surely(text, skip_rows=3) == {"A": [(20, 2)], "B": [(20, 1)]}
    # Here the option would give B a plan that the table does not have.
    (doubt,) = source(text).origin.doubts
    assert (doubt.place, doubt.settled_by) == ("line 3", None)


def test_repeated_plans_need_no_label_to_be_doubted():
    text = "Road,Segment,Cost,Benefit\na,1,0,0\na,1,5,1\nb,1,0,0\nb,1,7,2"
    (doubt,) = source(text).origin.doubts
    assert surely(text, **as_keywords(doubt.settled_by)).keys() == {"a / 1", "b / 1"}


REFUSED = {
    "total that does not add up": (HEADER + BODY + "Total,180,999", "--skip-rows 6"),
    "a summing state": (HEADER + BODY + "State,70,11.8\nState,110,16", "--skip-rows 6-7"),
    "stray text": (HEADER + BODY + "Draft only", "--skip-rows 6"),
    "a marked name": (HEADER + BODY.replace("Waco,5", "Waco*,5"), "--rename 'Waco*=Waco'"),
    "a respelt name": (HEADER + BODY.replace("Waco,5", "WACO,5"), "--rename WACO=Waco"),
    "a scale in a title": ("Costs in thousands\n" + HEADER + BODY, "--money-scale 1"),
    "an unknown unit": ("District,Cost (CHF),Benefit\n" + BODY, "--money-scale N"),
    "two costs": (f"{HEADER[:-1]},Cost\n" + BODY, "--columns 'cost=#2'"),
    "a near miss": (f"{HEADER[:-1]},Maximun\n" + BODY, "--columns maximum="),
    "bounds that vary": (
        f"{HEADER[:-1]},Max\n" + BODY.replace("8\n", "8,1\n").replace("9\n", "9,2\n"),
        "--columns maximum=",
    ),
    "stale subtotals": (
        HEADER + BODY.replace("9.9\n", "9.9\nAustin total,1,1\n") + "Waco total,1,1",
        "--skip-rows 4,7",
    ),
    "no header": (BODY, "--columns 'district=#1,cost=#2,benefit=#3'"),
    "a matrix": (
        "Budget level,Austin,Waco\n30,,5\n40,6.8,\n50,-,6.1\n60,9.9,",
        "--columns 'benefit=*'",
    ),
    "pairs of plans": ("District,Cost,Benefit,Cost,Benefit\n" + PAIRS, "--columns 'plan=*'"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_an_option_that_settles_it(case):
    text, option = REFUSED[case]
    with pytest.raises(InputError) as error:
        source(text)
    assert option in str(error.value)
    assert surely(text, **as_keywords(option.replace(" N", " 1"))) == PLANS


@pytest.mark.parametrize(
    "top",
    [
        "District,Plan 1,,Plan 2,\n,Cost,Benefit,Cost,Benefit",
        ",Option A,,Option B,\nCounty,Cost,Benefit,Cost,Benefit",
        "District,Plan 1 cost,Plan 1 benefit,Plan 2 cost,Plan 2 benefit",
        "District,Cost 1,Benefit 1,Cost 2,Benefit 2",
        "District,Seal cost,Seal benefit,Overlay cost,Overlay benefit",
        "District,Seal,,Overlay,\n,Cost,Benefit,Cost,Benefit",
    ],
)
def test_a_pair_of_columns_for_each_plan(top):
    assert surely(f"{top}\n{PAIRS}Total,70,11.8,110,16") == PLANS


def test_all_the_costs_may_stand_before_all_the_benefits():
    text = "District,Cost 1,Cost 2,Benefit 1,Benefit 2,Max\nA,1,2,3,4,9\nB,5,,6,,7"
    assert surely(text) == {"A": [(1, 3), (2, 4)], "B": [(5, 6)]}
    assert [district.maximum for district in source(text).problem.districts] == [9, 7]


def test_plans_in_pairs_are_never_taken_for_districts():
    text = "Road,Plan 1,,Plan 2,\n,Cost,Benefit,Cost,Benefit\n" + PAIRS
    with pytest.raises(InputError, match="--columns district="):
        source(text)
    assert surely(text, columns="district=Road") == PLANS


@pytest.mark.parametrize(
    ("heading", "scale"),
    [
        *[(each, 1000) for each in ("Capex (k€)", "Capex kEUR", "Capex (TEUR)", "Capex €'000")],
        *[(each, 1000) for each in ("Capex [kCHF], net", "Capex (1.000 €)", "Capex_k")],
        *[(each, 10**6) for each in ("M€ capex", "Capex (mln)", "Capex (Mio. EUR)", "Capex £m")],
        *[(each, 1) for each in ("Annual O&M", "Option B", "Thousand Oaks bid", "Bid per 1000")],
    ],
)
def test_a_named_columns_scale_is_found_in_any_words(heading, scale):
    read = source(f'District,"{heading}",Benefit\nA,2,1', columns={"cost": heading})
    assert read.problem.districts[0].plans[0].cost == 2 * scale


@pytest.mark.parametrize(("word", "scale"), [("mln", 10**6), ("lakh", 10**5), ("bln", 10**9)])
def test_cells_and_headings_have_one_vocabulary(word, scale):
    for text in (f"{HEADER}A,2 {word},1", f"District,Cost ({word}),Benefit\nA,2,1"):
        assert surely(text, budget=scale) == {"A": [(2 * scale, 1)]}


def test_percentages():
    (district,) = source(HEADER + "A,1,6.8%\nA,2,-5 %\nA,4,0").problem.districts
    assert [plan.benefit for plan in district.plans] == [Decimal("0.068"), Decimal("-0.05"), 0]
    assert "read it as 990%" in str(source(HEADER + "A,1,6.8%\nA,2,9.9").origin.doubts[0])
    with pytest.raises(InputError, match="'5%'"):
        source(HEADER + "A,5%,1")


def test_a_plan_that_is_a_median_by_chance_is_kept_and_one_in_every_district_is_not():
    austin = "Austin,Shoulder,20,3\nAustin,Overlay,60,9\nAustin,Median,40,6\n"
    read = source(LABELLED + austin + "Waco,Seal,30,5")
    assert (read.problem.plan_count, read.origin.doubts[0].place) == (4, "line 4")
    both = surely(LABELLED + austin + austin.replace("Austin", "Waco"))
    assert both == {name: [(20, 3), (60, 9)] for name in PLANS}


def test_advice_to_read_as_written_keeps_the_summaries_out():
    text = HEADER + BODY.replace("Waco", "Austin (2)") + "Total,180,27.8"
    with pytest.raises(InputError, match="--as-written --skip-rows 6 if they are two"):
        source(text)
    assert list(surely(text, as_written=True, skip_rows=6)) == ["Austin", "Austin (2)"]


@pytest.mark.parametrize(
    "row",
    ["Waco,TBD,1", "Waco,5,", "Waco,5,1,a, b", "Waco,1,250,9", "District,Benefit,Cost\nTyler,1,2"],
)
def test_no_option_is_offered_that_would_drop_or_misread_a_plan(row):
    with pytest.raises(InputError, match="line 6") as error:
        source(HEADER + BODY + row)
    assert " --" not in str(error.value)


def test_an_unquoted_comma_before_a_column_of_notes_is_doubted():
    (doubt,) = source(f"{HEADER[:-1]},Notes\n{BODY}Waco,1,250,9").origin.doubts
    assert ("'1,250'" in doubt.message, doubt.settled_by) == (True, None)


@pytest.mark.parametrize(
    ("text", "options", "named"),
    [
        (HEADER + "Austin,105,16.7\nSeal,40,6.8\nOverlay,65,9.9\nWaco,5,1", {}, "pivot"),
        ("Level,Cost,Austin,Waco\n1,10,3,2\n2,20,5,4", {"columns": "benefit=*"}, "ignore=#1"),
        (
            "State,County,Cost,Benefit\nTX,Lee,40,6\nTX,Lee,65,9\nOK,Lee,30,5\nOK,Lee,52,7",
            {},
            "State+",
        ),
        ("District,Cost,Unit,Benefit\nA,400,k,6\nA,1.2,M,9", {}, "'k'"),
    ],
)
def test_a_layout_that_may_be_another_is_doubted(text, options, named):
    assert named in str(source(text, **options).origin.doubts[0])


def test_a_row_that_numbers_the_columns_is_part_of_the_header():
    assert surely("District,Sum of Cost,Sum of Benefit\n(1),(2),(3)\n" + BODY) == PLANS


def test_a_budget_is_doubted_only_past_100_times_the_dearest_allocation():
    assert surely(HEADER + BODY, budget=11_000) == PLANS
    assert source(HEADER + BODY, budget=11_001).origin.doubts


def test_a_grand_total_casts_no_doubt_on_a_plan_called_total():
    text = LABELLED + "A,Seal,20,3\nA,Total,70,8\nB,Seal,5,1\nTotal,,95,12"
    assert surely(text) == {"A": [(20, 3), (70, 8)], "B": [(5, 1)]}
