"""`sofa solve`."""

from typing import Any

from sofa.formats.reading import Origin
from sofa.formats.serialise import to_json
from sofa.problem.allocation import Allocation, Choice
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Paragraph, Report, Table
from sofa.reports.views.wording import origin_data
from sofa.solvers import Solution
from sofa.solvers.certificate import CHECKER, certificate_of, checker_source


def choices_data(choices: tuple[Choice, ...]) -> list[dict[str, Any]]:
    return [
        {"district": c.district, "plan": c.plan, "cost": c.cost, "benefit": c.benefit}
        | ({"plan_name": c.plan_name} if c.plan_name else {})
        for c in choices
    ]


def solution_data(solution: Solution) -> dict[str, Any]:
    return {
        "status": solution.status,
        "districts": choices_data(solution.districts),
        "total_cost": solution.total_cost,
        "total_benefit": solution.total_benefit,
        "budget": solution.problem.budget,
        "method": solution.method,
        "reason": solution.reason,
        "shortfall": solution.shortfall,
    }


def plan_label(choice: Choice) -> str:
    return f"{choice.plan} ({choice.plan_name})" if choice.plan_name else str(choice.plan)


def allocation_table(allocation: Allocation) -> Table:
    rows = [
        [c.district, plan_label(c), dollars(c.cost), plain(c.benefit)] for c in allocation.choices
    ]
    rows.append(["Total", "", dollars(allocation.cost), plain(allocation.benefit)])
    return Table(["District", "Plan", "Cost", "Benefit"], rows, "llrr")


def certificate_files(solution: Solution) -> dict[str, str]:
    """What --out writes so that the optimum can be proved without us."""
    certificate = certificate_of(solution)
    return (
        {"certificate.json": to_json(certificate), CHECKER: checker_source()} if certificate else {}
    )


def solution_report(solution: Solution, origin: Origin) -> Report:
    allocation, blocks = solution.allocation, list[Block]()
    if solution.status == "infeasible":
        finding = [f"The problem is infeasible: {solution.reason}."]
    else:
        finding = [f"The solver stopped because {solution.reason}."] if solution.reason else []
    if allocation:
        subject = "The optimum" if solution.status == "optimal" else "The best allocation found"
        finding.insert(
            0,
            f"{subject} delivers {plain(allocation.benefit)} for {dollars(allocation.cost)} of "
            f"a budget of {dollars(solution.problem.budget)}.",
        )
        blocks.append(allocation_table(allocation))
    if solution.statistics.get("states_generated") == 0:
        blocks.append(
            Paragraph("Method dp: its bound settled this before any state was generated.")
        )
    elif solution.statistics:
        counts = (f"{name.replace('_', ' ')} {n:,}" for name, n in solution.statistics.items())
        blocks.append(Paragraph(f"Method {solution.method}: {', '.join(counts)}."))
    data = solution_data(solution)
    data |= {"statistics": dict(solution.statistics), "input": origin_data(origin)}
    rows = [[c.district, c.plan, c.cost, c.benefit, c.plan_name] for c in solution.districts]
    header = ["district", "plan", "cost", "benefit", "plan_name"]
    return Report("The exact optimum", finding, blocks, data, [header, *rows])
