"""Allocations as tables and charts. What matters most is leftmost, where a phone shows it."""

from collections.abc import Sequence

from sofa.comparison import Comparison
from sofa.problem.allocation import Allocation, Choice
from sofa.problem.exact import difference, dollars, plain
from sofa.reports.report import Block, Chart, Table
from sofa.reports.views import wording
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import NOTHING, figure, money

CHARTED_DISTRICTS = 30
PAIRED_UP_TO = 12  # districts; beyond that, a chart shows only the differences


def plan_label(choice: Choice) -> str:
    return f"{choice.plan} ({choice.plan_name})" if choice.plan_name else str(choice.plan)


def change(before: Choice, after: Choice) -> str:
    name = f"district {after.district}" if after.district.isdigit() else after.district
    return f"{name}: plan {before.plan} to {plan_label(after)}"


def _columns(allocation: Allocation) -> tuple[list[str], list[str], list[str]]:
    """Plans, costs and benefits, each with its total."""
    choices = allocation.choices
    return (
        [*map(plan_label, choices), ""],
        [*(dollars(choice.cost) for choice in choices), dollars(allocation.cost)],
        [*(plain(choice.benefit) for choice in choices), plain(allocation.benefit)],
    )


def _table(
    names: Sequence[str], columns: dict[str, list[str]], plans: dict[str, Allocation | None]
) -> Table:
    """`plans` has what each column of plans shows. Named plans are text, so they go last."""
    named = [
        heading
        for heading, allocation in plans.items()
        if allocation and any(choice.plan_name for choice in allocation.choices)
    ]
    order = [*(name for name in columns if name not in named), *named]
    rows = zip([*names, "Total"], *(columns[name] for name in order), strict=True)
    align = "l" + "r" * (len(order) - len(named)) + "l" * len(named)
    return Table(["District", *order], list(rows), align)


def in_reading_order(table: Table, chart: Chart) -> list[Block]:
    """A long table would put the chart out of sight."""
    return [chart, table] if len(table.rows) > PAIRED_UP_TO + 1 else [table, chart]


def allocation_table(allocation: Allocation) -> Table:
    names = [choice.district for choice in allocation.choices]
    columns = dict(zip(("Plan", "Cost", "Benefit"), _columns(allocation), strict=True))
    return _table(names, columns, {"Plan": allocation})


def _label_of_best(comparison: Comparison) -> str:
    return "Optimum" if comparison.is_proven else "Best found"


def side_by_side(comparison: Comparison) -> Table:
    run, chosen, best = comparison.legacy, comparison.delivered, comparison.corrected.allocation
    columns: dict[str, list[str]] = {}
    label = _label_of_best(comparison)
    if best:
        columns["Best plan"], columns["Best cost"], columns[label] = _columns(best)
    if chosen:
        columns["1981 plan"], columns["1981 cost"], columns["Delivered"] = _columns(chosen)
        texts = (row.benefit_text for row in run.districts)
        columns["Printed"] = [*texts, run.total_benefit_text or NOTHING]
        printed_costs = [*(money(row.cost) for row in run.districts), money(run.total_cost)]
        if printed_costs != columns["1981 cost"]:
            columns["Printed cost"] = printed_costs
    if chosen and best and comparison.is_proven:
        pairs = zip(best.choices, chosen.choices, strict=True)
        losses = [*(difference(b.benefit, c.benefit) for b, c in pairs), comparison.loss]
        columns["Loss"] = [figure(loss) if loss else "" for loss in losses]
    first = ("Loss", label, "Delivered", "Printed")
    leading = {name: columns[name] for name in first if name in columns}
    names = [district.name for district in comparison.problem.districts]
    return _table(names, leading | columns, {"Best plan": best, "1981 plan": chosen})


def spending_chart(allocation: Allocation, name: str, label: str = "Optimum") -> Chart:
    choices, caption = allocation.choices, "What each district is given."
    if len(choices) > PAIRED_UP_TO:
        choices = tuple(sorted(choices, key=lambda choice: -choice.cost)[:CHARTED_DISTRICTS])
    if len(choices) < len(allocation.choices):
        caption = f"The {len(choices)} of {len(allocation.choices):,} districts given the most."
    names, costs = [choice.district for choice in choices], [choice.cost for choice in choices]
    return Chart(name, caption, lambda: charts().allocations(names, {label: costs}))


def allocation_chart(comparison: Comparison, name: str) -> Chart:
    chosen, best = comparison.delivered, comparison.corrected.allocation
    label = _label_of_best(comparison)
    if not (chosen and best):
        only = best or chosen
        assert only is not None
        return spending_chart(only, name, label if best else wording.LEGACY_SERIES)
    if len(best.plans) <= PAIRED_UP_TO:
        names = [choice.district for choice in best.choices]
        both = {wording.LEGACY_SERIES: chosen, label: best}
        costs = {who: [choice.cost for choice in each.choices] for who, each in both.items()}
        caption = "What each district is given."
        return Chart(name, caption, lambda: charts().allocations(names, costs))
    pairs = zip(chosen.choices, best.choices, strict=True)
    gaps = [(old.district, difference(old.cost, new.cost)) for old, new in pairs]
    gaps = sorted((gap for gap in gaps if gap[1]), key=lambda gap: -abs(gap[1]))
    if not gaps:
        return spending_chart(best, name, label)
    caption = (
        f"The {len(gaps):,} of {len(best.plans):,} districts whose money differs, largest first."
    )
    return Chart(name, caption, lambda: charts().differences(gaps[:CHARTED_DISTRICTS], label))
