"""Why a run went wrong: each cause's effect, the wrong turn, and the lines to blame."""

from collections.abc import Collection, Iterator

from sofa.comparison import Comparison
from sofa.comparison.causes import Effect
from sofa.comparison.kinds import Kind
from sofa.harness.catalogue import load_catalogue
from sofa.original.quirks import Quirk
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Code, Heading, Paragraph, Table
from sofa.reports.views.wording import figure


def own_effect(effect: Effect) -> str:
    """The gravest thing that it does."""
    deeds = {
        Kind.NO_RESULT: "gives no table",
        Kind.MISSED_INFEASIBILITY: "prints a table",
        Kind.OVER_BUDGET: "overspends",
        Kind.OUT_OF_BOUNDS: "breaks a bound",
        Kind.SUBOPTIMAL: f"loses {figure(effect.loss)}",
        Kind.MISREPORTED: "only misprints a figure",
    }
    return next(deed for kind, deed in deeds.items() if kind in effect.kinds)


def attempts_table(comparison: Comparison) -> Iterator[Block]:
    """The wrong turn: each plan that the program added up there."""
    story = comparison.story
    if not (story and story.stage and story.tried):
        return
    plans = comparison.problem.districts[story.stage - 1].plans
    in_f = "won F" if story.earning_plan == story.best_sum_plan else "left in F"
    marks = (
        (story.earning_plan, in_f),
        (story.best_sum_plan, "best sum"),
        (story.held_plan, "left in D"),
    )
    rows = [
        [
            str(tried.plan),
            tried.sum,
            ", ".join(mark for plan, mark in marks if plan == tried.plan),
            plain(plans[tried.plan - 1].benefit),
            tried.return_before,
            dollars(plans[tried.plan - 1].cost),
            str(tried.state_before),
        ]
        for tried in story.tried
    ]
    yield Paragraph(
        f"These plans were tried at D({story.stage},{story.state}), in this order. A sum is the "
        "plan's benefit plus F for the earlier districts, at the state that the plan leaves them."
    )
    headers = ["Plan", "Sum", "Outcome", "Benefit", "Earlier F", "Cost", "State left"]
    yield Table(headers, rows, "rrlrrrr")


def symptoms() -> dict[Quirk, str]:
    return {entry.name: entry.symptom for entry in load_catalogue()}


def meanings_table(causes: Collection[str]) -> Table:
    """Wherever a report names one of these causes, the name links to its row."""
    named = [quirk for quirk in symptoms() if quirk in causes]
    rows = [[quirk, symptoms()[quirk]] for quirk in named]
    return Table(["Cause", "What goes wrong"], rows, "ll", prose=True, explains=named)


def explanation_of(cause: Quirk) -> Iterator[Block]:
    entry = next(entry for entry in load_catalogue() if entry.name == cause)
    where = ", ".join(entry.sites)
    yield Paragraph(
        f"{entry.symptom} The fault is at {where}. {entry.cause} The repair: {entry.fix}"
    )
    if entry.patch:
        yield Code(entry.patch, "diff")


def patch_blocks(comparison: Comparison) -> Iterator[Block]:
    """The gravest cause first."""
    for effect in comparison.effects:
        yield Heading(effect.cause, level=3, explains=effect.cause)
        yield from explanation_of(effect.cause)
