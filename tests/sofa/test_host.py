"""The library in someone else's Python: threads, processes and decimal contexts."""

import csv
import dataclasses
import decimal
import gc
import io
import os
import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest

import emulator
import sofa as package
from benchmarks.instances import instance
from sofa.harness.baseline.recording import NothingRecorded
from sofa.harness.campaign.profiles import generate
from tests.baselines import DECK, TABLE, write
from tests.problems import PUBLISHED, problem_of

pytestmark = pytest.mark.slow

# Few digits, another rounding, a small e, and an error for whatever can be one.
HOSTILE = decimal.Context(3, decimal.ROUND_UP, -9, 9, 0, 1, traps=list(decimal.Context().flags))


def drifted():
    package.record_baseline("base.yaml", write("a.deck"))
    write("a.deck", DECK.replace("6.5", "7.123456"))
    return package.check_baseline("base.yaml")


def with_pages():
    write(
        "in/a.csv", "district,cost ($000),benefit,budget\nA,1234.5,1.2345,9876.5\nB,2345.6,77.77,\n"
    )
    package.write_problem(generate("off-unit", 1, 8), "in/b.deck")
    write("pages/b.lst", package.run(generate("off-unit", 1, 8), "decision-overwrite").page)
    return package.compare_files("in", printouts="pages", shrink=True)


def doubt():
    found = []
    table = io.StringIO(TABLE.replace("Waco,1,", "Waco,1.0000000000000002,"))
    package.read_problem(table, 3, on_doubt=found.append)
    return found[0]


RESULTS = {
    "AcceptedBaseline": lambda: drifted() and package.accept_baseline("base.yaml"),
    "Audit": package.run_audit,
    "BaselineCheck": drifted,
    "Batch": with_pages,
    "Campaign": lambda: package.run_campaign(6, 1, ["realistic", "billions"], districts=3),
    "Comparison": lambda: package.compare(generate("off-unit", 1, 8)),
    "District": lambda: package.District("a", [package.Plan(1234.5, "1e-7")], 1, "1e9"),
    "DistrictTotal": lambda: with_pages().by_district[0],
    "Doubt": doubt,
    "Plan": lambda: package.Plan("1234.5678", 0.1, "seal"),
    "Problem": lambda: package.shrink(PUBLISHED).with_budget(123456.75),
    "RecordedBaseline": lambda: package.record_baseline("base.yaml", write("a.deck")),
    "ResultReport": lambda: package.make_report(with_pages(), summary=True),
    "Run": lambda: package.run(PUBLISHED, compiler="watfiv", trace=True),
    "Solution": lambda: package.solve(PUBLISHED, gap="7.5"),
    "Sweep": lambda: package.run_sweep(PUBLISHED, "44.5M", "47.5M"),
    "Totals": lambda: with_pages().totals,
    "Verification": lambda: package.verify(lambda _: package.run(PUBLISHED).page, decks=PUBLISHED),
}


def all_that_it_shows(result):
    """Its public attributes, which are read in the caller's context, and its report."""
    names = [name for name in dir(result) if not name.startswith("_") and name != "table"]
    values = [result, *(getattr(result, name) for name in names if name != "example_families")]
    if isinstance(result, package.ResultReport):
        values += [result.rows(), result.to_dict(), result.render("html"), result._repr_html_()]
    elif type(result) in package.reports.results.Result.__args__:
        values.append(package.make_report(result).render("markdown"))
    described = repr(result)
    with decimal.localcontext(decimal.DefaultContext):
        return [described, *(repr(value) for value in values[1:] if not callable(value))]


def test_every_public_class_is_tried():
    classes = {name for name in package.__all__ if name[0].isupper() and "Error" not in name}
    assert classes == RESULTS.keys()


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_the_same_under_any_context_and_in_another_process(sofa, name):
    package.make_report  # noqa: B018 (it loads sofa.reports)
    with decimal.localcontext(HOSTILE) as context:
        result = RESULTS[name]()
        shown = all_that_it_shows(result)
        assert decimal.getcontext() is context
        assert not any(context.flags.values())
    assert type(result).__name__ == name
    assert shown == all_that_it_shows(RESULTS[name]())
    copy = pickle.loads(pickle.dumps(result))
    assert shown == all_that_it_shows(copy)
    assert not dataclasses.is_dataclass(result) or copy == result


def test_a_context_that_is_set_before_the_import_changes_nothing():
    work = "import sofa; print(sofa.make_report(sofa.run_campaign(3, 1)), sofa.run(sofa.example()))"
    setting = (
        "import decimal; usual = decimal.DefaultContext; usual.prec, usual.Emax = 3, 5; "
        "usual.traps[decimal.Inexact] = True; decimal.setcontext(usual.copy()); "
    )
    plain, hostile = (
        subprocess.run([sys.executable, "-c", first + work], capture_output=True, check=True).stdout
        for first in ("", setting)
    )
    assert plain == hostile


@pytest.mark.parametrize(
    "fail",
    [
        lambda: package.record_baseline("base.yaml", write("bad.deck", "junk")),
        lambda: package.verify(lambda _: "no table"),
        lambda: package.solve(instance("dollars", 25, 25, seed=1), memory_limit_mb=0),
        lambda: package.solve(generate("statewide", 1, 0), "enumerate"),
        lambda: package.run(problem_of(1, [(1, "1e20")])),
        lambda: package.run("a.deck"),
        lambda: package.read_problem("absent.deck"),
        lambda: emulator.run_job(["A    x"], compiler="watfiv"),
    ],
)
def test_an_error_crosses_processes_whole(sofa, fail):
    with pytest.raises((package.SofaError, ValueError)) as raised:
        fail()
    error, copy = raised.value, pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))
    assert not isinstance(error, NothingRecorded) or copy.failures


def test_threads_get_the_same_bytes_and_leave_every_setting_as_it_was():
    def settings():
        globals_ = csv.field_size_limit(), gc.isenabled(), list(warnings.filters), dict(os.environ)
        return dict(matplotlib.rcParams), sys.modules["__main__"], globals_

    def work(number):
        if number % 3 == 2:
            return repr(package.run_campaign(2, 1, jobs=2, districts=2))
        problem = package.read_problem(io.StringIO(TABLE + "Waco,3,7\n" * 300), 4)
        return package.make_report(package.solve(problem)).render("html")

    expected = [work(0), work(0), work(2)] * 2
    interval = sys.getswitchinterval()
    with matplotlib.rc_context({"font.size": 30, "svg.fonttype": "path"}):
        before = settings()
        sys.setswitchinterval(1e-5)
        try:
            with ThreadPoolExecutor(6) as pool:
                found = list(pool.map(work, range(6)))
        finally:
            sys.setswitchinterval(interval)
        assert settings() == before
    assert found == expected
