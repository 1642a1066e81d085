"""The report's claims, each beside what was computed."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from sofa.harness.audit import Audit, CheckedClaim
from sofa.harness.audit.ledger import mismatches
from sofa.reports.report import Block, Heading, Paragraph, Table
from sofa.reports.views.wording import NOTHING


def _formatted(value: Any) -> str:
    if isinstance(value, list):
        return " / ".join(map(_formatted, value))
    if isinstance(value, dict):
        count = sum(len(part) if isinstance(part, list) else 1 for part in value.values())
        return f"{count} figures"
    if isinstance(value, Decimal | int):
        number = Decimal(value)
        if number.adjusted() > 15:
            return f"{number:.{min(len(number.as_tuple().digits) - 1, 9)}e}"
        if number >= 10**6 and not number % 10**6:
            return f"{int(number) // 10**6}M"
        return f"{number:,f}"
    return NOTHING if value is None else str(value)


def _published_and_computed(finding: CheckedClaim) -> tuple[str, str]:
    """The published and computed values; of a whole table, only the figures that differ."""
    claim = finding.claim
    if isinstance(claim.published, dict) and isinstance(finding.computed, dict):
        wrong = list(mismatches(claim.published, finding.computed))
        if not wrong:
            return _formatted(claim.published), "the same"
        places = [
            " ".join(f"row {step + 1}" if isinstance(step, int) else step for step in path[::-1])
            for path, _, _ in wrong
        ]
        published = (
            f"{place.replace('_', ' ')}: {_formatted(value)}"
            for place, (_, value, _) in zip(places, wrong, strict=True)
        )
        return "; ".join(published), "; ".join(_formatted(value) for _, _, value in wrong)
    computed = f"{_formatted(finding.computed)} {claim.counting or ''}".rstrip()
    if not claim.is_printed:
        return NOTHING, computed
    relation = "" if claim.relation == "equal" else f"{claim.relation} "
    return relation + _formatted(claim.published), computed


def _findings_by_claim(audit: Audit) -> dict[str, str]:
    causes = enumerate(audit.root_causes, start=1)
    return {claim: f"{n} ({cause.weight})" for n, cause in causes for claim in cause.claims}


def claim_blocks(audit: Audit) -> Iterator[Block]:
    verdicts = [finding.verdict for finding in audit.findings]
    yield Heading("Each claim")
    yield Paragraph(
        f"Of {len(verdicts)} claims, {verdicts.count('holds')} hold, {verdicts.count('fails')} "
        f"fail and {verdicts.count('uncheckable')} cannot be checked. One fault can fail several, "
        "so weigh the findings and not this count. The statements are in our words. A dash under "
        "Published means that the report prints no value. M is a million."
    )
    numbers = _findings_by_claim(audit)
    rows = []
    for number, found in enumerate(audit.findings, start=1):
        claim = found.claim
        note = f" Note: {claim.note}" if claim.note else ""
        finding = numbers.get(claim.id, "")
        statement = f"{number}. {claim.statement}{note}"
        rows.append(
            [statement, found.verdict, finding, *_published_and_computed(found), claim.place]
        )
    headers = ["Claim", "Verdict", "Finding", "Published", "Computed", "Place"]
    yield Table(headers, rows, "llllll", prose=True)


def claims_data(audit: Audit) -> list[dict[str, Any]]:
    return [
        {
            "id": found.claim.id,
            "verdict": found.verdict,
            "place": found.claim.place,
            "statement": found.claim.statement,
            "relation": found.claim.relation,
            "published": found.claim.published if found.claim.is_printed else None,
            "implied": None if found.claim.is_printed else found.claim.published,
            "computed": found.computed,
            "note": found.claim.note,
        }
        for found in audit.findings
    ]


def claim_rows(audit: Audit) -> list[list[str]]:
    rows = [["id", "verdict", "place", "statement", "published", "computed", "finding", "note"]]
    numbers = _findings_by_claim(audit)
    for found in audit.findings:
        claim = found.claim
        opening = [claim.id, found.verdict, claim.place, claim.statement]
        rows.append(
            [*opening, *_published_and_computed(found), numbers.get(claim.id, ""), claim.note or ""]
        )
    return rows
