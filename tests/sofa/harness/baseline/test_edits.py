import json
from unittest.mock import patch

import pytest

from sofa.harness.baseline import edits, snapshots
from tests.baselines import stored, unwrapped, write

BEFORE = {"A": "1/1 2/2 3/3", "B": "1/4 2/5", "C": "1/6"}


def save(districts, **bounds):
    def plans(text):
        return [dict(zip(("cost", "benefit"), p.split("/"), strict=True)) for p in text.split()]

    listed = [{"name": name, "plans": plans(text)} for name, text in districts.items()]
    listed[0] |= bounds
    write("x.json", json.dumps({"budget": 9, "unit": 1, "districts": listed}))


@pytest.fixture
def edits_between(sofa, sofa_json):
    def find(before, after, **bounds):
        save(before)
        sofa("baseline record base.yaml x.json")
        save(after, **bounds)
        drifts = sofa_json("baseline check base.yaml", status=1)["drifts"]
        return [
            "{district}|{field}|{recorded}|{current}".format(**drift)
            for drift in drifts
            if drift["district"] or drift["field"] == "order"
        ]

    return find


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        (BEFORE | {"B": "1/4 2/5.50"}, ["B|plan 2|cost 2, benefit 5|cost 2, benefit 5.5"]),
        (BEFORE | {"A": "0/0 1/1 2/2 3/3"}, ["A|plan 1|none|cost 0, benefit 0"]),
        (
            BEFORE | {"A": "2/2 3/3 4/4"},
            ["A|plan 1|cost 1, benefit 1|none", "A|plan 3|none|cost 4, benefit 4"],
        ),
        (
            BEFORE | {"A": "1/1 5/5"},
            ["A|plan 2|cost 2, benefit 2|cost 5, benefit 5", "A|plan 3|cost 3, benefit 3|none"],
        ),
        (BEFORE | {"D": "1/6"}, ["D|district|none|1/6"]),
        ({"A": BEFORE["A"], "C": "1/6"}, ["B|district|1/4 2/5|none"]),
        ({"A": BEFORE["A"], "Z": BEFORE["B"], "C": "1/6"}, ["Z|name|B|Z"]),
        # As in a deck, where taking one out renumbers the rest.
        (
            {"A": BEFORE["B"], "B": "1/6"},
            ["A|district|1/1 2/2 3/3|none", "A|name|B|A", "B|name|C|B"],
        ),
        ({"B": BEFORE["B"], "A": BEFORE["A"], "C": "1/6"}, ["|order|A, B, C|B, A, C"]),
    ],
)
def test_an_edit_is_shown_where_it_was_made(edits_between, after, expected):
    assert edits_between(BEFORE, after) == expected


def test_districts_that_are_alike_keep_their_own_names(edits_between):
    before, after = {"1": "1/1", "1.0": "1/1", "x": "1/1"}, {"1": "1/2", "1.0": "1/1", "x": "1/1"}
    assert edits_between(before, after) == ["1|plan 1|cost 1, benefit 1|cost 1, benefit 2"]


def test_one_edit_among_many_equal_plans_is_one_edit(edits_between):
    before, after = ({"A": f"{'1/1 ' * 150}{plan} {'1/1 ' * 100}"} for plan in ("2/2", "2/3"))
    assert edits_between(before, after) == ["A|plan 151|cost 2, benefit 2|cost 2, benefit 3"]


def test_bounds(edits_between):
    found = edits_between(BEFORE, BEFORE, minimum="1.0", maximum=2)
    assert found == ["A|minimum|none|1", "A|maximum|none|2"]


def test_in_words(sofa, edits_between):
    edits_between(BEFORE, {"A": "1/1 2/2", "B": "1/4 2/6", "D": "1/7 2/8"})
    report = sofa("baseline check base.yaml", status=1).stdout
    assert (
        "- district C removed: $1/6\n"
        "- district A, plan 3 removed: cost $3, benefit 3\n"
        "- district B, plan 2: cost $2, benefit 5 -> cost $2, benefit 6\n"
        "- district D added: $1/7 $2/8\n"
    ) in report
    assert "sha256" not in report
    assert "First find out" not in report


def test_a_flood_of_edits_is_cut_short_but_each_district_is_named(sofa, edits_between):
    before, after = ({f"d{n}": f"1/{n}.{digit}" for n in range(14)} for digit in (1, 2))
    assert len(edits_between(before, after)) == 14
    report = unwrapped(sofa("baseline check base.yaml", status=1).stdout)
    assert "2 more edits, in district d12, d13" in report


@pytest.mark.parametrize(
    ("limit", "most", "expected"),
    [
        ("MOST_PLANS", 6, ["A|plan 3|cost 3, benefit 3|cost 3, benefit 4"]),
        ("MOST_PLANS", 5, ["A|cost/benefit|plans that are not stored|1/1 2/2 and 1 more"]),
        ("MOST_DISTRICTS", 3, ["A|plan 3|cost 3, benefit 3|cost 3, benefit 4"]),
        ("MOST_DISTRICTS", 2, []),
    ],
)
def test_less_is_stored_of_a_large_file(edits_between, limit, most, expected):
    with patch.object(snapshots, limit, most), patch.object(edits, "PLANS_SHOWN", 2):
        assert edits_between(BEFORE, BEFORE | {"A": "1/1 2/2 3/4"}) == expected
    assert ("2/2" in stored()) == (most in (6, 3))


def test_a_hashed_district_is_named_whichever_way_it_is_edited(edits_between):
    other = BEFORE | {"C": "1/7"}
    with patch.object(snapshots, "MOST_PLANS", 0):
        found = edits_between(BEFORE, other) + edits_between(other, BEFORE)
    assert found == [f"C|cost/benefit|plans that are not stored|1/{n}" for n in (7, 6)]
