"""The share of broken ports that verify's default decks catch: python -m benchmarks.strength

A mutant counts as broken if it fails a default deck, or one of many other decks. The rest are left
out, since most of them are the same program in other words.
"""

import ast
import copy
import inspect
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import click
from tabulate import tabulate

from sofa.harness.campaign.profiles import profiles_named
from sofa.harness.pages.judge import differing_lines
from sofa.harness.pages.reply import Reply
from sofa.original.deck import Deck
from sofa.original.quirks import NO_REPAIRS
from sofa.original.rounding import rounding_slack
from sofa.ports.decks.drawn import from_mixture, from_profiles
from sofa.ports.faults.mutants import Mutator
from sofa.ports.faults.plain_machine import PlainDeck, Routines, run_plainly
from sofa.ports.faults.slips import SlipKind
from sofa.ports.standard import ORIGINAL
from sofa.ports.trial import Question, Trial
from sofa.ports.verification import Request
from sofa.ports.verifier import schedule_of
from tests import rewrite_port

OTHER_DECKS = 400
SMALL = 40  # plans; the other decks are no larger, to save time
QUICK = 75  # plans; to save time, the transcription is not run on larger default decks
PORT_SECONDS = 10

_OTHER_OPERATORS: dict[type, list[type]] = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.FloorDiv],
    ast.FloorDiv: [ast.Mod],
    ast.Or: [ast.And],
}

Fails = Callable[[Question], bool]


def _other_decks() -> list[Question]:
    profiles = profiles_named(["all"])
    drawn = [from_mixture(1, index) for index in range(OTHER_DECKS // 2)]
    drawn += [from_profiles(profiles, 1, index) for index in range(OTHER_DECKS // 2)]
    return [question for question in drawn if question.problem.plan_count <= SMALL]


def _row(
    name: str,
    mutants: Iterable[tuple[str, Fails]],
    default: Sequence[Question],
    other: Sequence[Question],
) -> list[str]:
    count = caught = missed = 0
    for description, fails in mutants:
        count += 1
        if any(map(fails, default)):
            caught += 1
        elif any(map(fails, other)):
            missed += 1
            click.echo(f"missed: {description}", err=True)
    return [name, str(count), str(caught + missed), str(caught)]


def _of_transcription(questions: Sequence[Question]) -> Iterator[tuple[str, Fails]]:
    mutator, judged = Mutator(NO_REPAIRS), {}
    for question in questions:
        is_quick = question.problem.plan_count <= QUICK
        if is_quick and not Trial(question, Reply(""), exact=False).held_to(ORIGINAL).excuse:
            deck = PlainDeck.of(Deck.of(question.problem))
            run = run_plainly(mutator.compiled(None), deck, most_work=10**7)
            judged[id(question)] = deck, run, rounding_slack(question.problem)

    def fails(routines: Routines, question: Question) -> bool:
        if id(question) not in judged:
            return False
        deck, right, slack = judged[id(question)]
        run = run_plainly(routines, deck, most_work=10 * right.work + 20_000)
        return bool(differing_lines(run.lines, right.lines, slack))

    for mutant in mutator.mutants():
        if mutant.kind is SlipKind.UNLIKE_NAME:
            continue
        routines = mutator.compiled(mutant)
        name = f"{mutant.routine} {mutant.label} {mutant.change}"
        yield name, lambda question, routines=routines: fails(routines, question)


class _WithoutSlips(ast.NodeTransformer):
    """Cuts the branches that only a named slip takes, where a change could make no difference."""

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        is_slip = ast.unparse(node.test).startswith("'")
        return self.visit(node.orelse) if is_slip else self.generic_visit(node)


def _one_token_changes(tree: ast.AST) -> Iterator[tuple[str, ast.AST]]:
    for at, node in enumerate(ast.walk(tree)):
        changes: list[tuple[str, Any]] = []
        if isinstance(node, ast.Compare):
            for place, operator in enumerate(node.ops):
                for other in _OTHER_OPERATORS.get(type(operator), []):
                    changes.append(("ops", [*node.ops[:place], other(), *node.ops[place + 1 :]]))
        elif isinstance(node, ast.BinOp | ast.BoolOp):
            changes = [("op", other()) for other in _OTHER_OPERATORS.get(type(node.op), [])]
        elif isinstance(node, ast.Constant) and type(node.value) is int:
            changes = [("value", node.value + step) for step in (-1, 1)]
        for field, value in changes:
            changed = copy.deepcopy(tree)
            target: Any = list(ast.walk(changed))[at]
            setattr(target, field, value)
            yield f"line {target.lineno}: {ast.unparse(target)}", changed


def _failing(page: Callable[..., str], *slips: str) -> Fails:
    def fails(question: Question) -> bool:
        signal.alarm(PORT_SECONDS)
        try:
            text = page(question.deck, *slips)
        except Exception:
            return True
        finally:
            signal.alarm(0)
        return not Trial(question, Reply.of(text), exact=False).is_right

    return fails


def _of_correct_port() -> Iterator[tuple[str, Fails]]:
    tree = _WithoutSlips().visit(ast.parse(inspect.getsource(rewrite_port)))
    for description, changed in _one_token_changes(tree):
        names: dict[str, Any] = {}
        exec(compile(changed, "mutant", "exec"), names)
        yield description, _failing(names["page"])


def _time_is_up(*_: object) -> None:
    raise TimeoutError


@click.command()
def main() -> None:
    signal.signal(signal.SIGALRM, _time_is_up)
    plan = schedule_of(Request(None, 0, (), (), None, False, 10))
    default, other = sorted(plan, key=lambda question: question.problem.plan_count), _other_decks()
    slips = [(slip, _failing(rewrite_port.page, slip)) for slip in rewrite_port.SLIPS]
    rows = [
        _row("The transcription", _of_transcription([*default, *other]), default, other),
        _row("A correct port", _of_correct_port(), default, other),
        _row("The same, with a slip at an edge", slips, default, other),
    ]
    click.echo(tabulate(rows, ["Mutants of", "Made", "Broken", "Caught"], "pipe"))
    click.echo(f"\n{len(default)} default decks, and {len(other)} others.")


if __name__ == "__main__":
    main()
