"""One comparison, in words, as blocks and as data."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from emulator import ASSUMED_INFN
from sofa.comparison import Comparison
from sofa.comparison.kinds import MEANINGS, Kind
from sofa.formats.origin import display_name
from sofa.harness.batch import Compared
from sofa.options import FINEST
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.original.stops import cannot_be_loaded, has_run_to_show, plain_reason
from sofa.problem.exact import dollars, plain
from sofa.reports.report import (
    Block,
    Bullets,
    Code,
    Detail,
    Heading,
    Paragraph,
)
from sofa.reports.views import wording, worth
from sofa.reports.views.allocations import allocation_chart, in_reading_order, side_by_side
from sofa.reports.views.causes import attempts_table, own_effect, patch_blocks
from sofa.reports.views.printout import (
    printout_blocks,
    printout_data,
    printout_findings,
)
from sofa.reports.views.run import run_data
from sofa.reports.views.solution import choices_data, solution_data
from sofa.reports.views.wording import counted, figure, listed, money
from sofa.shell import with_input
from sofa.solvers import Solution

# The quirks through which the order of the cards decides, and not the benefits.
_BLIND_CHOICE = {Quirk.DECISION_OVERWRITE, Quirk.LAST_STAGE_RESET}


def comparison_data(comparison: Comparison) -> dict[str, Any]:
    delivered = comparison.delivered
    return {
        "diverges": comparison.diverges,
        "verdict": comparison.verdict,
        "unexplained": comparison.unexplained,
        "kinds": comparison.kinds,
        "causes": comparison.causes,
        "established_causes": comparison.established_causes,
        "overspend": comparison.overspend,
        "at_finest_unit": _finest_data(comparison.at_finest),
        "effects": list(map(asdict, comparison.effects)),
        "tie": comparison.tie,
        "loss": comparison.loss,
        "loss_percent": comparison.loss_percent,
        "loss_range": comparison.loss_range,
        "avoidable_cost": comparison.avoidable_cost,
        "unspent": comparison.unspent,
        "misallocated": comparison.misallocated,
        "has_other_optimum": comparison.has_other_optimum,
        "extra_spending": comparison.extra_spending,
        "overspends_by_truncation": comparison.overspends_by_truncation,
        "repairs": comparison.repairs,
        "delivered_benefit": comparison.delivered_benefit,
        "delivered_cost": delivered.cost if delivered else None,
        "delivered": choices_data(delivered.choices) if delivered else [],
        "story": asdict(comparison.story) if comparison.story else None,
        "checked_on_transcription": comparison.legacy.job is not None,
        "legacy": run_data(comparison.legacy, comparison.problem),
        "corrected": solution_data(comparison.corrected),
    }


def _finest_data(other: Comparison | None) -> dict[str, Any] | None:
    if other is None:
        return None
    keys = ("kinds", "loss", "delivered_benefit", "overspend")
    run = {"unit": other.legacy.unit, "status": other.legacy.status, "plans": other.legacy.plans}
    return run | {key: getattr(other, key) for key in keys}


def what_happened(comparison: Comparison) -> str:
    return with_repairs(comparison.repairs, _outcome(comparison))


def with_repairs(repairs: Sequence[Quirk], sentence: str) -> str:
    if not repairs:
        return sentence
    which = "every quirk" if len(repairs) == len(Quirk) else listed(repairs)
    return f"With {which} repaired, {sentence[0].lower()}{sentence[1:]}"


def _outcome(comparison: Comparison) -> str:
    run, chosen, best = comparison.legacy, comparison.delivered, comparison.corrected.allocation
    truth = f"the optimum is {plain(best.benefit)}" if best else "no allocation is feasible"
    if not comparison.is_proven:
        truth = _what_is_known(comparison.corrected)
    if run.status == "infeasible":
        said = f"The program says that no allocation is feasible: {run.reason}."
        return f"{said} But {truth}." if best else said
    if chosen is None:
        why = plain_reason(run, comparison.problem)
        verb = (
            "cannot be given this problem" if run.status == "not-run" else "has no defined result"
        )
        return f"The 1981 program {verb}: {why}. {truth[0].upper()}{truth[1:]}."
    if comparison.tie and not comparison.diverges:
        tie = f"A tie: the two programs choose different plans worth {plain(chosen.benefit)}."
        return tie + _extra_spending(comparison)
    if comparison.is_proven and not comparison.diverges:
        return f"The two programs agree: {plain(chosen.benefit)} for {dollars(chosen.cost)}."
    deeds = [f"prints {run.total_benefit_text}", f"delivers {plain(chosen.benefit)}"]
    if comparison.overspend:
        deeds.append(f"overspends by {dollars(comparison.overspend)}")
    if Kind.OUT_OF_BOUNDS in comparison.kinds:
        deeds.append(f"breaks the bounds of {counted(len(chosen.out_of_bounds), 'district')}")
    if not comparison.is_proven:
        remarks = _range_of_loss(comparison) + _truncation(comparison)
        return f"The 1981 program {listed(deeds)}; {truth}.{remarks}"
    if comparison.kinds == (Kind.MISREPORTED,):
        said = f"The 1981 program chooses an optimal allocation but misprints it; {truth}."
        return said + _extra_spending(comparison)
    loss = f", so {figure(comparison.loss)} is lost" if Kind.SUBOPTIMAL in comparison.kinds else ""
    return f"The 1981 program {listed(deeds)}; {truth}{loss}.{_truncation(comparison)}"


def _extra_spending(comparison: Comparison) -> str:
    chosen, best = comparison.delivered, comparison.corrected.allocation
    if not (comparison.extra_spending and chosen and best):
        return ""
    return (
        f" The 1981 program spends {dollars(chosen.cost)} where {dollars(best.cost)} buys the same "
        f"benefit, which is {dollars(comparison.extra_spending)} of extra spending. "
        "That is the avoidable cost."
    )


def _truncation(comparison: Comparison) -> str:
    if not comparison.overspends_by_truncation:
        return ""
    return (
        " UNIT's truncation is what lets it overspend: the program cuts each cost down to a "
        f"multiple of {money(comparison.legacy.unit)}, and at those costs its plans fit the "
        "budget (unit-truncation)."
    )


def _what_is_known(best: Solution) -> str:
    return (
        f"the optimum is not proven, since {best.reason}: the best found is "
        f"{figure(best.total_benefit)}, and none can exceed {figure(best.bound)}"
    )


def _range_of_loss(comparison: Comparison) -> str:
    if not (comparison.loss_range and comparison.admissible):
        return ""
    least, most = comparison.loss_range
    if least == 0:
        return f" So it loses at most {plain(most)}, and perhaps nothing."
    return f" So it loses between {plain(least)} and {plain(most)}."


def _worth(comparison: Comparison) -> list[str]:
    """What the loss comes to, as a share and in money. An optimal run has nothing to add."""
    chosen, best = comparison.delivered, comparison.proven_optimum
    if not (chosen and best) or (comparison.admissible and not comparison.loss):
        return []
    lost = comparison.share_lost
    first = [
        f"The loss is {wording.share(lost)} of the optimum." if lost and lost > 0 else "",
        worth.avoidable_cost_sentence(chosen, comparison.avoidable_cost),
        worth.unspent_sentence(chosen),
    ]
    second = worth.misallocated_sentence(
        comparison.misallocated,
        chosen.cost,
        worth.spent_beyond(chosen, best),
        comparison.has_other_optimum,
    )
    return list(filter(None, [" ".join(filter(None, first)), second]))


def hangs_on_order(item: Compared) -> bool:
    """Whether the result may hang on the order of a file's rows. A deck's order is history."""
    favours_the_last = not _BLIND_CHOICE.issubset(item.comparison.repairs)
    is_from_rows = bool(item.origin.sha256 or item.origin.extents) and not item.origin.is_deck
    return is_from_rows and favours_the_last and item.comparison.delivered is not None


def _unit_assumed(comparison: Comparison) -> list[str]:
    run, other = comparison.legacy, comparison.at_finest
    if not run.unit_note or cannot_be_loaded(run):
        return []
    if other is None:
        return [run.unit_note]
    if other.delivered is None:
        outcome = "would have no defined result"
    else:
        outcome = f"would deliver {plain(other.delivered.benefit)}"
        outcome += f" and overspend by {dollars(other.overspend)}" if other.overspend else ""
    return [
        f"{run.unit_note} The result depends on that choice: at the finest UNIT that fits, "
        f"{money(other.legacy.unit)} (--unit finest), the program {outcome}."
    ]


def assumptions(item: Compared) -> list[str]:
    comparison = item.comparison
    best = [choice.plan for choice in comparison.corrected.districts]
    who = "The optimum" if comparison.is_proven else "The best allocation found"
    chosen: dict[str, list[Sequence[int]]] = {who: [best]}
    chosen["The 1981 program"] = [comparison.legacy.plans]
    assumed = [
        *_unit_assumed(comparison),
        *wording.caveats(item.origin, comparison.problem, chosen),
    ]
    if comparison.corrected.status == "infeasible":
        assumed += wording.do_nothing_hint(comparison.problem)
    if item.origin.options.unit == FINEST and comparison.legacy.unit:
        assumed.insert(0, f"UNIT is {dollars(comparison.legacy.unit)}, the finest that fits.")
    return assumed


def blame(comparison: Comparison) -> list[str]:
    if comparison.unexplained:
        return ["UNEXPLAINED: repairing every known quirk does not remove this divergence."]
    if comparison.necessary:
        return [
            f"Not every cause could be worked out, but they include {listed(comparison.necessary)}."
        ]
    if comparison.verdict == "not-attempted" and comparison.legacy.status != "not-run":
        if not comparison.diverges:
            return []
        return ["No cause was established; the reason is given below."]
    if len(comparison.causes) == 1:
        left = " that is left" if comparison.repairs else ""
        return [f"The one cause{left} is {comparison.causes[0]}."]
    weighed = [f"{effect.cause} ({own_effect(effect)})" for effect in comparison.effects]
    return [f"The causes, with what each does by itself: {listed(weighed)}."] if weighed else []


def evidence_blocks(comparison: Comparison, chart_name: str) -> Iterator[Block]:
    if comparison.delivered or comparison.corrected.allocation:
        chart = allocation_chart(comparison, chart_name)
        yield from in_reading_order(side_by_side(comparison), chart)
    if comparison.story and comparison.legacy.status != "not-run":
        yield Paragraph(comparison.story.text)


def _explanations(comparison: Comparison) -> Iterator[Block]:
    items = [f"{MEANINGS[kind].capitalize()} ({kind})." for kind in comparison.kinds]
    if comparison.tie and comparison.diverges:
        items.append("The two allocations differ but are equally good, which is no divergence.")
    if items:
        yield Bullets(items)
    if comparison.causes:
        yield Heading("The causes" if comparison.causes[1:] else "The cause")
        yield from patch_blocks(comparison)
    if comparison.story and comparison.legacy.status != "not-run":
        yield Heading("The evidence")
        yield Paragraph(wording.TERMS)
        yield Paragraph(comparison.story.text)
        yield Detail(list(attempts_table(comparison)))


def repair_argument(repairs: Sequence[Quirk]) -> str:
    return "all" if len(repairs) == len(Quirk) else ",".join(repairs)


def replay_command(shrunk: Comparison) -> str:
    options = "" if shrunk.legacy.infn == ASSUMED_INFN else f" --infn {shrunk.legacy.infn}"
    if shrunk.repairs:
        options += f" --repair {repair_argument(shrunk.repairs)}"
    return with_input(f"sofa compare -{options}", Deck.of(shrunk.problem).text())


def _is_another_program(item: Compared) -> bool:
    """Whether the page given is not the 1981 program's, whose story is then not the page's."""
    return item.printout is not None and not item.printout.matches_emulator


def file_blocks(item: Compared) -> Iterator[Block]:
    """The whole account of a file that is compared by itself."""
    comparison = item.comparison
    yield from wording.reading_blocks(item.origin)
    if item.printout and item.printout.has_table:
        yield Heading("The page, line by line")
    if item.printout:
        yield from printout_blocks(item.printout)
    if _is_another_program(item):
        yield Paragraph("Without --printout, this command explains the 1981 program's own run.")
    else:
        if comparison.delivered or comparison.corrected.allocation:
            yield Heading("The result")
            chart = allocation_chart(comparison, "allocations")
            if hangs_on_order(item):
                yield Paragraph(
                    f"This result may hang on the file's order. {wording.ORDER_MATTERS}"
                )
            yield from in_reading_order(side_by_side(comparison), chart)
        yield from _explanations(comparison)
    if item.shrunk:
        yield Heading("A smaller deck")
        yield from _shrunk_blocks(item.shrunk)
    run = comparison.legacy
    explore = wording.command(
        "explore", [item.origin], infn=None if run.infn == ASSUMED_INFN else run.infn
    )
    is_the_1981_run = not (comparison.repairs or _is_another_program(item))
    if explore and comparison.diverges and has_run_to_show(run) and is_the_1981_run:
        yield Paragraph("To step through the 1981 run in a browser:")
        yield Code(explore)


def file_section(item: Compared) -> Iterator[Block]:
    """A file among many. What its causes mean is said once, elsewhere in the report."""
    comparison = item.comparison
    name = display_name(item.origin.file)
    yield Heading(name, level=3, file=name)
    if item.printout:
        yield Paragraph(" ".join(printout_findings(item.printout, item.comparison)))
        if not item.printout.same_as_emulator:
            yield from printout_blocks(item.printout)
    yield Paragraph(" ".join(_account_of_run(item)))
    if comparison.delivered or comparison.corrected.allocation:
        yield side_by_side(comparison)
    if comparison.story and comparison.legacy.status != "not-run":
        yield Paragraph(comparison.story.text)
    yield from wording.reading_blocks(item.origin)
    if item.shrunk:
        yield from _shrunk_blocks(item.shrunk)


def _shrunk_blocks(shrunk: Comparison) -> Iterator[Block]:
    problem = shrunk.problem
    yield Paragraph(
        f"Shrunk to {counted(len(problem.districts), 'district')} and "
        f"{counted(problem.plan_count, 'plan')}, with the same kinds and causes. To replay it:"
    )
    yield Code(replay_command(shrunk))


def _account_of_run(item: Compared) -> list[str]:
    comparison = item.comparison
    return [what_happened(comparison), *_worth(comparison), *assumptions(item), *blame(comparison)]


def finding_of(item: Compared) -> list[str]:
    finding = _account_of_run(item)
    if _is_another_program(item):
        finding = [f"For comparison only: {what_happened(item.comparison)}", *assumptions(item)]
    return (
        [*printout_findings(item.printout, item.comparison), *finding] if item.printout else finding
    )


def file_data(item: Compared) -> dict[str, Any]:
    data = {"file": item.origin.file or None, **comparison_data(item.comparison)}
    data["same_problem_as"] = item.same_problem_as
    data["input"] = wording.input_data(item.origin, item.comparison.problem)
    if item.shrunk:
        data["shrunk"] = {
            "deck": Deck.of(item.shrunk.problem).text(),
            "kinds": item.shrunk.kinds,
            "causes": item.shrunk.causes,
            "replay": replay_command(item.shrunk),
        }
    if item.printout:
        data["printout"] = printout_data(item.printout)
    return data
