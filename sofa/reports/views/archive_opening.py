"""The first lines of a report on many files, which answer an auditor's questions in turn."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from sofa.formats.origin import display_name
from sofa.harness.batch import Batch, Compared
from sofa.harness.totals import DistrictTotal, is_counted
from sofa.problem.exact import dollars
from sofa.reports.views import wording
from sofa.reports.views.archive_pages import pages_finding
from sofa.reports.views.comparison import hangs_on_order, with_repairs
from sofa.reports.views.wording import counted, listed, money, percent, share


def finding(batch: Batch) -> list[str]:
    parts = _how_many, _obstacles, _loss, _currencies, _worth, _budget, _districts, _copies
    paragraphs = [" ".join(part(batch)) for part in parts]
    return list(filter(None, [*paragraphs, pages_finding(batch)]))


def worst_first(items: Sequence[Compared]) -> list[Compared]:
    """The files by their loss in percent. Those that have no such figure are last."""

    def harm(item: Compared) -> tuple[bool, Fraction, bool]:
        lost = item.comparison.share_lost
        return lost is not None, lost or Fraction(0), item.comparison.diverges

    return sorted(items, key=harm, reverse=True)


def _how_many(batch: Batch) -> Iterator[str]:
    totals = batch.totals
    if not batch.items:
        yield "Nothing was compared."
        return
    files = counted(totals.files, "problem")
    yield with_repairs(
        batch.repairs, f"The two programs diverge on {totals.diverging:,} of {files}."
    )
    diverging = [item.comparison for item in batch.items if item.comparison.diverges]
    wrong = sum(each.delivered is not None for each in diverging)
    if silent := len(diverging) - wrong:
        program = "repaired" if batch.repairs else "1981"
        deeds = [f"prints a wrong table for {wrong:,}"] if wrong else []
        deeds.append(f"has no defined result for {silent:,}")
        yield f"The {program} program {', and '.join(deeds)}."


def _obstacles(batch: Batch) -> Iterator[str]:
    comparisons = [item.comparison for item in batch.items]
    if unexplained := sum(each.unexplained for each in comparisons):
        yield wording.unexplained(unexplained)
    if unproven := sum(not each.is_proven for each in comparisons):
        yield f"The optimum is not proven on {counted(unproven, 'problem')}."
    if bad_files := len(batch.failures) - len(batch.bad_pages):
        yield f"{counted(bad_files, 'file')} could not be compared."
    if batch.bad_pages:
        yield f"{counted(len(batch.bad_pages), 'printed page')} could not be used."


def _loss(batch: Batch) -> Iterator[str]:
    counted_items = [item for item in batch.items if is_counted(item.comparison)]
    shares = [each for item in counted_items if (each := item.comparison.share_lost) is not None]
    runs = f"In the {counted(len(shares), 'run')} that can be measured"
    if shares and max(shares) > 0:
        median, worst = percent(batch.totals.loss_percent.median), worst_first(counted_items)[0]
        yield f"{runs}, the median loss is {median} of the best benefit."
        yield f"The worst is {share(max(shares))}, in {display_name(worst.origin.file)}."
    elif shares:
        yield f"{runs}, no benefit is lost."
    if gaining := sum(each < 0 for each in shares):
        yield f"In {gaining:,} of them the loss is below zero, as the budget or a bound is broken."
    if others := [item.comparison for item in counted_items if item.comparison.share_lost is None]:
        losing = sum(each.loss is not None and each.loss > 0 for each in others)
        yield (
            f"In {counted(len(others), 'more run')} the optimum is not above zero, so the loss has "
            f"no percentage; benefit is lost in {losing:,}."
        )


def _currencies(batch: Batch) -> Iterator[str]:
    if batch.is_in_one_currency:
        yield from wording.currency_note(batch.currencies)
    else:
        names = listed(batch.currencies)
        yield f"The files state different currencies, {names}, so no money is added up."


def _worth(batch: Batch) -> Iterator[str]:
    totals = batch.totals
    if not totals.counted:
        return
    counted_runs = (item.comparison for item in batch.items if is_counted(item.comparison))
    lacking = sum(each.avoidable_cost is None for each in counted_runs)
    if batch.is_in_one_currency and lacking == totals.counted:
        yield f"The runs spend {money(totals.spent)}. There is no figure for the avoidable cost."
    elif batch.is_in_one_currency:
        meaning = "no cheaper plans deliver as much"
        if totals.avoidable_cost:
            meaning = "as much benefit could be had for that much less"
        avoidable, spent = money(totals.avoidable_cost), money(totals.spent)
        yield f"The avoidable cost is {avoidable} of the {spent} spent: {meaning}."
        if lacking:
            yield f"There is no such figure for {counted(lacking, 'run')}."
    if left_out := totals.files - totals.counted + len(batch.not_reached):
        yield f"All these figures leave out {counted(left_out, 'file')}, listed below."


def _budget(batch: Batch) -> Iterator[str]:
    comparisons = [item.comparison for item in batch.items]

    def amount(total: Decimal | None) -> str:
        return "money" if total is None else dollars(total)

    deeds = []
    if over := sum(bool(each.overspend) for each in comparisons):
        by = "" if batch.totals.overspend is None else f" by {amount(batch.totals.overspend)}"
        deeds.append(f"overspends{by} in {counted(over, 'file')}")
    if under := sum(bool(each.unspent) for each in filter(is_counted, comparisons)):
        deeds.append(f"leaves {amount(batch.totals.unspent)} unspent in {counted(under, 'file')}")
    if deeds:
        yield f"The program {', and '.join(deeds)}."


def _districts(batch: Batch) -> Iterator[str]:
    winners = _extreme([each for each in batch.by_district if each.gain > 0], "gained")
    losers = _extreme([each for each in batch.by_district if each.gain < 0], "lost")
    if batch.totals.misallocated and (winners or losers):  # ties alone wrong nobody
        yield f"Against the best allocations, {'; '.join(filter(None, [winners, losers]))}."
        if any(hangs_on_order(item) for item in batch.items if is_counted(item.comparison)):
            yield "Who gained may hang on the order of a file's rows."


def _extreme(districts: Sequence[DistrictTotal], verb: str) -> str | None:
    """Which of them gained most, or lost most. All that share that place are named or counted."""
    if not districts:
        return None
    most = max(each.gain.copy_abs() for each in districts)
    names = [each.district for each in districts if each.gain.copy_abs() == most]
    if len(names) == 1:
        return f"{_called(names[0])} {verb} most, {dollars(most)}"
    who = listed(map(_called, names)) if len(names) <= 3 else counted(len(names), "district")
    return f"{who} {verb} most, {dollars(most)} each"


def _called(name: str) -> str:
    return f"district {name}" if name.isdigit() else name


def _copies(batch: Batch) -> Iterator[str]:
    """A copy may be a second year with the same figures, so it is counted, and pointed out."""
    copies = [
        f"{display_name(item.origin.file)} has the figures of {display_name(item.same_problem_as)}"
        for item in batch.items
        if item.same_problem_as is not None
    ]
    if copies:
        yield f"Some problems are counted more than once: {wording.first_few(copies, 2)}."
