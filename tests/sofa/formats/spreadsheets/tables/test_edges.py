"""Where a table ends, with the innocent table that looks like each thing outside one."""

import json
import shlex

import pytest

from sofa import InputError
from tests.problems import parsed, source_of
from tests.recordings import ROOT
from tests.sofa.formats.spreadsheets.tables.test_guesses import (
    BODY,
    HEADER,
    LABELLED,
    PLANS,
    plans_of,
    source,
    surely,
)

EDGES = ROOT / "tests" / "data" / "edges"
EXAMPLES = json.loads((EDGES / "index.json").read_text())


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["file"])
def test_each_example_gives_its_optimum_or_says_why_not(example, sofa, sofa_json):
    line = shlex.join(["solve", str(EDGES / example["file"]), *example["args"]])
    if "optimum" not in example:
        error = sofa(line, status=2).stderr
        assert all(place in error for place in example["refusal_names"])
        return
    result = sofa_json(line)
    if str(result["total_benefit"]) != example["optimum"]:
        (doubt,) = result["input"]["doubts"]
        assert example["doubt_names"] in doubt["message"]
        result = sofa_json(f"{line} {doubt['settled_by']}")
    assert str(result["total_benefit"]) == example["optimum"]


@pytest.mark.parametrize(
    "foot",
    [
        ",0,0\n,0,0\n,0,0",
        ",0,0",
        "0,0,0\n0,0,0",
        ",-,-\n,-,-",
        ",0,0\n,0,0\nTotal,180,27.8",
        "\nPrepared by,J. Doe,\nDate,2026-03-01,",
        "\nDiscount rate,0.04,",
        "Discount rate,4%,",
        "\nApproved:,,\nSignature,______,______",
    ],
)
def test_what_stands_below_the_table_is_passed_over_with_a_note(foot):
    read = source(HEADER + BODY + foot)
    assert (plans_of(read), read.origin.doubts) == (PLANS, ())
    assert any("line 6" in note or "line 7" in note for note in read.notes)


@pytest.mark.parametrize("foot", ["\n,45,6.95", "\n,70,8", "\nTyler,70,", "\nTyler,TBD,TBD"])
def test_a_row_below_that_could_be_a_plan_is_doubted(foot):
    read = source(HEADER + BODY + foot)
    assert plans_of(read) == PLANS
    assert [doubt.place for doubt in read.origin.doubts] == ["line 7"]
    assert (read.origin.doubts[0].settled_by is not None) == (foot == "\n,45,6.95")


@pytest.mark.parametrize(
    "text",
    [
        HEADER + BODY.replace("Waco,30", "\nWaco,30"),
        HEADER + BODY.replace("\n", "\n\n"),
        HEADER + "Austin,40,6.8\n,60,9.9\n\nWaco,30,5\n,50,6.1",
        HEADER + "Austin,40,6.8\n\n,60,9.9\n\nWaco,30,5\n\n,50,6.1",
        HEADER + "Austin,,\n,40,6.8\n,60,9.9\n\nWaco,,\n,30,5\n,50,6.1",
        LABELLED + "Austin,a,40,6.8\n,b,60,9.9\nWaco,a,30,5\n\n,b,50,6.1",
    ],
)
def test_plans_that_follow_a_blank_row_are_the_tables(text):
    assert surely(text) == PLANS


@pytest.mark.parametrize(
    "text",
    [
        HEADER + BODY + "Waco,0,0",
        LABELLED + "Austin,a,40,6.8\n,b,60,9.9\nWaco,a,30,5\n,b,50,6.1\n,Do nothing,0,0",
        HEADER + "Austin,40,6.8\n,60,9.9\n,0,0\nWaco,30,5\n,50,6.1\n,0,0",
    ],
)
def test_a_last_plan_to_do_nothing_is_no_leftover_of_a_template(text):
    assert surely(text)["Waco"] == [*PLANS["Waco"], (0, 0)]


def beside(*notes):
    lines = (HEADER + BODY).splitlines()
    return "\n".join(f"{line},,{note}" for line, note in zip(lines, notes, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        beside("Notes,", "check,", ",", "Rate,0.04", ","),
        beside(",", "Budget,140", "Year,2026", ",", ","),
        beside("Cost notes,", "see the memo,", ",", ",", ","),
    ],
)
def test_what_stands_beside_the_table_is_never_read(text):
    read = source(text)
    assert (plans_of(read), read.origin.doubts) == (PLANS, ())
    assert any("beside the table" in note for note in read.notes)


def test_what_stands_beside_and_could_be_a_plan_is_doubted():
    (doubt,) = source(beside(",,", "Tyler,20,3", ",,", ",,", ",,")).origin.doubts
    assert "'Tyler' could be a plan" in doubt.message


def test_an_empty_column_before_the_figures_does_not_end_the_table():
    assert surely((HEADER + BODY).replace(",", ",,")) == PLANS


def test_inspect_shows_what_is_outside(sofa, tmp_path):
    (tmp_path / "x.csv").write_text(beside("Notes", "check", "", "", "") + "\n\nPrepared by,J. Doe")
    listing = " ".join(sofa("inspect x.csv").stdout.split())
    assert "below the table" in listing
    assert "beside the table" in listing


@pytest.mark.parametrize(
    "top",
    [
        "District,Cost,,Benefit,\n,Seal,Overlay,Seal,Overlay",
        "District,Cost A,Cost B,Benefit A,Benefit B",
        "District,Cost L,Cost M,Benefit L,Benefit M",
        "District,Cost (A),Cost (B),Benefit (A),Benefit (B)",
        "District,Cost (Seal),Cost (Overlay),Benefit (Seal),Benefit (Overlay)",
    ],
)
def test_all_the_costs_and_then_all_the_benefits(top):
    assert surely(f"{top}\nAustin,40,60,6.8,9.9\nWaco,30,50,5,6.1") == PLANS


def test_a_lone_b_after_cost_is_still_a_billion():
    assert surely("District,Cost B,Benefit\nA,1,2", budget=10**9) == {"A": [(10**9, 2)]}


def test_a_column_that_is_named_is_read_alone_among_lettered_ones():
    text = "District,Cost A,Benefit A,Cost B,Benefit B\nAustin,40,6.8,60,9.9"
    assert surely(text, columns="cost=Cost A,benefit=Benefit A", budget=40) == {
        "Austin": [(40, 6.8)]
    }


def test_every_bad_cell_is_reported_at_once_up_to_a_screenful():
    with pytest.raises(InputError) as error:
        source(HEADER + "A,x,y\nA,1,2\nB,,3\nB,4,?")
    lines = str(error.value).splitlines()
    assert [line.split("line ")[1][0] for line in lines] == list("2245")
    with pytest.raises(InputError, match=r"and there are more$") as error:
        source(HEADER + "A,1,2\n" + "A,x,3\n" * 500)
    assert len(str(error.value).splitlines()) < 24


@pytest.mark.parametrize("unseen", ["\xad", "\u200e", "\u200b", "\u2060", "\ufeff", "\u202c"])
def test_characters_that_cannot_be_seen_tell_no_names_apart(unseen):
    assert surely(HEADER + BODY.replace("Waco,50", f"Wa{unseen}co,50")) == PLANS


def test_a_name_keeps_the_joiners_that_its_script_needs():
    name = "\u0645\u06cc\u200c\u0631\u0648\u062f"
    assert list(surely(f"{HEADER}{name},1,2")) == [name]


@pytest.mark.parametrize(
    ("cell", "value"),
    [("5.551115123125783e-17", 0), ("-1.1102230246251565E-16", 0), ("1e-9", 1e-9)],
)
def test_what_a_subtraction_leaves_is_read_as_a_spreadsheet_shows_it(cell, value):
    read = source(f"{HEADER}A,1,{cell}\nA,2,3")
    assert plans_of(read) == {"A": [(1, value), (2, 3)]}
    assert any("line 2" in note for note in read.notes) == (value == 0)


@pytest.mark.parametrize("area", ["Region", "County"])
def test_a_list_of_projects_by_area_is_doubted(area):
    text = f"Project,{area},Cost,Benefit\nBridge,N,40,7\nBypass,N,60,9\nRamp,S,30,5\nSignal,S,9,2"
    (doubt,) = source(text).origin.doubts
    assert doubt.settled_by == "--columns district=Project --do-nothing"
    assert list(surely(text, columns="plan=Project")) == ["N", "S"]


def test_treatments_that_every_area_offers_are_no_list_of_projects():
    text = "Project,Region,Cost,Benefit\nSeal,N,40,7\nOverlay,N,60,9\nSeal,S,30,5\nOverlay,S,50,6"
    assert list(surely(text)) == ["N", "S"]


@pytest.mark.parametrize(
    "header",
    ["Dist.,Est. Cost,PV Benefits", "Dist,Estimated cost ($),Benefits (PV)", "Distr.,Cost,Benefit"],
)
def test_abbreviated_headings(header):
    assert surely(f"{header}\n{BODY}") == PLANS


def test_a_distance_is_no_district():
    text = "County,Dist. (km),Cost,Benefit\nA,12,1,2\nA,14,3,4"
    assert [each.name for each in source_of(text, budget=3).problem.districts] == ["A"]


def test_a_bound_beyond_the_edge_is_doubted():
    (doubt,) = source(beside("Max", "50", "", "50", "")).origin.doubts
    assert doubt.settled_by == "--columns 'maximum=#5'"


def test_a_summary_beside_the_table_may_be_ignored():
    text = beside(",,", "Austin,100,16.7", "Waco,80,11.1", ",,", ",,")
    assert source(text).origin.doubts[0].settled_by == "--columns 'ignore=#5'"
    assert surely(text, columns="ignore=#5") == PLANS


def test_a_table_that_is_folded_into_two_goes_on_beyond_the_empty_column():
    top = "District,Cost,Benefit,,District,Cost,Benefit"
    assert surely(f"{top}\nAustin,40,6.8,,Waco,30,5\nAustin,60,9.9,,Waco,50,6.1") == PLANS


def test_a_budget_under_its_own_heading_is_read_beyond_the_empty_column():
    assert parsed(beside("Budget", "140", "", "", "")).budget == 140


WITH_LABELS = LABELLED + "Austin,a,40,6.8\nAustin,b,60,9.9\nWaco,a,30,5\nWaco,b,50,6.1\n"


@pytest.mark.parametrize(
    "text",
    [
        WITH_LABELS + "\n" + LABELLED + "Austin,a,10,16.8\nWaco,a,10,15",
        WITH_LABELS + "\nDate,,3,2024",
        WITH_LABELS + "Waco,,0,0",
        HEADER + BODY + "\nFiscal years,2024,2025",
        HEADER + BODY + "Waco,0,0\nWaco,0,0",
    ],
)
def test_last_rows_that_are_unlike_the_plans_are_doubted(text):
    (doubt,) = source(text).origin.doubts
    assert surely(text, skip_rows=doubt.settled_by.removeprefix("--skip-rows ")) == PLANS


@pytest.mark.parametrize(
    "text",
    [
        WITH_LABELS + "\n" + LABELLED + "Austin,c,70,11\nWaco,c,80,7",
        WITH_LABELS + "\nTyler,a,3,2",
        WITH_LABELS.replace("Waco,a", "Austin,,0,0\nWaco,a") + "Waco,,0,0",
        HEADER + BODY.replace("Waco,30", "\nWaco,30") + "\nTyler,3,2",
        HEADER + BODY + "\nTyler,3,2\nTyler,7,4",
        HEADER + "Austin,40,6.8\nWaco,30,5\n\nTyler,3,2",
    ],
)
def test_last_rows_that_are_like_the_plans_are_not(text):
    assert source(text).origin.doubts == ()


def test_last_zeros_are_doubted_where_other_districts_may_do_nothing():
    (doubt,) = source(HEADER + "Austin,0,0\n,60,9.9\nTyler,45,1.5\n,0,0").origin.doubts
    assert "do nothing" in doubt.message
