"""Checking one page, printed by the original program or by a port of it, line by line."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import get_args

from emulator.integers import quotient
from emulator.lost_page import Layout
from sofa.comparison import Comparison, money
from sofa.error_wording import shown
from sofa.harness.pages.check import PageLine, PrintoutCheck
from sofa.harness.pages.damage import salvage
from sofa.harness.pages.data_page import scan_any_page
from sofa.harness.pages.fewest_repairs import fewest_repairs
from sofa.harness.pages.judge import Judge, Judgement, differing_lines, lines_of
from sofa.harness.pages.page import TOTAL, Lines, Page, is_unread
from sofa.harness.pages.reply import Ending, Reply, excerpt
from sofa.original.quirks import NO_REPAIRS
from sofa.original.run import Run, run_deck
from sofa.problem import Problem
from sofa.solvers.menu import is_feasible


@dataclass(frozen=True)
class PrintedPage:
    """A page that has been read, and not yet judged."""

    file: str
    reply: Reply
    rows: Page
    damaged: dict[int, str]  # the words of each line that cannot be read, by its number
    unreadable: str | None  # what is wrong with the first of those


def check_printout(
    file: str, text: str, comparison: Comparison, *, exact: bool = False, any_page: bool = False
) -> PrintoutCheck:
    """Read a page and judge it."""
    page = read_page(file, text, comparison.problem, any_page=any_page)
    return judge_page(page, comparison, exact=exact)


def read_page(file: str, text: str, problem: Problem, *, any_page: bool = False) -> PrintedPage:
    """Find the table on a page. This needs no solving.

    Raises InputError if there is none, unless the page may be a refusal, or `any_page` is given.
    """
    numbers = {each.name: str(n) for n, each in enumerate(problem.districts, start=1)}
    scan = scan_any_page(text, numbers)
    rows, lines = salvage(scan, _labels(problem)) if scan.is_one_table else ({}, [])
    if lines:
        damaged = {line.number: " ".join(line.words) for line in lines}
        first = lines[0].number
        quoted = shown(damaged[first], most=100)
        unreadable = f"line {first} looks like a row of the table, and cannot be read: {quoted}"
        reply = Reply(excerpt(text), Ending.TABLE, {label: row[1] for label, row in rows.items()})
        return PrintedPage(file, reply, rows, damaged, unreadable)
    reply = Reply.of_scan(scan, text)
    may_be_a_refusal = reply.refused and (reply.says_infeasible or not is_feasible(problem))
    if scan.fault and not (any_page or may_be_a_refusal):
        raise scan.fault
    fault = str(scan.fault) if reply.ending is Ending.UNREADABLE else None
    return PrintedPage(file, reply, rows, {}, fault)


def _labels(problem: Problem) -> list[str]:
    return [*(str(number + 1) for number in range(len(problem.districts))), TOTAL]


def judge_page(page: PrintedPage, comparison: Comparison, *, exact: bool = False) -> PrintoutCheck:
    """Hold a page to the 1981 program, then to the optimum, and then to the repaired programs."""
    judge = Judge(comparison.problem, page.reply, exact=exact, infn=comparison.legacy.infn)
    judge.optimum = comparison.corrected
    run, to_1981 = _against_1981(judge, comparison.legacy)
    to_optimum = judge.against_optimum()
    lines = _lines(page, judge, lines_of(run), to_1981, to_optimum)
    check = PrintoutCheck(
        page.file,
        lines,
        is_optimal=to_optimum.matches and not page.unreadable,
        excuse=to_1981.excuse,
        rightly_refused=judge.rightly_refused,
        slack=judge.slack,
        exact=exact,
        trouble=page.reply.failure,
        says_infeasible=page.reply.says_infeasible,
        layout=None if page.unreadable else run.layout,
        assumptions=tuple(run.assumptions if run.layout else ()),
        unreadable=page.unreadable,
    )
    if not check.has_table:
        return replace(check, may_match=True, why_unidentified=judge.spending.why_unknown)

    fits = to_optimum.matches or not any(line.differs for line in lines)
    if not fits and run.status != "not-run":
        repairs, is_complete = fewest_repairs(judge)
        fits, named = bool(repairs), () if page.unreadable else repairs
        check = replace(check, repairs=named, all_repairs_tried=is_complete)
    if not fits and _has_other_districts(judge, lines_of(run)):
        why = "its districts or their bounds are not this deck's"
        return replace(check, may_be_another_decks=True, why_unidentified=why)
    if page.unreadable:
        return replace(check, may_match=fits, why_unidentified="part of it cannot be read")
    return _with_its_worth(check, judge, run, comparison)


def _against_1981(judge: Judge, run: Run) -> tuple[Run, Judgement]:
    """The unrepaired run, and the page beside it.

    An undefined run has no page of its own. It may print this one under some layout of storage.
    """
    if run.repairs and run.status != "not-run":
        run = judge.model.run()
    if run.status == "undefined" and judge.reply.lines:
        for layout in get_args(Layout):
            other = run_deck(judge.model.deck, run.infn, layout=layout)
            expected = lines_of(other)
            if not differing_lines(judge.reply.lines, expected, judge.allowed_slack):
                return other, Judgement(True, expected)
    return run, judge.against(NO_REPAIRS)


def _lines(
    page: PrintedPage, judge: Judge, emulator: Lines, to_1981: Judgement, to_optimum: Judgement
) -> tuple[PageLine, ...]:
    """A line for each district, for any other that the page has, and for the total."""
    *districts, _ = _labels(judge.problem)
    strangers = sorted(page.rows.keys() - {*districts, TOTAL})
    not_as_emulator = differing_lines(page.reply.lines, emulator, Decimal(0))

    def line_for(label: str) -> PageLine:
        number, figures = page.rows.get(label) or (None, None)
        optimum = to_optimum.expected[label][-2:] if label in to_optimum.expected else None
        line = PageLine(label, number, None, emulator.get(label), optimum)
        if number in page.damaged:
            may_match = to_1981.agrees_on(label) or label not in not_as_emulator
            return replace(line, damaged=page.damaged[number], may_match=may_match)
        near_emulator, near_optimum = to_1981.agrees_on(label), to_optimum.agrees_on(label)
        return replace(line, page=figures, near_emulator=near_emulator, near_optimum=near_optimum)

    return tuple(map(line_for, (*districts, *strangers, TOTAL)))


def _has_other_districts(judge: Judge, emulator: Lines) -> bool:
    """Whether the page has a district that the deck lacks, or a bound that is not the deck's."""
    page, unit = judge.reply.lines, judge.unit
    labels = _labels(judge.problem)
    for label, district in zip(labels, judge.problem.districts, strict=False):
        bounds = district.bounds
        for at, printed in enumerate(page.get(label, ())[:-2]):
            own = [bounds[at], emulator[label][at] if label in emulator else None]
            own += [Decimal(quotient(int(bounds[at]), unit) * unit)] if unit else []
            if printed is not None and not is_unread(printed) and printed not in own:
                return True
    return not page.keys() <= {*labels}


def _with_its_worth(
    check: PrintoutCheck, judge: Judge, run: Run, comparison: Comparison
) -> PrintoutCheck:
    """The check, with what the page's plans deliver and cost."""
    spending, best = judge.spending, comparison.corrected.allocation
    # A truthful page of an optimum has its costs in full. The 1981 program's may not.
    if check.is_optimal and not (check.matches_emulator and _cuts_costs(run, judge.problem)):
        spending = spending.in_full()
    chosen = spending.allocation
    if chosen is None:
        return replace(
            check, why_unidentified=spending.why_unknown, benefit_range=spending.benefit_range
        )
    if comparison.delivered and comparison.delivered.chosen_plans == chosen.chosen_plans:
        avoidable = comparison.avoidable_cost
    else:
        avoidable = money.avoidable_cost(chosen, best)
    check = replace(check, delivered=chosen, avoidable_cost=avoidable)
    if best is None:
        return check
    has_other = None
    if not money.is_optimal(chosen, best):
        known = comparison.has_other_optimum
        has_other = money.has_other_optimum(best) if known is None else known
    return replace(
        check,
        share_lost=money.share_lost(chosen, best),
        misallocated=money.misallocation(chosen, best),
        has_other_optimum=has_other,
    )


def _cuts_costs(run: Run, problem: Problem) -> bool:
    """Whether the run prints a cost that is not its plan's."""
    pairs = zip(run.districts, problem.districts, strict=True)
    return not run.layout and any(d.plans[row.plan - 1].cost != row.cost for row, d in pairs)
