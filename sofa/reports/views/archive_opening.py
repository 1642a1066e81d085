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
    measured = [item for item in batch.items if item.comparison.share_lost is not None]
    if measured:
        worst = worst_first(measured)[0]
        most, runs = worst.comparison.share_lost, counted(len(measured), "run")
        if most and most > 0:
            median = percent(batch.totals.loss_percent.median)
            yield f"Over {runs}, right or wrong, the median loss is {median} of the best benefit."
            yield f"The worst is {share(most)}, in {display_name(worst.origin.file)}."
        else:
            yield f"Over {runs}, no benefit is lost."
    unmeasured = (item.comparison for item in batch.items if item.comparison.share_lost is None)
    if losing := sum((each.loss or 0) > 0 for each in unmeasured):
        yield f"Benefit is lost in {counted(losing, 'file')} whose optimum is not above zero."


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
        yield f"The runs spend {money(totals.spent)}. Their avoidable cost is not known."
    elif batch.is_in_one_currency:
        meaning = "no cheaper plans deliver as much"
        if totals.avoidable_cost:
            meaning = "as much benefit could be had for that much less"
        avoidable, spent = money(totals.avoidable_cost), money(totals.spent)
        yield f"The avoidable cost is {avoidable} of the {spent} spent: {meaning}."
        if lacking:
            yield f"That leaves out {counted(lacking, 'file')}, for which it is not known."
    if left_out := totals.files - totals.counted + len(batch.not_reached):
        yield f"These figures leave out {counted(left_out, 'file')}, listed below."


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
    if winners or losers:
        yield f"Beside the best allocations, {'; '.join(filter(None, [winners, losers]))}."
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
        f"{display_name(item.origin.file)} is the same as {display_name(item.same_problem_as)}"
        for item in batch.items
        if item.same_problem_as is not None
    ]
    if copies:
        yield f"The totals count some figures more than once: {wording.first_few(copies, 2)}."
