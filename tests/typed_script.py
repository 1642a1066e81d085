"""A user's script that calls every public name. test_library.py runs mypy on it, and runs it."""

import io
from decimal import Decimal
from pathlib import Path

import sofa
from sofa.strategies import problems

plans = [sofa.Plan(1, 2.5), sofa.Plan("2", Decimal(4), name="overlay")]
built = sofa.Problem(10, [sofa.District("a", plans, minimum=1)], unit=1)
budget: Decimal = built.budget
doubts: list[sofa.Doubt] = []
problem: sofa.Problem = sofa.read_problem(
    io.StringIO("Zone,Cost,Benefit\na,1,2\na,2,3\nb,1,2\nb,2,1\nb,9,9\n"),
    budget="3",
    columns={"district": "Zone"},
    skip_rows=[6],
    on_doubt=doubts.append,
)
from_rows: sofa.Problem = sofa.problem_from_rows([{"district": 1, "cost": 1, "benefit": 2}], 3)
sofa.write_problem(problem, Path("decks", "a.json"), on_note=print)
solution: sofa.Solution = sofa.solve(built, "textbook", time_limit=60, gap=0.5)
run: sofa.Run = sofa.run(sofa.example(), ["early-exit"], trace=True)
comparison: sofa.Comparison = sofa.compare(sofa.generate_problem(seed=1, index=2, districts=2))
small: sofa.Problem = sofa.shrink(problem)
batch: sofa.Batch = sofa.compare_files(["decks"], budget=4, unit="finest")
totals: sofa.Totals = batch.totals
districts: tuple[sofa.DistrictTotal, ...] = batch.by_district
sweep: sofa.Sweep = sofa.run_sweep(problem, start=2, stop="4", step=1.0)
campaign: sofa.Campaign = sofa.run_campaign(count=40, seed=1, profiles=["ties"], jobs=2)
recorded: sofa.RecordedBaseline = sofa.record_baseline("base.yaml", Path("decks"))
accepted: sofa.AcceptedBaseline = sofa.accept_baseline("base.yaml", ["decks"], budget=4)
check: sofa.BaselineCheck = sofa.check_baseline("base.yaml")
verification: sofa.Verification = sofa.verify(
    lambda deck: sofa.run(sofa.read_problem(io.StringIO(deck))).page, decks=problem, expect=1981
)
report: sofa.ResultReport = sofa.make_report(comparison)
saved: Path = report.save("out")
text: str = report.render("markdown") + str(report.rows()[0]["file"]) + sofa.__version__
errors: list[type[sofa.SofaError]] = [sofa.InputError, sofa.TooLargeError]
costs = problems(max_districts=2).map(lambda drawn: drawn.budget)


def audited() -> sofa.Audit:
    return sofa.run_audit()


def mistakes() -> None:
    """In strict mode an ignore that is not needed is an error, so mypy must catch each of these."""
    sofa.read_problem("plans.csv", skiprows=6)  # type: ignore[call-arg]
    sofa.compare_files("decks", budgit=6)  # type: ignore[call-arg]
    sofa.solve(problem, memory_limit_mb="1G")  # type: ignore[arg-type]
    sofa.make_report(problem)  # type: ignore[arg-type]
    sofa.no_such_function()  # type: ignore[attr-defined]


print("the script ran once")
