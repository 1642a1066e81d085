"""Which view shows which result."""

from dataclasses import replace
from typing import Any, cast

from sofa.comparison import Comparison
from sofa.errors import InputError
from sofa.formats.origin import Origin, origin_of
from sofa.harness.audit import Audit
from sofa.harness.baseline import AcceptedBaseline, BaselineCheck, RecordedBaseline
from sofa.harness.batch import Batch, Compared
from sofa.harness.campaign import Campaign
from sofa.harness.sweep import Sweep
from sofa.options import EXPLORER, ReadOptions
from sofa.original.run import Run
from sofa.ports import Verification
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.reports.explorer.page import PUBLISHED, explorer_page
from sofa.reports.report import Report
from sofa.reports.views.audit import audit_report
from sofa.reports.views.baseline import acceptance_report, baseline_report, recording_report
from sofa.reports.views.batch import batch_of, batch_report, comparison_report, summary_report
from sofa.reports.views.campaign import campaign_report
from sofa.reports.views.run import run_report
from sofa.reports.views.solution import certificate_files, solution_report
from sofa.reports.views.sweep import sweep_report
from sofa.reports.views.verification import verification_report
from sofa.shell import command_line
from sofa.solvers import Solution

Result = (
    Solution
    | Run
    | Comparison
    | Batch
    | Sweep
    | Campaign
    | Audit
    | Verification
    | BaselineCheck
    | RecordedBaseline
    | AcceptedBaseline
)


def report_of(result: Result) -> Report:
    result = cast(Result, _with_text_names(result))
    match result:
        case Solution():
            return solution_report(result, _origin(result.problem))
        case Run():
            return run_report(result, _origin(result.problem), result.problem)
        case Comparison():
            return comparison_report([Compared(_origin(result.problem), result)])
        case Batch():
            return batch_report(result)
        case Sweep():
            in_code = _origin(result.problem)
            return sweep_report(result, result.origin or in_code)
        case Campaign():
            return campaign_report(result)
        case Audit():
            return report_of_audit(result)
        case Verification():
            return verification_report(result)
        case BaselineCheck():
            return baseline_report(result)
        case RecordedBaseline():
            return recording_report(result)
        case AcceptedBaseline():
            return acceptance_report(result)


def summary_of(result: Result, whole: Report) -> Report:
    """What `compare --summary` prints in place of the whole report."""
    if isinstance(result, Comparison):
        result = batch_of([Compared(_origin(result.problem), _with_text_names(result))])
    if not isinstance(result, Batch):
        kind = type(result).__name__
        raise InputError(f"summary: found a sofa.{kind}, expected a sofa.Batch or sofa.Comparison")
    return summary_report(whole, result)


def report_of_audit(audit: Audit, *, whole: bool = False) -> Report:
    """With the certificate and the explorer, which go in its folder."""
    command = command_line(["sofa", "audit", *(["--record", audit.record] if audit.record else [])])

    def extras() -> dict[str, str]:
        explorer = explorer_page(audit.comparison, audit.record or PUBLISHED)
        return {**certificate_files(audit.comparison.corrected), EXPLORER: explorer}

    return replace(audit_report(audit, command, whole=whole), extras=extras)


def _origin(problem: Problem | None) -> Origin:
    return Origin("", "", ReadOptions()) if problem is None else origin_of(problem)


def _with_text_names(result: Any) -> Any:
    """The result that the same problem would have given, had its names all been text."""
    problem = getattr(result, "problem", None)
    if problem is None or (renamed := problem.with_text_names()) is problem:
        return result
    match result:
        case Solution():
            allocation = result.allocation and Allocation(renamed, result.plans)
            stages = tuple(replace(each, district=str(each.district)) for each in result.stages)
            return replace(result, problem=renamed, allocation=allocation, stages=stages)
        case Run():
            rows = tuple(replace(row, district=str(row.district)) for row in result.districts)
            return replace(result, problem=renamed, districts=rows)
        case Comparison():
            run, optimum = map(_with_text_names, (result.legacy, result.corrected))
            return replace(result, legacy=run, corrected=optimum)
    return replace(result, problem=renamed)
