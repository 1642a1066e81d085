"""The report's claims, each beside what was computed."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from sofa.harness.audit import Audit, CheckedClaim
from sofa.harness.audit.ledger import mismatches
from sofa.reports.report import Block, Bullets, Heading, Paragraph, Table
from sofa.reports.views.wording import NOTHING, listed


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


def _shown_verdict(found: CheckedClaim) -> str:
    return "doubtful" if found.is_doubtful else found.verdict


def _remarks(found: CheckedClaim) -> str:
    doubt = found.claim.doubt if found.is_doubtful else None
    if found.claim.check and found.computed is None:
        return "It cannot be computed from this deck."
    return " ".join(filter(None, (found.claim.note, doubt)))


def claim_blocks(audit: Audit) -> Iterator[Block]:
    verdicts = Counter(map(_shown_verdict, audit.findings))
    yield Heading("Appendix: each claim of the report")
    yield Paragraph(
        f"We checked {verdicts.total()} claims. Of them, {verdicts['holds']} hold, "
        f"{verdicts['fails']} fail, {verdicts['doubtful']} are doubtful and "
        f"{verdicts['uncheckable']} cannot be checked. A claim is doubtful if it differs from what "
        "we compute, but the difference may be our scan's or a matter of reading. One fault can "
        "fail several claims, so weigh the findings and not this count."
    )
    yield Paragraph(
        "The statements are in our words. A dash under Published means that the report prints no "
        "value. M is a million."
    )
    numbers = _findings_by_claim(audit)
    rows = []
    for number, found in enumerate(audit.findings, start=1):
        claim = found.claim
        note = f" Note: {_remarks(found)}" if _remarks(found) else ""
        finding = numbers.get(claim.id, "")
        statement = f"{number}. {claim.statement}{note}"
        rows.append(
            [
                statement,
                _shown_verdict(found),
                finding,
                *_published_and_computed(found),
                claim.place,
            ]
        )
    headers = ["Claim", "Verdict", "Finding", "Published", "Computed", "Place"]
    names = [f"claim {number}" for number in range(1, len(rows) + 1)]
    yield Table(headers, rows, "llllll", prose=True, explains=names)


def claims_data(audit: Audit) -> list[dict[str, Any]]:
    return [
        {
            "id": found.claim.id,
            "verdict": found.verdict,
            "doubtful": found.is_doubtful,
            "doubt": found.claim.doubt if found.is_doubtful else None,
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


def claim_rows(audit: Audit) -> list[list[object]]:
    header = ["id", "verdict", "place", "statement", "published", "computed", "finding", "note"]
    rows: list[list[object]] = [[*header, "doubtful"]]
    numbers = _findings_by_claim(audit)
    for found in audit.findings:
        claim = found.claim
        opening = [claim.id, found.verdict, claim.place, claim.statement]
        closing = [numbers.get(claim.id, ""), _remarks(found), found.is_doubtful]
        rows.append([*opening, *_published_and_computed(found), *closing])
    return rows


def finding_blocks(audit: Audit) -> Iterator[Block]:
    numbers = {found.claim.id: number for number, found in enumerate(audit.findings, start=1)}
    items = []
    for number, cause in enumerate(audit.root_causes, start=1):
        claims = listed(f"claim {numbers[claim]}" for claim in cause.claims)
        items.append(
            f"Finding {number} ({cause.weight}). {cause.title} {cause.explanation} See {claims}."
        )
    if items:
        yield Heading("All the findings")
        yield Paragraph("A finding gathers the report's claims that fail for one reason.")
        yield Bullets(items)
