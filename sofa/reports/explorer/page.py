"""The explorer's page: what it says of each run, and the file that holds it all."""

from collections.abc import Callable, Iterator, Sequence
from importlib import resources
from typing import Any

from sofa.comparison import Comparison
from sofa.comparison.money import has_other_optimum
from sofa.harness.catalogue import load_catalogue
from sofa.harness.exploration import Variant, choices_of_repairs, variants
from sofa.host import collector_paused
from sofa.original.quirks import in_order
from sofa.original.stops import has_run_to_show
from sofa.problem import Problem
from sofa.problem.exact import dollars, plain
from sofa.reports.explorer.store import Store
from sofa.reports.explorer.tables import tables_data
from sofa.reports.renderers.webpage import html_environment
from sofa.reports.report import visible
from sofa.reports.views.comparison import what_happened
from sofa.reports.views.wording import NOTHING, figure, money

PUBLISHED = "the published deck (Table VI)"
MOST_STORED = 9_000_000  # characters of tables, so that the page can still be mailed


def explorer_page(
    comparison: Comparison,
    name: str,
    assumptions: Sequence[str] = (),
    on_progress: Callable[[int, int], object] = lambda done, total: None,
) -> str:
    """`name` says what the problem is, and `assumptions` stand beside the headline."""
    environment = html_environment()
    catalogue = {entry.name: entry for entry in load_catalogue()}
    return environment.from_string(_resource("page.html.jinja")).render(
        name=name,
        headline=what_happened(comparison),
        assumptions=assumptions,
        story=list(_story(comparison)),
        is_wrong=comparison.diverges,
        infn=comparison.legacy.infn,
        best=_name_of_the_best(comparison),
        causes=[catalogue[cause] for cause in comparison.established_causes],
        are_all_causes_known=comparison.verdict in ("agrees", "explained"),
        data=_data(comparison, on_progress) if has_run_to_show(comparison.legacy) else None,
        style=_resource("explorer.css"),
        script=_resource("explorer.js"),
    )


def _name_of_the_best(comparison: Comparison) -> str:
    """What the page calls the one allocation against which it holds every run."""
    best = comparison.proven_optimum
    if not comparison.is_proven:
        return "The best found"
    return "One optimum" if best and has_other_optimum(best) is not False else "The optimum"


def _resource(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text("utf-8")


@collector_paused()
def _data(comparison: Comparison, on_progress: Callable[[int, int], object]) -> dict[str, Any]:
    store, by_repairs = Store(), {}
    total = len(choices_of_repairs(comparison))
    on_progress(0, total)
    for done, variant in enumerate(variants(comparison), start=1):
        by_repairs[" ".join(in_order(variant.repairs))] = _variant_data(variant, store)
        on_progress(done, total)
    districts = _districts(comparison.problem)
    return {"districts": districts, "variants": by_repairs, "stored": store.parts}


def _districts(problem: Problem) -> list[dict[str, Any]]:
    return [
        {
            "name": visible(district.name),
            "plans": [(dollars(plan.cost), plain(plan.benefit)) for plan in district.plans],
        }
        for district in problem.districts
    ]


def _variant_data(variant: Variant, store: Store) -> dict[str, Any]:
    comparison = variant.comparison
    if comparison is None:
        headline = "With these repairs, the run is too large to work out."
        if variant.stopped_because:
            headline = f"The run with these repairs was not worked out: {variant.stopped_because}."
        return {"headline": headline, "story": [], "allocation": [], "tables": None}
    tables, story = None, comparison.story
    if variant.tables:
        turn = (story.stage, story.state) if story and story.stage and story.state else None
        size_before = store.size
        tables = tables_data(variant.tables, turn, store)
        if store.size > MOST_STORED:
            store.cut_back_to(size_before)
            tables = None
    return {
        "headline": visible(what_happened(comparison)),
        "isWrong": comparison.diverges,
        "story": [visible(sentence) for sentence in _story(comparison)],
        "allocation": list(_allocation(comparison)),
        "isTie": comparison.tie,
        "loss": None if comparison.loss is None else figure(comparison.loss),
        "tables": tables,
        "stoppedBecause": variant.stopped_because,
    }


def _story(comparison: Comparison) -> Iterator[str]:
    """The commonest fault is first told with no word of D or F."""
    story = comparison.story
    if story is None:
        return
    held, earner = story.held_plan or 0, story.earning_plan
    if story.stage and held > 0 and earner and earner == story.best_plan != held:
        district = comparison.problem.districts[story.stage - 1]
        yield (
            f"For district {district.name}, the program finds that plan {earner} is best, but "
            f"writes down plan {held}. So it pays for plan {held}, and counts on what plan "
            f"{earner} would have given."
        )
    yield story.text


def _allocation(comparison: Comparison) -> Iterator[dict[str, Any]]:
    """A row for each district, and the total."""
    ours, best = comparison.delivered, comparison.corrected.allocation
    printed = [row.benefit_text for row in comparison.legacy.districts]
    for at, district in enumerate(comparison.problem.districts):
        chosen, right = ours.choices[at] if ours else None, best.choices[at] if best else None
        cells = [visible(district.name)]
        for choice in (chosen, right):
            cells += (
                [str(choice.plan), money(choice.cost), figure(choice.benefit)]
                if choice
                else [NOTHING] * 3
            )
        cells.append(printed[at] if ours else NOTHING)
        differs = bool(chosen and right and chosen.plan != right.plan and comparison.diverges)
        yield {"cells": cells, "differs": differs}
    totals = ["Total"]
    for whole in (ours, best):
        totals += ["", money(whole.cost), figure(whole.benefit)] if whole else [NOTHING] * 3
    yield {"cells": [*totals, comparison.legacy.total_benefit_text or NOTHING], "differs": False}
