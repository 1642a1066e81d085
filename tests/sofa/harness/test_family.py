import json
from itertools import product

import pytest

from sofa.harness.campaign.family import Family


@pytest.mark.slow
@pytest.mark.parametrize(("districts", "plans"), [(1, 1), (1, 3), (2, 1), (3, 1)])
def test_it_has_every_deck_once(districts, plans):
    one_district = list(product(product((1, 2, 3), (0, 1, 2)), repeat=plans))
    expected = set()
    for rows in product(one_district, repeat=districts):
        least, most = (sum(pick(cost for cost, _ in row) for row in rows) for pick in (min, max))
        expected |= {(budget, rows) for budget in range(least - 1, most + 2)}
    family = Family(districts, plans)
    found = [
        (p.budget, tuple(tuple((plan.cost, plan.benefit) for plan in d.plans) for d in p.districts))
        for p in map(family.problem, range(family.size))
    ]
    assert (set(found), len(found)) == (expected, len(expected))


def test_a_family_that_is_too_large_is_refused_with_its_count(sofa):
    assert [Family(2, 2).size, Family(3, 2).size] == [31_347, 3_011_499]
    assert "282,195,171" in sofa("campaign --exhaustive --districts 4 --plans 2", status=2).stderr


@pytest.mark.slow
def test_the_report_claims_just_the_decks_that_were_tried(sofa, sofa_json, tmp_path):
    line = "campaign --exhaustive --districts 2 --plans 1"
    assert sofa(line).stdout.startswith("In all 243 decks")
    assert sofa(f"{line} --start 200 --log a.jsonl").stdout.startswith("In 43 of the 243 decks")
    sofa("campaign --exhaustive --districts 2 --plans 2 --start 9000 --count 9 --log b.jsonl")
    entry = json.loads((tmp_path / "b.jsonl").read_text().splitlines()[0])
    assert sofa(entry["replay"].split("|")[0].removeprefix("sofa")).stdout == entry["deck"]


@pytest.mark.parametrize("options", ["--districts 2", "--districts 2 --plans 1 --seed 1"])
def test_options_that_do_not_go_with_it(sofa, options):
    assert "--exhaustive: found" in sofa(f"campaign --exhaustive {options}", status=2).stderr
