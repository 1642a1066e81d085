"""Problems in YAML and JSON."""

from decimal import Decimal

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.documents.shapes import (
    Misshapen,
    check_version,
    mapping,
    optional,
    placed_in,
    scalar,
    sequence,
)
from sofa.formats.documents.trees import Tree, TreePath
from sofa.formats.draft import PROBLEM_SCHEMA_VERSION, Draft, as_seen, clean_name
from sofa.formats.numerals import is_residue, on_residue, parse_number, parse_unit
from sofa.problem import District, Plan, Problem


def read_document(tree: Tree, text: str) -> Draft:
    with placed_in(text):
        check_version(tree, PROBLEM_SCHEMA_VERSION)
        top = mapping(tree, (), ("districts",), ("budget", "unit", "schema_version"))
        districts: dict[str, District] = {}
        residues: list[str] = []
        for index, node in enumerate(sequence(top["districts"], ("districts",))):
            district = _district(node, ("districts", index), str(index + 1), residues)
            if districts.setdefault(as_seen(district.name), district) is not district:
                message = f"found a second district {shown(district.name)}, expected each name once"
                raise Misshapen(("districts", index, "name"), message)
        return Draft(
            list(districts.values()),
            optional(top, (), "budget", parse_number),
            optional(top, (), "unit", parse_unit),
            [on_residue(text) for text in residues[:1]],
        )


def _district(tree: Tree, path: TreePath, default_name: str, residues: list[str]) -> District:
    node = mapping(tree, path, ("plans",), ("name", "minimum", "maximum"))
    name = scalar(node, path, "name", _name) if "name" in node else default_name
    plans = sequence(node["plans"], (*path, "plans"))
    try:
        return District(
            name,
            tuple(_plan(plan, (*path, "plans", at), residues) for at, plan in enumerate(plans)),
            optional(node, path, "minimum", parse_number),
            optional(node, path, "maximum", parse_number),
        )
    except InputError as error:
        raise Misshapen((*path, "minimum"), str(error)) from None


def _plan(tree: Tree, path: TreePath, residues: list[str]) -> Plan:
    node = mapping(tree, path, ("cost", "benefit"), ("name",))
    for key in ("cost", "benefit"):
        if isinstance(node[key], str) and is_residue(node[key]):
            residues.append(node[key])
            node = node | {key: "0"}
    return Plan(
        scalar(node, path, "cost", parse_number),
        scalar(node, path, "benefit", _benefit),
        None if node.get("name") is None else scalar(node, path, "name", clean_name) or None,
    )


def _benefit(text: str) -> Decimal:
    return parse_number(text, money=False)


def _name(text: str) -> str:
    if name := clean_name(text):
        return name
    raise InputError("found nothing, expected a name")


def as_document(problem: Problem) -> dict[str, object]:
    def present(**values: object) -> dict[str, object]:
        return {key: value for key, value in values.items() if value is not None}

    districts = [
        present(
            name=district.name,
            minimum=district.minimum,
            maximum=district.maximum,
            plans=[present(name=p.name, cost=p.cost, benefit=p.benefit) for p in district.plans],
        )
        for district in problem.districts
    ]
    return present(
        schema_version=PROBLEM_SCHEMA_VERSION,
        budget=problem.budget,
        unit=problem.unit,
        districts=districts,
    )
