"""The ledger of the report's claims, and the rule by which one holds."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from sofa.error_wording import located, shown
from sofa.errors import InputError
from sofa.formats.documents.shapes import Misshapen, mapping, optional, placed_in, scalar, sequence
from sofa.formats.documents.trees import Tree, TreePath, parse_yaml
from sofa.formats.reading import read_text
from sofa.harness.audit.checks import CHECKS
from sofa.problem.exact import difference

RELATIONS = ("equal", "at most", "below")


@dataclass(frozen=True)
class Claim:
    id: str
    place: str
    statement: str
    published: Any  # a Decimal or text, or a list or mapping of them
    check: str | None  # None: it cannot be checked, and `note` says why
    given: dict[str, Any]
    relation: str
    note: str | None
    is_printed: bool = True  # or else `published` is only what the statement implies
    counting: str | None = None
    doubt: str | None = None  # why a failure might not be the report's fault


@dataclass(frozen=True)
class RootCause:
    """A reason for which several claims fail. The report calls it a finding."""

    id: str
    weight: str
    title: str
    explanation: str
    claims: tuple[str, ...]


@dataclass(frozen=True)
class Timing:
    """Evidence on the running time. It is recorded, and the emulator cannot compute it."""

    instructions: dict[str, Decimal]  # on the published deck, by compiler
    per_second: tuple[Decimal, ...]  # ratings of the machine

    def seconds(self, compiler: str) -> list[Decimal]:
        return sorted(round(self.instructions[compiler] / speed, 2) for speed in self.per_second)

    def nearest_to(self, seconds: Decimal) -> list[str]:
        """The compilers whose time is nearest to this one, unless that is off by half or more."""
        distances = {
            compiler: min(abs(time - seconds) for time in self.seconds(compiler))
            for compiler in self.instructions
        }
        least = min(distances.values(), default=0)
        return [name for name, distance in distances.items() if distance == least < seconds / 2]


@dataclass(frozen=True)
class Ledger:
    claims: tuple[Claim, ...]
    assumptions: tuple[str, ...]
    root_causes: tuple[RootCause, ...] = ()
    timing: Timing | None = None


def load_ledger(path: Path) -> Ledger:
    with located(str(path)):
        text = read_text(str(path))
        with placed_in(text):
            top = mapping(parse_yaml(text), (), ("claims", "assumptions"), ("findings", "timing"))
            nodes = enumerate(sequence(top["claims"], ("claims",)))
            claims = tuple(_claim(node, ("claims", index)) for index, node in nodes)
            assumptions = tuple(map(str, sequence(top["assumptions"], ("assumptions",))))
            listed = sequence(top["findings"], ("findings",)) if "findings" in top else []
            causes = (_root_cause(node, ("findings", at)) for at, node in enumerate(listed))
            timing = _timing(top["timing"], ("timing",)) if "timing" in top else None
            return Ledger(claims, assumptions, tuple(causes), timing)


def _timing(tree: Tree, path: TreePath) -> Timing:
    node = _with_numbers(mapping(tree, path, ("instructions", "per_second")))
    counts, speeds = node["instructions"], node["per_second"]
    is_shaped = isinstance(counts, dict) and isinstance(speeds, list) and speeds
    if not (
        is_shaped and all(isinstance(n, Decimal) and n > 0 for n in (*counts.values(), *speeds))
    ):
        raise Misshapen(path, "expected a count for each compiler, and a list of speeds above 0")
    return Timing(counts, tuple(speeds))


def _root_cause(tree: Tree, path: TreePath) -> RootCause:
    keys = ("id", "weight", "title", "explanation")
    node = mapping(tree, path, (*keys, "claims"))
    name, weight, title, explanation = (scalar(node, path, key, str) for key in keys)
    claims = tuple(map(str, sequence(node["claims"], (*path, "claims"))))
    return RootCause(name, weight, title, explanation, claims)


def _claim(tree: Tree, path: TreePath) -> Claim:
    texts = ("id", "place", "statement")
    value = "implied" if isinstance(tree, dict) and "implied" in tree else "published"
    may_have = ("check", "given", "relation", "note", "counting", "doubt")
    node = mapping(tree, path, (*texts, value), may_have)

    def one_of(key: str, choices: tuple[str, ...]) -> str | None:
        word = optional(node, path, key, str)
        if word is not None and word not in choices:
            raise Misshapen((*path, key), f"found {shown(word)}, expected {' or '.join(choices)}")
        return word

    check = one_of("check", tuple(CHECKS))
    wanted = tuple(inspect.signature(CHECKS[check]).parameters)[1:] if check else ()
    given = mapping(node.get("given", {}), (*path, "given"), wanted)
    claim_id, place, statement = (scalar(node, path, key, str) for key in texts)
    return Claim(
        claim_id,
        place,
        statement,
        _with_numbers(node[value]),
        check,
        _with_numbers(given),
        one_of("relation", RELATIONS) or "equal",
        optional(node, path, "note", str),
        value == "published",
        optional(node, path, "counting", str),
        optional(node, path, "doubt", str),
    )


def _with_numbers(tree: Tree) -> Any:
    if isinstance(tree, dict):
        return {key: _with_numbers(value) for key, value in tree.items()}
    if isinstance(tree, list):
        return list(map(_with_numbers, tree))
    try:
        number = Decimal(tree)
    except ArithmeticError:
        return tree
    if not number.is_finite() or abs(number.adjusted()) > 99:
        raise InputError(f"found {shown(tree)}, expected a figure that a report could print")
    return number


def mismatches(
    published: Any, computed: Any, relation: str = "equal", path: TreePath = ()
) -> Iterator[tuple[TreePath, Any, Any]]:
    """Each published figure that the computed one does not bear out."""
    if isinstance(published, dict) and isinstance(computed, dict):
        for key in {**published, **computed}:
            yield from mismatches(published.get(key), computed.get(key), relation, (*path, key))
    elif (
        isinstance(published, list)
        and isinstance(computed, list)
        and len(published) == len(computed)
    ):
        for index, pair in enumerate(zip(published, computed, strict=True)):
            yield from mismatches(*pair, relation, (*path, index))
    elif not _bears_out(published, computed, relation):
        yield path, published, computed


def _bears_out(published: Any, computed: Any, relation: str) -> bool:
    if not (isinstance(published, Decimal) and isinstance(computed, Decimal | int)):
        return bool(published == computed)
    if relation != "equal":
        return computed <= published if relation == "at most" else computed < published
    # A figure with decimals stands for everything that rounds to it. A whole number is exact.
    last_place = int(published.as_tuple().exponent)
    tolerance = Decimal(5).scaleb(last_place - 1) if last_place else 0
    return difference(Decimal(computed), published).copy_abs() <= tolerance
