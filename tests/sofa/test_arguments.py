"""What the public functions say to the wrong kind of argument."""

from decimal import Decimal

import numpy
import pytest

import sofa as package
from tests.problems import PUBLISHED
from tests.recordings import EXAMPLE


@pytest.mark.parametrize("function", [package.solve, package.run, package.compare])
def test_a_path_is_no_problem(function):
    for path in (EXAMPLE, str(EXAMPLE)):
        with pytest.raises(package.InputError, match=r"sofa\.read_problem"):
            function(path)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("memory_limit_mb", lambda: package.solve(PUBLISHED, memory_limit_mb="1G")),
        ("time_limit", lambda: package.compare(PUBLISHED, time_limit="soon")),
        ("time_limit", lambda: package.run_sweep(PUBLISHED, time_limit=-1)),
        ("gap", lambda: package.solve(PUBLISHED, gap="small")),
        ("infn", lambda: package.run(PUBLISHED, infn=-(2**40))),
        ("repairs", lambda: package.run(PUBLISHED, [1])),
        ("trace", lambda: package.run(PUBLISHED, trace="no")),
        ("start", lambda: package.run_sweep(PUBLISHED, start="lots")),
        ("count", lambda: package.run_campaign(count=1.5)),
        ("count", lambda: package.run_campaign()),
        ("jobs", lambda: package.run_campaign(1, jobs=0)),
        ("on_progress", lambda: package.run_campaign(1, on_progress=True)),
        ("seed", lambda: package.generate_problem(seed="one")),
        ("paths", lambda: package.compare_files([PUBLISHED])),
        ("paths", lambda: package.compare_files([])),
        ("expect", lambda: package.compare_files("x", expect="1982")),
        ("path", lambda: package.read_problem(None)),
        ("skip_rows", lambda: package.read_problem(EXAMPLE, skip_rows="six")),
        ("sheet", lambda: package.read_problem(EXAMPLE, sheet=2)),
        ("skiprows", lambda: package.read_problem(EXAMPLE, skiprows=6)),
        ("to", lambda: package.write_problem(PUBLISHED, "x", to="pdf")),
        ("result", lambda: package.make_report(PUBLISHED)),
        ("format", lambda: package.make_report(package.run(PUBLISHED)).render("junit")),
        *[
            ("unit", lambda unit=unit: PUBLISHED.with_unit(unit))
            for unit in (0, -10, 1.5, "finest")
        ],
        ("unit", lambda: package.Problem(1, PUBLISHED.districts, -1)),
        ("cost", lambda: PUBLISHED.districts[0].admits(None)),
        ("time_limit", lambda: package.solve(PUBLISHED, time_limit=Decimal("NaN"))),
        ("repairs", lambda: package.run(PUBLISHED, iter([1]))),
        ("paths", lambda: package.compare_files(b"decks")),
        ("paths", lambda: package.compare_files({3})),
        ("rename", lambda: package.read_problem(EXAMPLE, rename=iter([1]))),
        ("on_progress", lambda: package.run_sweep(PUBLISHED, on_progress=lambda done: None)),
        ("folder", lambda: package.make_report(package.run(PUBLISHED)).save("a\0")),
        ("format", lambda: package.make_report(package.run(PUBLISHED)).render(["csv"])),
        ("summary", lambda: package.make_report(package.run(PUBLISHED), summary=True)),
        ("cost", lambda: package.Plan("dear", 1)),
        ("plans", lambda: package.District("a", [(1, 2)])),
        ("minimum", lambda: package.District("a", [package.Plan(1, 2)], minimum="low")),
        ("budget", lambda: package.Problem(None, PUBLISHED.districts)),
        ("districts", lambda: package.Problem(1, PUBLISHED.districts[0])),
    ],
)
def test_a_wrong_argument_is_named(name, call):
    with pytest.raises(package.InputError, match=f"^{name}: "):
        call()


@pytest.mark.slow
def test_what_python_takes_for_a_number_will_do():
    solution = package.solve(PUBLISHED, time_limit=Decimal(60), memory_limit_mb=numpy.int64(99))
    assert solution.status == "optimal"
    assert package.run(PUBLISHED, iter(["early-exit"]), trace=1).trace
    assert package.run_campaign(numpy.int64(2), numpy.int64(1)).count == 2
    assert package.compare(PUBLISHED.with_unit(1e6)).legacy.unit == 10**6
    assert (
        package.read_problem(EXAMPLE, on_note=print, rename=iter(["1=A"])).districts[0].name == "A"
    )
