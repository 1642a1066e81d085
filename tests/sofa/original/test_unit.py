"""The UNIT that is assumed where a problem gives none."""

import pytest

import sofa as package
from benchmarks.instances import instance
from sofa.formats.writing import write_problem
from sofa.original.deck import finest_unit
from tests.problems import PUBLISHED, problem_of

ONE = [(1, 1)]


def test_the_finest_unit_is_the_smallest_that_fits():
    for budget in (600, 601, 1202, 52_000_000):
        unit = finest_unit(problem_of(budget, ONE, ONE))
        assert budget // unit <= 600
        assert unit == 1 or budget // (unit - 1) > 600
    assert finest_unit(problem_of(5, [(1, 1), (6010, 2)], ONE)) == 11


@pytest.mark.slow
def test_an_assumed_unit_stands_beside_the_headline_with_what_the_finest_would_do(sofa, sofa_json):
    table = write_problem(instance("dollars", 25, 25, seed=3), "csv", [])
    (default,) = sofa_json("compare -", stdin=table, status=1)["comparisons"]
    (finest,) = sofa_json("compare - --unit finest", stdin=table, status=1)["comparisons"]
    assert (default["legacy"]["status"], finest["legacy"]["status"]) == ("undefined", "completed")
    assert default["at_finest_unit"]["delivered_benefit"] == finest["delivered_benefit"]
    opening = " ".join(sofa("compare -", stdin=table, status=1).stdout.split("\n\n")[0].split())
    assert "No UNIT was given" in opening
    assert f"(--unit finest), the program would deliver {finest['delivered_benefit']}" in opening
    assert package.compare(PUBLISHED.with_unit(None)).at_finest is None
