"""What an archive's totals add together, what they keep apart, and what they say of it."""

import re
import shlex
import unicodedata
from decimal import Decimal
from unittest.mock import patch

import pytest

import sofa as library
from sofa.formats.spreadsheets.tables.currencies import currency_in
from sofa.harness.district_names import usual_names
from sofa.original.deck import Deck
from sofa.reports.views.wording import percent
from sofa.stopping import Stopped
from tests import workbooks
from tests.baselines import DECK, unwrapped, write
from tests.problems import PUBLISHED
from tests.recordings import ROOT

ARCHIVES = ROOT / "tests/data/archives"


def table(first="North", second="South", cost="Cost", budget=4):
    """The 1981 program gives the second district $3, and the optimum gives it to the first."""
    rows = f"{first},1,1,{budget}\n{first},3,9,\n{second},1,1,\n{second},3,2,\n"
    return f"District,{cost},Benefit,Budget\n{rows}"


def opening(result):
    return unwrapped(result.stdout.partition("\n\n")[0])


def test_the_loss_leads_where_misallocated_money_would_mislead(sofa):
    for name in ("unspent.csv", "near-tie.csv"):
        write(f"in/{name}", (ARCHIVES / name).read_bytes())
    result = sofa("compare in", status=1)
    assert "The worst is 48.9%, in in/unspent.csv." in opening(result)
    assert "leaves $16,000,000 unspent in 1 file" in opening(result)
    assert not re.search("misallocated|overspend", opening(result))
    assert len(result.stdout.partition("\n\n")[0].splitlines()) <= 12
    by_file = result.stdout.partition("By file")[2]
    assert by_file.index("unspent.csv") < by_file.index("near-tie.csv") < by_file.index("0.0005%")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        *[("0", "0.0%"), ("0.04", "0.04%"), ("-0.04", "-0.04%"), ("0.06", "0.1%")],
        *[("99.94", "99.9%"), ("99.97", "over 99.9%"), ("100", "100.0%"), ("100.01", "over 100%")],
    ],
)
def test_only_none_is_shown_as_0_percent_and_only_all_as_100(value, text):
    assert percent(Decimal(value)) == text


def test_a_search_that_meets_its_limit_gives_not_known(sofa, sofa_json):
    write("in/a.csv", table())
    write("in/b.deck", Deck.of(PUBLISHED.with_budget(46_000_000)).text())
    limit = library.TooLargeError("no room")
    with patch("sofa.comparison.money.cheapest_as_good_as", side_effect=limit):
        data, result = sofa_json("compare in", status=1), sofa("compare in", status=1)
        alone = sofa("compare in/a.csv", status=1)
    assert [each["avoidable_cost"] for each in data["comparisons"]] == [None, 0]
    assert "There is no such figure for 1 run." in opening(result)
    assert "its search met a limit: in/a.csv" in unwrapped(result.stdout)
    assert "not known" in result.stdout.partition("By file")[2]
    assert "The avoidable cost is not known" in opening(alone)


def test_files_that_were_not_reached_are_among_those_left_out(sofa):
    for name in "abc":
        write(f"in/{name}.csv", table(budget=4 + "abc".index(name)))
    stop = Stopped("time ran out", "time")
    with patch("sofa.harness.compare_files.reason_to_stop", iter([None, stop, stop]).__next__):
        result = sofa("compare in", status=1)
    assert "All these figures leave out 1 file, listed below." in opening(result)
    assert "before it reached them: in/c.csv." in unwrapped(result.stdout)


def test_the_order_of_rows_is_blamed_only_where_it_decides(sofa):
    write("tables/a.csv", table())
    write("decks/a.deck")
    warning = "sorted another way"
    assert warning in unwrapped(sofa("compare tables/a.csv", status=1).stdout)
    assert warning in unwrapped(sofa("compare tables decks", status=1).stdout)
    assert "may hang on the order" in opening(sofa("compare tables decks", status=1))
    assert "order" not in opening(sofa("compare decks example.deck", status=1))
    assert warning not in unwrapped(sofa("compare decks example.deck", status=1).stdout)
    assert warning not in unwrapped(sofa("compare tables decks --repair all").stdout)


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("El Paso", "EL  PASO", True),
        ("Béxar", unicodedata.normalize("NFD", "Béxar"), True),
        ("01", "1", True),
        ("District 007", "district 7", True),
        ("Béxar", "Bexar", False),
        ("District 1.1", "District 1.10", False),
        ("District 1.01", "District 1.1", False),
        ("10", "1", False),
        ("101", "11", False),
    ],
)
def test_which_names_are_one_district(one, other, is_same):
    assert usual_names([[one], [other]]) == {one: one, other: one if is_same else other}


def test_spellings_that_one_file_tells_apart_stay_apart():
    assert usual_names([["01", "1"], ["1"], ["001"]]) == {"01": "01", "1": "1", "001": "001"}


def test_matched_names_are_added_up_and_shown(sofa, sofa_json):
    write("in/a.csv", table("El Paso", "01"))
    write("in/b.csv", table("EL PASO", "1", budget=5))
    data = sofa_json("compare in", status=1)
    rows = [tuple(each.values()) for each in data["by_district"]]
    assert rows == [("El Paso", 2, 6), ("01", 6, 2)]
    assert data["matched_names"] == [["El Paso", "EL PASO"], ["01", "1"]]
    text = unwrapped(sofa("compare in", status=1).stdout)
    assert "Matched as one district: El Paso = EL PASO; 01 = 1." in text


@pytest.mark.parametrize("kind", ["deck", "yaml", "json"])
def test_rename_lets_any_file_be_added_to_a_table(sofa, sofa_json, kind):
    write("in/a.csv", table("Austin", "Waco"))
    write("b.deck")
    sofa(f"convert b.deck in/b.{kind}")
    data = sofa_json("compare in --rename 1=Austin --rename 2=Waco", status=1)
    assert [each["district"] for each in data["by_district"]] == ["Austin", "Waco"]
    assert sofa_json(data["command"].removeprefix("sofa "), status=1) == data


def test_rename_may_swap_names_but_not_merge_a_decks_districts(sofa, sofa_json):
    write("a.deck")
    swapped = sofa_json("solve a.deck --rename 1=2 --rename 2=1")
    assert [each["district"] for each in swapped["districts"]] == ["2", "1"]
    assert "2 districts called '2'" in sofa("solve a.deck --rename 1=2", status=2).stderr
    assert "no district called '9'" in sofa("solve a.deck --rename 9=Waco").stderr


def test_a_file_counts_once_however_it_is_reached(sofa, sofa_json):
    write("d/a.csv", table())
    path = write("d/old/b.deck")
    path.with_name("link.deck").symlink_to("b.deck")
    line = "compare d d/old ./d/old/../a.csv"
    assert sofa_json(line, status=1)["totals"]["files"] == 2
    assert "reached again, and counted once" in sofa(line, status=1).stderr


def test_a_copy_in_any_form_still_counts_and_is_pointed_out(sofa, sofa_json):
    write("in/a.deck")
    sofa("convert in/a.deck in/b.yaml")
    write("in/c.yaml", "# a remark\n" + sofa("convert in/a.deck - --to yaml").stdout)
    sofa("convert in/a.deck in/d.csv --rename 1=Austin")
    # Each of these differs in one figure: the budget, a benefit, a cost or a bound.
    for at, (old, new) in enumerate(
        [("2 5", "2 6"), ("2.5", "2.6"), ("C 3 3", "C 3 2"), ("B 2 1", "B 2 0")]
    ):
        write(f"in/e{at}.deck", DECK.replace(old, new))
    data = sofa_json("compare in", status=1)
    firsts = [each["same_problem_as"] for each in data["comparisons"]]
    assert firsts == [None, *["in/a.deck"] * 3, *[None] * 4]
    assert data["totals"]["files"] == 8


@pytest.mark.parametrize(
    ("text", "currency"),
    [
        *[("cost (€)", "euros"), ("Cost, kEUR", "euros"), ("£1,000", "pounds"), ("CHF", "CHF")],
        *[("cost (zł)", "PLN"), ("₺", "₺"), ("Kosten (kr)", "kroner"), ("coût", None)],
        *[("cost ($M)", "dollars"), ("US$", "dollars"), ("C$", "CAD"), ("Canadian dollars", "CAD")],
        *[(innocent, None) for innocent in ("cost", "Europe", "compound cost", "years", "1,000")],
    ],
)
def test_the_currency_that_a_text_states(text, currency):
    assert currency_in(text) == currency


def test_different_currencies_are_named_and_never_added(sofa, sofa_json):
    write("in/a.csv", table(cost="cost (€)"))
    write("in/b.csv", table(cost="cost (£)", budget=5))
    data = sofa_json("compare in", status=1)
    sums = "spent misallocated overspend extra_spending avoidable_cost unspent"
    assert {data["totals"][key] for key in sums.split()} == {None}
    assert (data["by_district"], data["totals"]["loss_percent"]["most"]) == ([], 70)
    said = opening(sofa("compare in", status=1))
    assert "euros and pounds, so no money is added up" in said
    assert "$" not in said


def test_a_column_may_state_the_currency(sofa_json):
    write("a.csv", "district,cost,benefit,Currency,Remark\nA,1,1,GBP,not euros\nB,1,1,,\n")
    assert sofa_json("compare a.csv --budget 2")["currencies"] == ["pounds"]


def test_a_file_that_states_no_currency_goes_with_the_rest(sofa, sofa_json):
    write("in/a.csv", table(cost="cost (€)"))
    write("in/b.deck")
    assert sofa_json("compare in", status=1)["totals"]["spent"] == 9
    assert sofa("compare in --summary", status=1).stdout.count("euros") == 1
    write("in/a.csv", table(cost="cost ($)"))
    assert "stated in" not in sofa("compare in", status=1).stdout


@pytest.mark.parametrize("kind", workbooks.KINDS)
def test_a_workbook_may_state_its_currency_in_a_number_format(sofa_json, kind):
    rows = [["District", "Cost", "Benefit"], ["A", workbooks.Shown(1, '#,##0" €"'), 1]]
    write(f"a.{kind}", workbooks.saved(kind, workbooks.Page(rows)))
    assert sofa_json(f"compare a.{kind} --budget 1", status=1)["currencies"] == ["euros"]


def test_the_summarys_rows_can_be_added_up(sofa):
    write("in/a.csv", table())
    write("in/b.csv", table(budget=5))
    write("in/c.csv", (ARCHIVES / "near-tie.csv").read_bytes())
    write("in/d.csv", "District,Cost,Benefit,Budget\nA,1,1,3\nA,2,1,\nB,1,1,\n")
    batch = library.compare_files("in")
    report = library.make_report(batch, summary=True)
    for column in ("spent", "avoidable_cost", "unspent", "misallocated"):
        assert sum(row[column] for row in report.rows()) == getattr(batch.totals, column) > 0
    assert report.render("text") == sofa("compare in --summary", status=1).stdout


def test_a_batch_fails_if_a_file_could_not_be_read(sofa):
    assert library.compare_files(write("bad.deck", "nonsense")).fails
    assert not library.compare_files("example.deck", budget="46M").fails


def test_the_recorded_command_gives_the_same_report(sofa, sofa_json):
    write("-x.deck")
    write("my pages/-x.lst", sofa("run -- -x.deck").stdout)
    options = "--format json --printouts 'my pages' --expect 1981 --exact --infn -5 --shrink"
    data = sofa_json(f"compare {options} --repair last-stage-reset -- -x.deck")
    _, name, *words = shlex.split(data["command"])
    assert sofa_json(shlex.join([name, "--format", "json", *words])) == data


def test_a_name_with_a_space_is_linked_in_the_opening(sofa):
    write("in/year one.csv", table())
    page = sofa("compare in example.deck --format html", status=1).stdout
    (anchor,) = re.findall(r'href="#([^"]+)">in/year one.csv', page.partition("<h2")[0])
    assert f'id="{anchor}"' in page
